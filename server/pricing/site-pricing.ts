import { z } from 'zod'
import type { Product, Variant } from '@/server/catalog/product'
import { EndcapError, messageOf } from '@/server/errors'
import { loadModule } from '@/server/site/load-module'
import type { Site } from '@/server/site/site'
import type { Contract } from './model/contract'
import { problemWithAmount } from './money'
import type { PriceTerms } from './store-terms'

/** A variant, or a product that has none. */
export interface PriceRequestEntry {
  id: string
  product: Product
  variant?: Variant
  /** What the contract's own terms give. */
  price?: number
}

export interface PriceRequest {
  storeId: string
  contract: Contract
  currency: string
  /** At most 1,000. */
  entries: PriceRequestEntry[]
  /** Present when the prices are for a page of results, and not for the index. */
  accountId?: string
  signal: AbortSignal
}

type Amounts = Iterable<readonly [id: string, amount: number]>

/** The default export of a site's `pricing/pricing.ts`. */
export interface SitePricing {
  /** Where contract prices are held. By default, in the Price extension index. */
  storage?: 'extension' | 'main'
  /** `price_{currency}_{contract}` by default. */
  fieldPattern?: string
  /** Amounts by id. An entry that it leaves out keeps the price of the contract's own terms. */
  calculate?(request: PriceRequest): Amounts | Promise<Amounts>
}

/** Gives a site's pricing its types. */
export function definePricing(pricing: SitePricing): SitePricing {
  return pricing
}

const FILES = ['pricing/pricing.ts', 'pricing/pricing.js']
const DEFAULT_PATTERN = 'price_{currency}_{contract}'

const schema = z.strictObject(
  {
    storage: z.enum(['extension', 'main'], 'Use "extension" or "main".').optional(),
    fieldPattern: z
      .string()
      .regex(/^price_(?=.*\{currency\})(?=.*\{contract\})([\w-]|\{currency\}|\{contract\})+$/, {
        error: 'Start with price_, and use {currency}, {contract}, letters, digits, - and _.',
      })
      .optional(),
    calculate: z.custom((value) => typeof value === 'function', 'This must be a function.').optional(),
  },
  { error: (issue) => (issue.code === 'invalid_type' ? 'Write export default definePricing({ ... }).' : undefined) },
)

export async function loadSitePricing(site: Site): Promise<SitePricing> {
  const file = FILES.map((name) => site.find(name)).find(Boolean)
  if (!file) return {}
  const pricing = (await loadModule(file)).default
  const [issue] = schema.safeParse(pricing).error?.issues ?? []
  if (issue) throw new EndcapError('invalid_configuration', [file, ...issue.path, issue.message].join(': '))
  return pricing as SitePricing
}

export function fieldNameOf({ currency, contract, siteId }: PriceTerms, pattern: string = DEFAULT_PATTERN): string {
  const name = pattern.replaceAll('{currency}', currency).replaceAll('{contract}', contract.id)
  return siteId === undefined ? name : `${name}_in_${siteId}`
}

async function amountsFrom(pricing: SitePricing, request: PriceRequest): Promise<Map<string, number>> {
  try {
    return new Map((await pricing.calculate?.(request)) ?? [])
  } catch (error) {
    request.signal.throwIfAborted()
    // Of a failed `fetch`, only the cause says what went wrong.
    const cause = error instanceof Error && error.cause ? ` (${messageOf(error.cause)})` : ''
    const failed = `The site's price calculation failed under the contract ${request.contract.id}`
    throw new EndcapError('unavailable', `${failed}: ${messageOf(error)}${cause}`)
  }
}

/** Calls the site's calculation, and refuses an answer that is not money or not about these entries. */
export async function askSite(pricing: SitePricing, request: PriceRequest): Promise<Map<string, number>> {
  const amounts = await amountsFrom(pricing, request)
  const asked = new Set(request.entries.map(({ id }) => id))
  for (const [id, amount] of amounts) {
    const problem = !asked.has(id)
      ? 'It was not asked for that id.'
      : typeof amount === 'number'
        ? problemWithAmount(amount, request.currency)
        : 'An amount is a number.'
    if (!problem) continue
    const gave = `gave ${JSON.stringify(amount)} for "${id}" under the contract ${request.contract.id}`
    throw new EndcapError('invalid_configuration', `The site's price calculation ${gave}. ${problem}`)
  }
  return amounts
}
