import { type CategoryPath, isWithin } from '../catalog-view'
import type { Search } from '../pipeline/search'
import type { FacetValue } from '../response'
import { arrange, type Listing } from './arrange'
import { type Category, type CategoryToSend, categoryTree } from './category-tree'
import { OPEN_LEVELS } from './request-facets'
import type { ShownFacet } from './shown-facets'

function valueOf({ value, label, start }: Category, { isOnlySent }: Search): FacetValue | CategoryToSend {
  return isOnlySent ? { value, label, count: 0, selected: false, start } : { value, label, count: 0, selected: false }
}

/** The top levels, and below them the way to each chosen category and its children. */
export function listCategories(
  counted: readonly { path: CategoryPath; count: number }[],
  facet: ShownFacet,
  search: Search,
): Listing {
  const { catalog, locale } = search.environment
  const chosen = search.selections.get(facet.name)?.paths ?? []
  const categoryAt = categoryTree(catalog, facet, locale)
  const listed = new Map<Category, FacetValue>()
  const top: FacetValue[] = []
  const list = (category: Category): FacetValue => {
    let value = listed.get(category)
    if (value) return value
    listed.set(category, (value = valueOf(category, search)))
    const siblings = category.parent ? (list(category.parent).children ??= []) : top
    siblings.push(value)
    return value
  }
  const isOpen = (path: CategoryPath): boolean =>
    path.length <= OPEN_LEVELS || chosen.some((other) => isWithin(other, path.slice(0, -1)))
  for (const { path, count } of counted) if (isOpen(path)) list(categoryAt(path)).count = count
  for (const path of chosen) list(categoryAt(path)).selected = true

  const arrangeLevel = (values: FacetValue[]): Listing => {
    const listing = arrange(values, facet, search)
    for (const value of listing.values) if (value.children) value.children = arrangeLevel(value.children).values
    return listing
  }
  return arrangeLevel(top)
}
