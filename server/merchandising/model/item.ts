import type { z } from 'zod'
import { catalogEditSchema } from '@/server/catalog/draft/edit'
import { contractSchema, priceListSchema } from '@/server/pricing/model/contract'
import { withheldSchema } from '@/server/stores/withheld'
import { facetListSchema } from './facet'
import { ruleSchema } from './rule'
import { termAssociationSchema, wordSchema } from './term'

export const ITEM_SCHEMAS = {
  rule: ruleSchema,
  term: termAssociationSchema,
  stopWord: wordSchema,
  protectedWord: wordSchema,
  facetList: facetListSchema,
  catalogEdit: catalogEditSchema,
  contract: contractSchema,
  priceList: priceListSchema,
  withheld: withheldSchema,
} as const

export type ItemKind = keyof typeof ITEM_SCHEMAS

export type ContentOf<Kind extends ItemKind> = z.output<(typeof ITEM_SCHEMAS)[Kind]>

/** One thing that a merchandiser edits, publishes or takes back. */
export type Item<Kind extends ItemKind = ItemKind> = {
  [K in Kind]: { id: string; kind: K; content: ContentOf<K> }
}[Kind]

/**
 * A store's draft, or one of its releases. It never changes: an edit or a publish makes a new one, so whatever is
 * compiled from it can be cached by its identity. The order of the items has no meaning.
 */
export interface Merchandising {
  /** 0 before the first release; absent for anything unpublished. */
  readonly release?: number
  readonly items: readonly Item[]
}

/** Both are held in memory, and follow the database. */
export interface MerchandisingSource {
  live(storeId: string): Merchandising
  draft(storeId: string): Promise<Merchandising>
}

export function itemsOfKind<Kind extends ItemKind>(items: readonly Item[], kind: Kind): Item<Kind>[] {
  return items.filter((item) => item.kind === kind) as Item<Kind>[]
}
