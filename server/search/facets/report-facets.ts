import type { FieldValue, NumberRange } from '@/server/engine/plan'
import { translationFor } from '@/server/indexing/product-document'
import type { FacetCounts, FieldInfo } from '../backends/backend'
import type { Search } from '../pipeline/search'
import { formatRange, formatValue } from '../query/values'
import type { FacetValue } from '../response'
import { arrange, isKept, type Listing } from './arrange'
import { bandsBetween, fitBands, LADDER_BANDS } from './bands'
import { labelOfRange } from './labels'
import { listCategories } from './list-categories'
import type { ShownFacet } from './shown-facets'

type Counts<Type extends FacetCounts['type']> = Extract<FacetCounts, { type: Type }>

function listValues(counts: Counts<'values'>, facet: ShownFacet, property: FieldInfo, search: Search): Listing {
  const identity = (value: FieldValue): FieldValue => (typeof value === 'string' ? value.toLowerCase() : value)
  const chosen = search.selections.get(facet.name)?.values.map(identity)
  const yesNo = property.type === 'boolean' && search.environment.locale.startsWith('en')
  const values = counts.values.map(({ value: raw, count }): FacetValue => {
    const value = formatValue(property, raw)
    const label = facet.valueLabels.get(value) ?? (yesNo ? (raw ? 'Yes' : 'No') : value)
    return { value, label, count, selected: chosen?.includes(identity(raw)) ?? false }
  })
  const listing = arrange(values, facet, search)
  if (counts.truncated) listing.truncated = true
  return listing
}

interface Bands {
  ranges: NumberRange[]
  counts: readonly number[]
}

function listRanges(
  bands: Bands,
  all: Counts<'ranges'>,
  facet: ShownFacet,
  property: FieldInfo,
  search: Search,
): Listing {
  const { locale, currency, profile } = search.environment
  const chosen = search.selections.get(facet.name)?.ranges ?? []
  const entries = new Map<string, FacetValue & { from: number }>()
  const add = (range: NumberRange, count: number, selected: boolean): void => {
    const value = formatRange(property, range)
    const label = facet.valueLabels.get(value) ?? labelOfRange(range, property, locale, currency)
    entries.set(value, { value, label, count, selected, from: range.min ?? -Number.MAX_VALUE })
  }
  bands.ranges.forEach((range, index) => {
    if (bands.counts[index] >= profile.settings['facets.minCount']) add(range, bands.counts[index], false)
  })
  chosen.forEach((range, index) => add(range, all.counts[all.counts.length - chosen.length + index], true))
  const values = [...entries.values()].sort((a, b) => a.from - b.from).map(({ from, ...value }) => value)
  return { values, min: all.min, max: all.max }
}

/** A product whose variants are in two bands that were joined would count twice, so then the bands are counted again. */
function bandsFor(
  { counts }: Counts<'ranges'>,
  facet: ShownFacet,
  field: string,
  search: Search,
): Bands | Promise<Bands> {
  if (facet.bands) return { ranges: bandsBetween(facet.bands), counts }
  const ladder = counts.slice(0, LADDER_BANDS.length)
  const fitted = fitBands(ladder, search.environment.profile.settings['facets.bands'])
  const only = ladder.findIndex((count) => count > 0)
  const ranges = fitted.edges.length > 0 ? bandsBetween(fitted.edges) : only < 0 ? [] : [LADDER_BANDS[only]]
  const counted = fitted.counts.reduce((sum, count) => sum + count, 0)
  if (counted === counts[LADDER_BANDS.length]) return { ranges, counts: fitted.counts }
  const facets = [{ key: facet.name, type: 'ranges' as const, field, ranges }]
  return search.environment.searcher
    .run({ ...search.plan, boosts: [], sort: [], offset: 0, limit: 0, highlight: [], explain: false, facets })
    .then((result) => ({ ranges, counts: (result.facets[0] as Counts<'ranges'>).counts }))
}

function list(facet: ShownFacet, search: Search): Listing | Promise<Listing> {
  const counts = search.result.facets.find(({ key }) => key === facet.name)
  const { property } = facet
  if (counts?.type === 'categories') return listCategories(counts.categories, facet, search)
  if (!counts || !property) return { values: [] }
  if (counts.type === 'values') return listValues(counts, facet, property, search)
  const bands = bandsFor(counts, facet, property.field, search)
  return bands instanceof Promise
    ? bands.then((recounted) => listRanges(recounted, counts, facet, property, search))
    : listRanges(bands, counts, facet, property, search)
}

function report(listings: Listing[], search: Search): void {
  search.facets.forEach(({ name, label: own, translations, type, automatic }, index) => {
    const label = translationFor(translations, search.environment.locale)?.label ?? own
    const { values, truncated, min, max } = listings[index]
    const offersChoice = values.length > (automatic ? 1 : 0) || values.some(isKept)
    if (offersChoice || search.request.facets)
      search.response.facets.push({ field: name, label, type, values, truncated, min, max })
  })
}

/** A facet that the request names is always there. A configured one is left out when it is empty. */
export function reportFacets(search: Search): Promise<void> | void {
  const listings = search.facets.map((facet) => list(facet, search))
  if (!listings.some((listing) => listing instanceof Promise)) return report(listings as Listing[], search)
  return Promise.all(listings).then((all) => report(all, search))
}
