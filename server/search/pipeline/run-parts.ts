import type { ToSend } from '../answer-json'
import { CATEGORY, type CategoryPath } from '../catalog-view'
import { noteAdditions } from '../explain/trace'
import { computePrices } from '../mediators/prices'
import { startHit } from '../mediators/product'
import { openCategories } from '../open-categories'
import type { SearchRequest } from '../request'
import { guardExtension } from './guard-extension'
import { hasOwnParts, type NamedPart } from './parts'
import { countingPlan, Search, type SearchVariation } from './search'
import { writeFacets } from './write-facets'
import { writeHits, writeStoredHits } from './write-hits'

type Pending = Promise<void> | undefined

function call(part: NamedPart, search: Search): void | Promise<void> {
  if (part.kind === 'filter') return part.run(search.response.hits, search)
  if (part.kind !== 'mediator') return part.run(search)
  const sources = search.result.hits
  const { hits } = search.response
  for (let index = 0; index < hits.length; index++) part.run(hits[index], sources[index], search)
}

function invoke(part: NamedPart, search: Search): void | Promise<void> {
  search.part = part
  return part.extension ? guardExtension(part, search, () => call(part, search)) : call(part, search)
}

async function invokeTraced(part: NamedPart, search: Search): Promise<void> {
  const { plan } = search
  const before = new Set<object>([...plan.filters, ...plan.boosts, ...plan.pins])
  await invoke(part, search)
  // A part that replaced the plan has had the new one traced as it was made.
  if (search.plan === plan) await noteAdditions(search, before)
}

/** Stays synchronous for as long as the parts do, since most never wait and each promise costs time. */
function runAll(parts: readonly NamedPart[], search: Search, from: number = 0): Pending {
  for (let index = from; index < parts.length; index++) {
    const pending = search.trace ? invokeTraced(parts[index], search) : invoke(parts[index], search)
    if (pending) return pending.then(() => runAll(parts, search, index + 1))
  }
}

function runPlanners(search: Search): Pending {
  const { provider, preprocessor } = search.environment.profile.parts
  const pending = runAll(provider, search)
  return pending ? pending.then(() => runAll(preprocessor, search)) : runAll(preprocessor, search)
}

/** Runs the providers and the preprocessors. */
export function makePlan(search: Search): Pending {
  const chosen = search.selections.get(CATEGORY)
  if (!chosen) return runPlanners(search)
  const planFor = (paths: CategoryPath[]): Pending => {
    chosen.paths = paths
    return runPlanners(search)
  }
  const open = openCategories(chosen.paths, search.environment)
  return open instanceof Promise ? open.then(planFor) : planFor(open)
}

async function findResults(search: Search): Promise<void> {
  const { searcher, profile } = search.environment
  await makePlan(search)
  search.result = await searcher.run(search.plan)
  await runAll(profile.parts.postprocessor, search)
  search.response.total = search.result.total
}

async function shapeHits(search: Search): Promise<void> {
  const { profile, sitePricing } = search.environment
  search.response.hits = search.result.hits.map(startHit)
  if (sitePricing) await computePrices(search)
  await runAll(profile.parts.mediator, search)
  await runAll(profile.parts.filter, search)
  if (search.trace) search.response.trace = search.trace
}

/** The whole path, from the request to `search.response`. */
export async function runSearch(search: Search): Promise<Search> {
  await findResults(search)
  await shapeHits(search)
  return search
}

/** The same path, to the JSON of the same response. */
export async function runSearchToSend(search: Search): Promise<ToSend> {
  search.isOnlySent = !hasOwnParts(search.environment.profile.parts)
  await findResults(search)
  let hits = writeStoredHits(search)
  if (!hits) {
    await shapeHits(search)
    hits = writeHits(search.response.hits)
  }
  return { ...search.response, hits, facets: writeFacets(search) }
}

/** How many products another request would match by itself, for the same shopper and under the rules that it fires. */
export async function countMatches(from: Search, request: SearchRequest, variation?: SearchVariation): Promise<number> {
  const search = new Search(from.environment, { ...request, page: 1, facets: [], explain: false }, variation)
  await makePlan(search)
  return (await from.environment.searcher.run(countingPlan(search.plan.text, search.plan.filters))).total
}
