import type { Variant } from '@/server/catalog/product'
import { catalogPrice, priceUnder } from '@/server/pricing/price-sheet'
import { entriesOf } from '@/server/pricing/site-amounts'
import { askSite } from '@/server/pricing/site-pricing'
import type { BackendHit } from '../backends/backend'
import type { Search } from '../pipeline/search'
import type { SearchHit } from '../response'

const ENTRIES_AT_ONCE = 1000

/** The one place that decides the price shown. Unless the profile has prices computed, it is the one sorted by. */
export function setPrice(
  target: Pick<SearchHit, 'price' | 'listPrice'>,
  source: BackendHit,
  variant: Variant | undefined,
  { environment: { currency, store, prices }, computedPrices }: Search,
): void {
  const product = source.kept.outline
  const entry = { product, variant }
  const listed = catalogPrice(entry, currency, store.catalogCurrency)
  const price =
    computedPrices?.get((variant ?? product).id) ??
    source.joinedPrice?.(`price_${currency}`, variant?.id) ??
    priceUnder(prices, entry, listed)
  const listPrice = currency === store.catalogCurrency ? (variant?.listPrice ?? product.listPrice) : undefined
  target.price = price
  // A surcharge can lift a price past the one that it was reduced from.
  if (price === listed || (listPrice ?? 0) > (price ?? 0)) target.listPrice = listPrice
}

/**
 * In the computed and mixed modes, asks the site's calculation for the page's prices. When it fails or is late, the
 * indexed prices are shown.
 */
export async function computePrices(search: Search): Promise<void> {
  const { sitePricing, buyer, store, currency, shopper, profile, prices, logFailure } = search.environment
  const contract = buyer.priceTerms?.contract
  if (!sitePricing?.calculate || !contract) return
  const all = search.result.hits
    .flatMap(({ product }) => entriesOf(product))
    .filter(({ product, variant }) => variant?.published !== false && buyer.entitlement.admits(product, variant))
    .map((entry) => ({
      ...entry,
      price: priceUnder(prices, entry, catalogPrice(entry, currency, store.catalogCurrency)),
    }))
  const signal = AbortSignal.timeout(profile.settings['query.maxTimeAllowed'])
  const late = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)))
  late.catch(() => {})
  try {
    const computed = new Map<string, number>()
    for (let start = 0; start < all.length; start += ENTRIES_AT_ONCE) {
      const entries = all.slice(start, start + ENTRIES_AT_ONCE)
      const request = { storeId: store.id, contract, currency, entries, accountId: shopper.accountId, signal }
      for (const [id, amount] of await Promise.race([askSite(sitePricing, request), late])) computed.set(id, amount)
    }
    search.computedPrices = computed
  } catch (error) {
    logFailure(error, "The site's price calculation failed, so indexed prices are shown")
  }
}
