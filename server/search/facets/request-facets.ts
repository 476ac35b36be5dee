import type { FacetRequest, FieldValue } from '@/server/engine/plan'
import type { Search } from '../pipeline/search'
import type { Selection } from '../query/selections'
import { asValueOf } from '../query/values'
import { bandsBetween, LADDER_BANDS } from './bands'
import { type ShownFacet, shownFacets } from './shown-facets'

/** Levels of categories shown before one is chosen. */
export const OPEN_LEVELS = 2

/** The open range at the end counts the products that have a value at all. */
const LADDER_REQUEST = [...LADDER_BANDS, {}]

function placedValues({ property, firstValues }: ShownFacet): FieldValue[] {
  return property ? firstValues.flatMap((value) => asValueOf(property, value) ?? []) : []
}

function requestFor(facet: ShownFacet, selection: Selection | undefined): FacetRequest | undefined {
  const { name: key, property, limit, order } = facet
  if (facet.type === 'categories') {
    const depth = selection?.paths.reduce((deepest, path) => Math.max(deepest, path.length + 1), OPEN_LEVELS)
    return { key, type: 'categories', depth: depth ?? OPEN_LEVELS }
  }
  if (!property) return undefined
  const { field } = property
  if (facet.type === 'values') {
    return { key, type: 'values', field, limit, order, include: [...(selection?.values ?? []), ...placedValues(facet)] }
  }
  const bands = facet.bands ? bandsBetween(facet.bands) : LADDER_REQUEST
  return { key, type: 'ranges', field, ranges: selection ? [...bands, ...selection.ranges] : bands }
}

export function requestFacets(search: Search): void {
  search.facets = shownFacets(search)
  for (const facet of search.facets) {
    const request = requestFor(facet, search.selections.get(facet.name))
    if (request) search.plan.facets.push(request)
  }
}
