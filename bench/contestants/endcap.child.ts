import type { SearchRequest } from '@/server/search/request'
import type { Services } from '@/server/services'
import { openBenchServices } from '../support/bench'
import { answerParent } from '../support/child'
import { type Latency, measureLatency, memoryInUse, timed } from '../support/measure'
import { endcapWarmUp, LIKE_PEERS } from './endcap'
import { type ContestInput, type ContestResult, meanOf } from './contest'

export interface EndcapResult extends ContestResult {
  /** With no parameter but the query. */
  byDefault: Latency
}

/** The indexes lie in shared memory, which `memoryInUse` does not see. Their stored products are left out. */
async function sharedBytes({ indexes }: Services): Promise<number> {
  return (await indexes.status()).reduce(
    (sum, { memoryBytes, sourceBytesInMemory }) => sum + memoryBytes - sourceBytesInMemory,
    0,
  )
}

await answerParent(async ({ source, queries }: ContestInput): Promise<EndcapResult> => {
  const services = await openBenchServices(source)
  const before = await memoryInUse()
  // From the database to serving: starting the worker, reading and parsing, saving and loading are all timed.
  const buildMs = await timed(() => services.indexes.build({ catalogId: services.catalog.catalogId, kind: 'full' }))
  const warmUp = await endcapWarmUp(services)
  const totals = new Map<string, number>()
  const measure = (request: SearchRequest): Promise<Latency> =>
    measureLatency(queries, warmUp, async (q) => totals.set(q, (await services.search.search({ ...request, q })).total))
  const latency = await measure(LIKE_PEERS)
  const meanTotal = meanOf(queries, totals)
  const byDefault = await measure({})
  // After the searches, so that what they keep is counted too.
  const bytes = (await memoryInUse()) - before + (await sharedBytes(services))
  await services.close()
  return { ...latency, byDefault, buildMs, bytes, meanTotal }
})
