import type { Merchandising } from '@/server/merchandising/model/item'

/** Who is searching. Doors build it from what they have verified; absent parts are the store's defaults. */
export interface ShopperContext {
  storeId?: string
  locale?: string
  currency?: string
  /** Without it, the first of the account's contracts. */
  contractId?: string
  accountId?: string
  catalogs?: string[]
  branches?: string[]
  segments?: string[]
  /** Keeps a visitor on one path of an experiment. */
  visitorId?: string
  /** For the preview: the name of the path to take, by the rule's id. */
  experimentPaths?: ReadonlyMap<string, string>
  /** Whatever else the storefront sends, for rules to target. */
  values?: ReadonlyMap<string, string>
  /** The clock that scheduled rules see. */
  now?: Date
}

export const MATCH_MODES = ['auto', 'any', 'all', 'exact', 'none'] as const
export type MatchMode = (typeof MATCH_MODES)[number]

export interface SearchRequest {
  q?: string
  /** Further words that the results must also match: search within results. */
  within?: string[]
  /** Leaves out the products that have every word of one of these. */
  without?: string[]
  /** As in the route: `FIELD:VALUE`, or `FIELD:MIN..MAX`. */
  filters?: string[]
  /** By default, the configured ones. */
  facets?: string[]
  /** The most values of each facet, in place of the configured limits. */
  facetLimit?: number
  sort?: string
  match?: MatchMode
  /** Solr's `mm` syntax: how many words `any` needs, and the fewest that `auto` relaxes to. */
  minMatch?: string
  /** By default, on for `auto` only. */
  typos?: boolean
  /** True by default. */
  highlight?: boolean
  page?: number
  pageSize?: number
  profile?: string
  /** Adds the trace, and each hit's reasons. For the console only. */
  explain?: boolean
}

export interface SearchOptions {
  shopper?: ShopperContext
  /** The live release by default. A value is compiled once for each identity, so reuse it across searches. */
  source?: 'live' | 'draft' | Merchandising
}

export interface SuggestRequest {
  /** What has been typed so far. */
  q?: string
  /** The most of each kind. */
  limit?: number
}

export interface MenuRequest {
  /** The category to start below. By default, the top. */
  parent?: string
  /** How many levels. */
  depth?: number
}
