import type { Filter, Origin, TextQuery } from '@/server/engine/plan'
import type { BackendResult } from '../backends/backend'
import { makePlan } from '../pipeline/run-parts'
import { countingPlan, type Search } from '../pipeline/search'
import { minimumMatchOf } from '../providers/keywords'
import { parseQuery, requiredWords, respelled, textOf } from '../query/parse-query'
import type { Relaxation } from '../response'
import { expandQuery } from '../terms/apply-terms'

const SPELLING: Origin = { kind: 'spelling', label: 'Spelling' }

interface Attempt {
  text: TextQuery
  /** How many products match, before the shopper narrows them and without pins. */
  found: number
  /** Of those, how many match nearly as well as the best: not, say, by words strewn over a data sheet. */
  strong: number
  corrections: BackendResult['corrections']
  /** Present when the attempt ran the whole plan. */
  result?: BackendResult
}

interface AttemptOptions {
  /** The whole plan's result for this text, when it has been run. */
  known?: BackendResult
  /** Without it every match counts as strong, which spares Solr two requests. */
  countsWeak?: boolean
}

const isShoppers = ({ origin }: Filter): boolean => origin.kind === 'shopper'

/**
 * Whether to relax is decided without the shopper's own filters. Otherwise ticking a facet value with a small count
 * would loosen the search, and bring more results than the count promised.
 */
async function attempt(
  search: Search,
  text: TextQuery,
  { known, countsWeak = true }: AttemptOptions = {},
): Promise<Attempt> {
  const { plan, environment } = search
  const weakBelow = countsWeak ? plan.weakBelow : undefined
  const filters = plan.filters.filter((filter) => !isShoppers(filter))
  const countsAlone = filters.length < plan.filters.length || plan.pins.length > 0
  const run = countsAlone
    ? await environment.searcher.run({ ...countingPlan(text, filters), weakBelow })
    : (known ?? (await environment.searcher.run({ ...plan, text, weakBelow })))
  const { total, weak = 0, corrections } = run
  return { text, found: total, strong: total - weak, corrections, result: countsAlone ? known : run }
}

async function tolerateTypos(search: Search, strict: Attempt, relaxed: Relaxation): Promise<Attempt> {
  const tolerant = await attempt(search, { ...strict.text, typos: true })
  if (tolerant.corrections.length === 0) return tolerant.found > strict.found ? tolerant : strict
  if (strict.found > 0 && tolerant.found <= strict.found) return strict
  relaxed.correctedQuery = respelled(search.query, tolerant.corrections)
  if (strict.found > 0 || search.response.replacedQuery !== undefined) return tolerant

  // Nothing has the words as typed, so plan afresh: the right spelling brings its own rules and synonyms.
  const { part } = search
  search.variation = { ...search.variation, alsoTyped: [search.query.text, ...(search.variation.alsoTyped ?? [])] }
  search.restart(relaxed.correctedQuery)
  await makePlan(search)
  search.part = part
  return attempt(search, search.plan.text ?? tolerant.text)
}

async function dropWords(search: Search, start: Attempt, relaxed: Relaxation): Promise<Attempt> {
  const { settings } = search.environment.profile
  const words = requiredWords(start.text)
  const fewest = minimumMatchOf(search)(words)
  let best = start
  let tried = start.text.minimumMatch
  for (const step of settings['query.relaxSteps']) {
    if ((best === start ? best.strong : best.found) >= settings['query.minResults']) break
    const required = Math.max(step(words), fewest)
    if (required >= tried) continue
    tried = required
    const next = await attempt(search, { ...start.text, minimumMatch: required }, { countsWeak: false })
    if (next.found <= best.found) continue
    best = next
    relaxed.words = { required, of: words }
  }
  return best
}

/** The last resort: "without" may be part of a name, as in a book's title. */
async function ignoreNegation(search: Search, start: Attempt, relaxed: Relaxation): Promise<Attempt> {
  const query = parseQuery(search.query.text)
  expandQuery(query, search)
  const literal = await dropWords(search, await attempt(search, textOf(query, search.environment.profile)), relaxed)
  if (literal.found === 0) return start
  relaxed.ignoredNegations = search.query.negated
  search.query = query
  return literal
}

function noteRelaxation(search: Search, { correctedQuery, words, ignoredNegations }: Relaxation): void {
  if (correctedQuery) search.note(`The spelling was corrected to “${correctedQuery}”.`, SPELLING)
  if (words) search.note(`Too few products have every word, so ${words.required} of the ${words.of} will do.`)
  if (ignoredNegations)
    search.note(`Leaving out “${ignoredNegations.join('”, “')}” left nothing, so it was searched for.`)
}

async function relaxStepByStep(search: Search, text: TextQuery): Promise<void> {
  const wanted = search.environment.profile.settings['query.minResults']
  const relaxed: Relaxation = {}
  let best = await attempt(search, text, { known: search.result })
  if (best.found < wanted && search.request.typos !== false) best = await tolerateTypos(search, best, relaxed)
  best = await dropWords(search, best, relaxed)
  if (best.found === 0 && best.text.negated.length > 0) best = await ignoreNegation(search, best, relaxed)

  search.plan.text = best.text
  search.result = best.result ?? (await search.environment.searcher.run(search.plan))
  if (Object.keys(relaxed).length === 0) return
  search.response.relaxed = relaxed
  if (search.trace) noteRelaxation(search, relaxed)
}

/** For `auto`: when every word as typed leaves too few results, allows typos, then asks for fewer and fewer words. */
export function relax(search: Search): Promise<void> | void {
  const { plan, result, match, environment } = search
  if (!plan.text) return
  if (match === 'auto') {
    const strong = result.total - (result.weak ?? 0) - plan.pins.length
    // Among narrowed results the best may be a weak one, so they cannot tell how many are strong.
    const isTelling = result.weak === undefined || !plan.filters.some(isShoppers)
    return isTelling && strong >= environment.profile.settings['query.minResults']
      ? undefined
      : relaxStepByStep(search, plan.text)
  }
  if (result.corrections.length === 0) return
  search.response.relaxed = { correctedQuery: respelled(search.query, result.corrections) }
  if (search.trace) noteRelaxation(search, search.response.relaxed)
}
