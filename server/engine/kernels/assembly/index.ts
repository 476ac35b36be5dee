// The loops that run once for each posting or each match, in AssemblyScript. `../kernel-memory.ts` types them for their
// callers. An array is passed as its address, and nothing checks an index: the caller gives every array room enough.
export const FIRST_FREE: usize = __heap_base
export { countCells16, countCells32, countCells8, expandLists, forgetCounts } from './counting'
export { countWeak, keepContenders } from './ranking'
export { scoreProducts } from './scoring'
export { boost, keepPassing } from './selecting'
