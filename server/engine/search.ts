import { hasBit } from './index/bitset'
import type { Filter, SearchPlan } from './plan'
import { rowsMatching } from './query/conditions'
import { Execution } from './query/execution'
import { explainWord } from './query/explain'
import { Highlighter } from './query/highlighter'
import { stanceOn } from './query/negation'
import { passingRows } from './query/selection'
import { discardWorkspace, workspaceTurn } from './query/workspace'
import type { Correction, FacetCounts, Hit, ProductDiagnosis, SearchResult } from './result'
import type { Entry, Snapshot } from './snapshot'

function guarded<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    discardWorkspace()
    throw error
  }
}

/** Ranks and counts facets when they are first read: a search that is then relaxed never reads them. */
class DeferredResult implements SearchResult {
  readonly total: number
  readonly weak: number | undefined
  readonly corrections: Correction[]
  readonly highlighter: Highlighter | undefined
  private readonly execution: Execution
  private readonly turn: number
  private finished: Pick<SearchResult, 'hits' | 'facets'> | undefined

  constructor(
    private readonly snapshot: Snapshot,
    private readonly plan: SearchPlan,
  ) {
    const execution = (this.execution = new Execution(snapshot, plan))
    const { query } = execution
    this.total = execution.selection.docs.length
    this.weak = query && plan.weakBelow ? execution.countWeak(plan.weakBelow) : undefined
    this.corrections = execution.corrections
    this.highlighter = query && new Highlighter(snapshot.schema, query)
    this.turn = workspaceTurn()
  }

  get hits(): Hit[] {
    return this.finish().hits
  }

  get facets(): FacetCounts[] {
    return this.finish().facets
  }

  private finish(): Pick<SearchResult, 'hits' | 'facets'> {
    return (this.finished ??= guarded(() => {
      const { snapshot, plan, total } = this
      const execution = this.turn === workspaceTurn() ? this.execution : new Execution(snapshot, plan)
      const hasPage = plan.limit > 0 && plan.offset < total
      const page = hasPage ? execution.rank(plan.offset + plan.limit).slice(plan.offset) : []
      return { hits: page.map((doc) => execution.hit(doc)), facets: execution.facets() }
    }))
  }
}

export function search(snapshot: Snapshot, plan: SearchPlan): SearchResult {
  // The caller may go on to change its plan before it reads the result.
  const { filters, boosts, pins, sort, facets } = plan
  const own = {
    ...plan,
    filters: [...filters],
    boosts: [...boosts],
    pins: [...pins],
    sort: [...sort],
    facets: [...facets],
  }
  return guarded(() => new DeferredResult(snapshot, own))
}

/** The filters that fail on the variant that fails the fewest. */
function failedFilters(snapshot: Snapshot, filters: Filter[], { doc, row }: Entry): Filter[] {
  return (row === undefined ? passingRows(snapshot, undefined, doc) : [row])
    .map((one) => filters.filter(({ condition }) => !hasBit(rowsMatching(snapshot, condition), one)))
    .reduce((fewest, failed) => (failed.length < fewest.length ? failed : fewest))
}

/** `id` is a product's or a variant's. */
export function diagnose(snapshot: Snapshot, plan: SearchPlan, id: string): ProductDiagnosis {
  const entry = snapshot.find(id)
  if (!entry) return { found: false, indexed: false, missingWords: [], negatedWords: [], failedFilters: [] }
  const { doc } = entry
  const failed = failedFilters(snapshot, plan.filters, entry)
  return guarded((): ProductDiagnosis => {
    const execution = new Execution(snapshot, { ...plan, limit: 1 })
    if (failed.length === 0 && execution.selection.docs.includes(doc)) {
      const rank = execution.rank(Infinity).indexOf(doc) + 1
      return { found: true, rank, explanation: execution.explain(doc) }
    }
    const { query } = execution
    const outcome = { found: false, indexed: true, failedFilters: failed } as const
    if (!query || !plan.text) return { ...outcome, missingWords: [], negatedWords: [] }
    const lacking = query.words.filter((word) => !word.optional && !explainWord(word, doc)).map(({ text }) => text)
    const missingWords = query.required - lacking.length < query.minimumMatch ? lacking : []
    if (missingWords.length === 0) {
      missingWords.push(
        ...query.phrases.filter(({ reading }) => reading.frequenciesIn(doc).length === 0).map(({ text }) => text),
      )
    }
    const negatedWords = plan.text.negated.filter(
      (_, index) => stanceOn(query, query.negated[index], [doc])(doc) === 'has',
    )
    return { ...outcome, missingWords, negatedWords }
  })
}
