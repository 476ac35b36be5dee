import { hasBit } from './index/bitset'
import type { Filter, SearchPlan } from './plan'
import { rowsMatching } from './query/conditions'
import { Execution } from './query/execution'
import { explainWord } from './query/explain'
import { Highlighter } from './query/highlighter'
import { stanceOn } from './query/negation'
import { passingRows } from './query/selection'
import { discardWorkspace } from './query/workspace'
import type { ProductDiagnosis, SearchResult } from './result'
import type { Entry, Snapshot } from './snapshot'

function execute<Result>(snapshot: Snapshot, plan: SearchPlan, read: (execution: Execution) => Result): Result {
  try {
    return read(new Execution(snapshot, plan))
  } catch (error) {
    discardWorkspace()
    throw error
  }
}

export function search(snapshot: Snapshot, plan: SearchPlan): SearchResult {
  return execute(snapshot, plan, (execution) => {
    const { query, corrections } = execution
    const total = execution.selection.docs.length
    const weak = query && plan.weakBelow ? execution.countWeak(plan.weakBelow) : undefined
    const page =
      plan.limit > 0 && plan.offset < total ? execution.rank(plan.offset + plan.limit).slice(plan.offset) : []
    const hits = page.map((doc) => execution.hit(doc))
    return {
      total,
      weak,
      hits,
      facets: execution.facets(),
      corrections,
      highlighter: query && new Highlighter(snapshot.schema, query),
    }
  })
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
  return execute(snapshot, { ...plan, limit: 1 }, (execution): ProductDiagnosis => {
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
    const negatedWords = plan.text.negated.filter((_, index) => stanceOn(query, query.negated[index])(doc) === 'has')
    return { ...outcome, missingWords, negatedWords }
  })
}
