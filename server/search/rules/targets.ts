import { fold } from '@/server/engine/analysis/fold'
import type { RuleTarget } from '@/server/merchandising/model/rule'
import { CATEGORY, isSamePath, isWithin } from '../catalog-view'
import { makePlan } from '../pipeline/run-parts'
import { countingPlan, Search } from '../pipeline/search'
import { relax } from '../postprocessors/relaxation'
import { canonicalName } from '../query/selections'
import { conditionOfCriterion } from './criteria'

export type ResultsTarget = Extract<RuleTarget, { type: 'results' }>
export type RequestTarget = Exclude<RuleTarget, ResultsTarget>

function sharesValue(wanted: readonly string[], given: readonly string[] | undefined): boolean {
  return given !== undefined && given.some((text) => wanted.some((value) => fold(value) === fold(text.trim())))
}

function isMet(target: RequestTarget, { selections, environment: { shopper, buyer, catalog } }: Search): boolean {
  switch (target.type) {
    case 'segment':
      return sharesValue(target.values, shopper.segments)
    case 'contract':
      return buyer.contract !== undefined && target.values.includes(buyer.contract.id)
    case 'context': {
      const value = shopper.values?.get(target.name)
      return value !== undefined && sharesValue(target.values, [value])
    }
    case 'facet': {
      const selection = selections.size > 0 ? selections.get(canonicalName(target.property, catalog)) : undefined
      if (selection?.name !== CATEGORY) return sharesValue(target.values, selection?.texts)
      const wanted = target.values.flatMap((value) => catalog.categories(value))
      return selection.paths.some((path) => wanted.some((other) => isSamePath(path, other)))
    }
    case 'category':
      return selections.get(CATEGORY)?.paths.some((path) => isWithin(path, target.category)) ?? false
  }
}

export function holdsForRequest(target: RequestTarget, search: Search): boolean {
  return isMet(target, search) !== (target.not ?? false)
}

/** The ids of the first results as they would be without any rule. */
export async function idsWithoutRules(search: Search, count: number): Promise<string[]> {
  const request = { ...search.request, q: search.query.text, page: 1, pageSize: count }
  const plain = new Search(
    search.environment,
    { ...request, facets: [], highlight: false, explain: false },
    { withoutRules: true },
  )
  await makePlan(plain)
  plain.result = await search.environment.searcher.run(plain.plan)
  await relax(plain)
  return plain.result.hits.map((hit) => hit.kept.outline.id)
}

export async function holdsForResults(target: ResultsTarget, ids: string[], search: Search): Promise<boolean> {
  const { searcher } = search.environment
  const conditions = [
    { type: 'ids', ids: ids.slice(0, target.top) } as const,
    conditionOfCriterion(target.criterion, search.environment),
  ]
  const { total } = await searcher.run(
    countingPlan(
      null,
      conditions.map((condition) => ({ condition, origin: search.origin })),
    ),
  )
  return total > 0 !== (target.not ?? false)
}
