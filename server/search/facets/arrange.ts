import type { Search } from '../pipeline/search'
import type { Facet, FacetValue } from '../response'
import { collatorFor } from './labels'
import type { ShownFacet } from './shown-facets'

export type Listing = Pick<Facet, 'values' | 'truncated' | 'min' | 'max'>

export const isKept = (value: FacetValue): boolean => value.selected || (value.children?.some(isKept) ?? false)

/** Values with a set place, then the rest in order, up to the limit. A selected value always stays. */
export function arrange(values: FacetValue[], facet: ShownFacet, search: Search): Listing {
  const { locale, profile } = search.environment
  const least = profile.settings['facets.minCount']
  const listed = values.filter((value) => value.count >= least || isKept(value))
  if (facet.order === 'count') listed.sort((a, b) => b.count - a.count)
  else if (facet.property?.type === 'number') listed.sort((a, b) => Number(a.value) - Number(b.value))
  else listed.sort((a, b) => collatorFor(locale).compare(a.label, b.label))
  if (facet.firstValues.length > 0) {
    const first = facet.firstValues.map((value) => value.toLowerCase())
    const placeOf = ({ value }: FacetValue): number => first.indexOf(value.toLowerCase()) + 1 || first.length + 1
    listed.sort((a, b) => placeOf(a) - placeOf(b))
  }
  if (listed.length <= facet.limit) return { values: listed }
  const kept = listed.filter((value, index) => index < facet.limit || isKept(value))
  return { values: kept, truncated: kept.length < listed.length || undefined }
}
