import { createHash } from 'node:crypto'
import type { AttributeDefinition, CategoryDefinition } from '@/server/catalog/definitions'
import type { Store } from '@/server/stores/store-directory'
import type { CatalogSettings } from './product-document'
import type { SchemaFiles } from './schema-files'

/** Raise it when the file format, or what analysis makes of any text, changes: saved indexes are then rebuilt. */
const INDEX_FORMAT = 8

export const PRODUCT_INDEX = 'CatalogEntry'

/** All that decides what an index holds, besides the rows that it is built from. Plain data. */
export interface Recipe {
  catalogId: string
  /** `CatalogEntry`, or the name of an extension index. */
  name: string
  schemaFiles: SchemaFiles
  settings: CatalogSettings
  /** The locales that have an index even when no product is translated into them. The catalog's own comes first. */
  locales: string[]
  /** Equal for two recipes when their indexes would be. */
  fingerprint: string
}

export interface CatalogDefinitions {
  attributes: readonly AttributeDefinition[]
  categories: readonly CategoryDefinition[]
}

function withFingerprint(recipe: Omit<Recipe, 'fingerprint'>): Recipe {
  const hash = createHash('sha256').update(JSON.stringify([INDEX_FORMAT, recipe.settings, recipe.locales]))
  for (const [name, file] of recipe.schemaFiles.files) hash.update(`\0${name}\0`).update(file?.bytes ?? '')
  return { ...recipe, fingerprint: hash.digest('hex').slice(0, 12) }
}

export function withDefinitions(recipe: Omit<Recipe, 'fingerprint'>, definitions: CatalogDefinitions): Recipe {
  const unsearchable = definitions.attributes.filter(({ searchable }) => searchable === false).map(({ name }) => name)
  const categories = definitions.categories.flatMap(({ path, translations = {} }) => {
    const names = Object.entries(translations).flatMap(([locale, { name }]) =>
      name ? [[locale, { name }] as const] : [],
    )
    return names.length === 0 ? [] : { path, translations: Object.fromEntries(names) }
  })
  return withFingerprint({ ...recipe, settings: { ...recipe.settings, unsearchable: unsearchable.sort(), categories } })
}

/** The first of a catalog's stores gives the language of its plain text and the currency of its plain prices. */
export function productRecipe(
  stores: Store[],
  schemaFiles: SchemaFiles,
  definitions: CatalogDefinitions,
  priceRevision?: number,
): Recipe {
  const [{ catalogId, locale, currency }] = stores
  const locales = [...new Set(stores.flatMap((store) => store.locales))]
  const settings = { locale, currency, priceRevision, unsearchable: [], categories: [] }
  return withDefinitions({ catalogId, name: PRODUCT_INDEX, schemaFiles, settings, locales }, definitions)
}

/** An extension index has no text, so one serves every language. */
export function extensionRecipe(products: Recipe, name: string): Recipe {
  const settings = { ...products.settings, priceRevision: undefined, unsearchable: [], categories: [] }
  return withFingerprint({ ...products, name, settings, locales: [settings.locale] })
}
