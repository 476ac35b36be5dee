import type { CatalogOverlay } from '@/server/catalog/draft/overlay'
import type { Product } from '@/server/catalog/product'
import type { FieldValue, Filter, Origin, SearchPlan, WeightedField } from '@/server/engine/plan'
import type { PriceFormula } from '@/server/engine/price-formula'
import type { Correction, FacetCounts, ProductDiagnosis, ScoreExplanation } from '@/server/engine/result'
import type { ProductMapper } from '@/server/indexing/product-document'
import type { CatalogDefinitions } from '@/server/indexing/recipe'
import type { StoredProduct } from '@/server/indexing/stored-product'

export type { FacetCounts, ProductDiagnosis, ScoreExplanation }

/** There is one index for each catalog and language. */
export interface IndexScope {
  catalogId: string
  locale: string
}

export interface FieldInfo {
  /** The index field that filters, facets and sorts use. */
  field: string
  /** What the API and merchandisers call it: `brand`, `price`, an attribute's name, or a site's own field's name. */
  name: string
  type: 'text' | 'keyword' | 'number' | 'boolean' | 'date'
  source: 'product' | 'attribute' | 'site'
  /** How many products have a value, and how many different values there are. */
  products: number
  distinctValues: number
}

export interface BackendHit {
  /** With its text in the index's language. */
  readonly product: Product
  /** The same product, not all parsed. It is for the built-in parts, and may change: a site's code reads `product`. */
  readonly kept: StoredProduct
  /** Whether `kept.openHit()` is right for it: it is simple, and no extension index gives its stock or this price. */
  isAsStored?(priceField: string): boolean
  /** The variant to show: the pinned one, or the one that matched and sorted best. */
  variantId?: string
  score: number
  pinnedBy?: Origin
  /** The values of a stored index field, a site's own included. */
  stored(field: string): FieldValue[]
  /** The price that is sorted by, when an extension index has a part in it and the product alone cannot tell it. */
  joinedPrice?(field: string, variantId: string | undefined): number | undefined
  /** By field: its source text, and the [start, end) offsets of what matched. */
  highlights: Map<string, { text: string; spans: [number, number][] }>
  explanation?: ScoreExplanation
}

export interface BackendResult {
  total: number
  /** The answer to the plan's `weakBelow`. A backend that cannot tell leaves it out. */
  weak?: number
  hits: BackendHit[]
  facets: FacetCounts[]
  /** The spellings that typo tolerance used in place of typed words. */
  corrections: Correction[]
}

/** Suggestions come from what names a product, not from whatever its description mentions. */
export const SUGGESTION_FIELDS: WeightedField[] = [
  { field: 'name', weight: 2 },
  { field: 'mfName', weight: 1 },
  { field: 'categoryname', weight: 1 },
  { field: 'keyword', weight: 1 },
]

/** What a searcher needs besides its index. */
export interface SearcherParts {
  mapper: ProductMapper
  definitions: CatalogDefinitions
  version: string
  formula?: PriceFormula
}

/** One unchanging view of an index: every call on it sees the same products. Unpublished ones are not in it. */
export interface Searcher {
  /** Changes whenever the contents do. */
  readonly version: string
  readonly productCount: number
  /** The attribute dictionary, and what is known of categories besides their paths. */
  readonly definitions: CatalogDefinitions
  fields(): readonly FieldInfo[]
  /** Every category's path, parents before children. */
  categories(): readonly (readonly string[])[]
  /** The same products, with the formula's prices under its `catalogField` in every filter, sort and facet. */
  withPrices(formula: PriceFormula): Searcher
  /** By name, identifier or description in this language. The caller checks that the shopper may see their products. */
  findCategories(typed: string, limit: number): string[][]
  run(plan: SearchPlan): Promise<BackendResult>
  diagnose(plan: SearchPlan, id: string): Promise<ProductDiagnosis>
  /** Whole respellings of the words from the index's own terms, likeliest first. The caller checks that they find anything. */
  respell(words: string[], fields: WeightedField[], limit: number): Promise<string[][]>
  /** Searches that continue what was typed, each matching a product that passes the filters. */
  complete(typed: string, filters: Filter[], limit: number): Promise<{ text: string; count: number }[]>
}

export interface SearchBackend {
  /** Throws `unavailable` until the index is ready. */
  searcher(scope: IndexScope): Searcher
  /** The index as it would be with a draft's catalog edits. Nothing is saved, and no shopper sees it. */
  preview(scope: IndexScope, overlay: CatalogOverlay): Promise<Searcher>
}
