import type { FieldValue, NumberRange } from '@/server/engine/plan'
import { translationFor } from '@/server/indexing/product-document'
import type { FacetCounts, FieldInfo } from '../backends/backend'
import { type CategoryPath, isWithin, PATH_SEPARATOR } from '../catalog-view'
import type { Search } from '../pipeline/search'
import { formatRange, formatValue } from '../query/values'
import type { Facet, FacetValue } from '../response'
import { bandsBetween, fitBands, LADDER_BANDS } from './bands'
import { collatorFor, labelOfRange } from './labels'
import { OPEN_LEVELS } from './request-facets'
import type { ShownFacet } from './shown-facets'

type Counts<Type extends FacetCounts['type']> = Extract<FacetCounts, { type: Type }>
type Listing = Pick<Facet, 'values' | 'truncated' | 'min' | 'max'>

const isKept = (value: FacetValue): boolean => value.selected || (value.children?.some(isKept) ?? false)

/** Values with a set place, then the rest in order, up to the limit. A selected value always stays. */
function arrange(values: FacetValue[], facet: ShownFacet, search: Search): Listing {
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

type CountedPath = Counts<'categories'>['categories'][number]

interface Branch {
  name: string
  node: FacetValue
  below: CountedPath[]
  chosen: CategoryPath[]
}

/** The children of one category, from all that lies below it. Only those that are kept have their own listed. */
function listLevel(
  below: readonly CountedPath[],
  chosen: readonly CategoryPath[],
  parent: { value: string; depth: number } | undefined,
  facet: ShownFacet,
  search: Search,
): Listing {
  const { catalog, locale } = search.environment
  const { valueLabels } = facet
  const depth = (parent?.depth ?? 0) + 1
  const branches = new Map<string, Branch>()
  let latest: Branch | undefined
  const branchOf = (path: CategoryPath): Branch => {
    const name = path[depth - 1]
    // A category's descendants mostly follow it.
    let branch = name === latest?.name ? latest : branches.get(name)
    if (branch) return (latest = branch)
    const value = parent ? parent.value + PATH_SEPARATOR + name : name
    const label =
      (valueLabels.size > 0 ? (valueLabels.get(value) ?? valueLabels.get(name)) : undefined) ??
      catalog.describeCategory(depth === path.length ? path : path.slice(0, depth), locale).name
    branches.set(name, (branch = { name, node: { value, label, count: 0, selected: false }, below: [], chosen: [] }))
    return (latest = branch)
  }
  for (const counted of below) {
    if (counted.path.length === depth) branchOf(counted.path).node.count = counted.count
    else branchOf(counted.path).below.push(counted)
  }
  for (const path of chosen) {
    if (path.length === depth) branchOf(path).node.selected = true
    else branchOf(path).chosen.push(path)
  }
  const open = ({ node, below, chosen }: Branch): void => {
    node.children = listLevel(below, chosen, { value: node.value, depth }, facet, search).values
  }
  const all = [...branches.values()]
  // A chosen category further down keeps the way to it.
  for (const branch of all) if (branch.chosen.length > 0) open(branch)
  const listing = arrange(
    all.map(({ node }) => node),
    facet,
    search,
  )
  for (const branch of all) {
    if (branch.below.length > 0 && !branch.node.children && listing.values.includes(branch.node)) open(branch)
  }
  return listing
}

/** The top levels, and below them the way to each chosen category and its children. */
function listCategories({ categories }: Counts<'categories'>, facet: ShownFacet, search: Search): Listing {
  const chosen = search.selections.get(facet.name)?.paths ?? []
  const isOpen = ({ path }: CountedPath): boolean =>
    path.length <= OPEN_LEVELS || chosen.some((other) => isWithin(other, path.slice(0, -1)))
  return listLevel(categories.filter(isOpen), chosen, undefined, facet, search)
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
  if (counts?.type === 'categories') return listCategories(counts, facet, search)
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
