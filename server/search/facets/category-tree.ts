// Search after search lists the same hundreds of categories, so all that does not depend on the search is kept.
import { categoryKey } from '@/server/engine/categories'
import { openedInBytes } from '../answer-json'
import { type CatalogView, type CategoryPath, PATH_SEPARATOR } from '../catalog-view'
import { memoize } from '../collections'
import type { FacetValue } from '../response'
import type { ShownFacet } from './shown-facets'

export interface Category {
  value: string
  label: string
  parent: Category | undefined
  /** The JSON of its facet value up to the count, with a character for each byte. */
  start: string
}

/** A category's facet value in a search that is only sent on. */
export type CategoryToSend = FacetValue & Pick<Category, 'start'>

/** It gives the same object for equal paths. They must be the catalog's own, so that there is an end to them. */
export type CategoryTree = (path: CategoryPath) => Category

function makeTree(catalog: CatalogView, valueLabels: ShownFacet['valueLabels'], locale: string): CategoryTree {
  const byKey = new Map<string, Category>()
  const find = (path: CategoryPath): Category => {
    const key = categoryKey(path)
    let category = byKey.get(key)
    if (category) return category
    const value = path.join(PATH_SEPARATOR)
    const label =
      valueLabels.get(value) ?? valueLabels.get(path[path.length - 1]) ?? catalog.describeCategory(path, locale).name
    const parent = path.length > 1 ? find(path.slice(0, -1)) : undefined
    byKey.set(key, (category = { value, label, parent, start: openedInBytes({ value, label, count: 0 }).slice(0, -1) }))
    return category
  }
  // The embedded engine gives the same array for a path each time.
  return memoize(find)
}

const MOST_LOCALES = 16
const treesOf = memoize((_: CatalogView) => memoize((_: ShownFacet['valueLabels']) => new Map<string, CategoryTree>()))

export function categoryTree(catalog: CatalogView, { valueLabels }: ShownFacet, locale: string): CategoryTree {
  const trees = treesOf(catalog)(valueLabels)
  let tree = trees.get(locale)
  if (!tree && trees.size === MOST_LOCALES) trees.clear()
  if (!tree) trees.set(locale, (tree = makeTree(catalog, valueLabels, locale)))
  return tree
}
