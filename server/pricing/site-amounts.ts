import type { Product } from '@/server/catalog/product'
import { readProductDocuments } from '@/server/catalog/product-reader'
import type { Database } from '@/server/db/database'
import { storeIdsOf } from '@/server/entitlement/entitlement'
import type { Store } from '@/server/stores/store-directory'
import type { PlannedField } from './price-plan'
import { calculateSheet, catalogPrice, type PriceSheet, priceUnder } from './price-sheet'
import { askSite, type PriceRequestEntry, type SitePricing } from './site-pricing'
import type { PriceTerms } from './store-terms'

const ENTRIES_AT_ONCE = 1000

export function entriesOf(product: Product): PriceRequestEntry[] {
  if (!product.variants?.length) return [{ id: product.id, product }]
  return product.variants.map((variant) => ({ id: variant.id, product, variant }))
}

/** By the terms alone, whatever the site's calculation has said before. */
async function ownSheet(db: Database, terms: PriceTerms): Promise<PriceSheet> {
  const base = terms.base && (await ownSheet(db, terms.base))
  return { field: '', currency: terms.currency, base, ...(await calculateSheet(db.read, terms)) }
}

async function* allEntries(db: Database, catalogId: string): AsyncGenerator<PriceRequestEntry[]> {
  for await (const page of readProductDocuments(db, catalogId))
    yield page.flatMap((json) => entriesOf(JSON.parse(json) as Product))
}

export interface SiteRun {
  db: Database
  catalogId: string
  pricing: SitePricing
  /** By default, the whole catalog. */
  entries?: PriceRequestEntry[]
  signal: AbortSignal
}

/**
 * Asks the site's calculation for each field's amounts: first for the items that particular stores sell, in each of
 * them, and then for the shared items. An entry is asked for once in each field, however many stores use that field.
 */
export async function siteAmountsOf(fields: readonly PlannedField[], run: SiteRun): Promise<Map<string, number>[]> {
  const { db, catalogId, pricing, signal } = run
  const amounts = fields.map(() => new Map<string, number>())
  const sheets: PriceSheet[] = []
  for (const { terms } of fields) sheets.push(await ownSheet(db, terms))

  async function ask(index: number, store: Store, all: PriceRequestEntry[]): Promise<void> {
    const { contract, currency } = fields[index].terms
    for (let start = 0; start < all.length; start += ENTRIES_AT_ONCE) {
      signal.throwIfAborted()
      const entries = all.slice(start, start + ENTRIES_AT_ONCE).map((entry) => ({
        ...entry,
        price: priceUnder(sheets[index], entry, catalogPrice(entry, currency, store.catalogCurrency)),
      }))
      const given = await askSite(pricing, { storeId: store.id, contract, currency, entries, signal })
      for (const [id, amount] of given) amounts[index].set(id, amount)
    }
  }

  const limitOf = ({ product, variant }: PriceRequestEntry): string[] =>
    [variant, product].map((entry) => entry?.entitlement?.stores).find((ids) => ids?.length) ?? []
  for (const isShared of [false, true]) {
    for await (const page of run.entries ? [run.entries] : allEntries(db, catalogId)) {
      const entries = page.filter((entry) => (limitOf(entry).length === 0) === isShared)
      for (const [index, { stores }] of fields.entries()) {
        const sellerOf = (entry: PriceRequestEntry): Store | undefined =>
          isShared ? stores[0] : stores.find((store) => storeIdsOf(store).some((id) => limitOf(entry).includes(id)))
        for (const store of stores)
          await ask(
            index,
            store,
            entries.filter((entry) => sellerOf(entry) === store),
          )
      }
    }
  }
  return amounts
}
