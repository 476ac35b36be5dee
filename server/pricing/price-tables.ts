// A release holds every item in full. Long lists of prices are kept apart, or each publish would copy them all.
import { hash } from 'node:crypto'
import type { Transaction } from '@/server/db/database'
import { EndcapError } from '@/server/errors'
import type { Item } from '@/server/merchandising/model/item'
import type { FixedPrice, HasPrices, Period } from './model/contract'

/** Up to this many stay in their item, where a form edits them and a review shows each. */
const MOST_INLINE_PRICES = 100

export function periodsOf({ prices = [], priceTable }: HasPrices): Period[] {
  if (priceTable) return priceTable.periods
  const dated = prices.filter(({ startDate, endDate }) => startDate || endDate)
  const periods = dated.map(({ startDate, endDate }) => JSON.stringify({ startDate, endDate }))
  return [...new Set(periods)].map((period) => JSON.parse(period) as Period)
}

export function currenciesOf({ prices = [], priceTable }: HasPrices): string[] {
  return priceTable?.currencies ?? [...new Set(prices.map(({ currency }) => currency))]
}

export async function readPrices(db: Transaction, { prices = [], priceTable }: HasPrices): Promise<FixedPrice[]> {
  if (!priceTable) return prices
  const row = await db.priceTable.findUnique({ where: { hash: priceTable.hash } })
  if (!row) throw new EndcapError('invalid_input', '"priceTable" names no stored prices. List them under "prices".')
  return JSON.parse(row.document) as FixedPrice[]
}

/** The content as it is stored: with a reference in place of a long list. */
export async function shelvePrices<Content extends HasPrices>(tx: Transaction, content: Content): Promise<Content> {
  const { priceTable: _, prices: given, ...rest } = content
  const prices = given ?? (await readPrices(tx, content))
  if (prices.length <= MOST_INLINE_PRICES) return (prices.length === 0 ? rest : { ...rest, prices }) as Content
  const document = JSON.stringify(prices)
  const where = { hash: hash('sha256', document) }
  if ((await tx.priceTable.count({ where })) === 0) {
    await tx.priceTable.create({ data: { ...where, document }, select: { hash: true } })
  }
  const summary = { count: prices.length, currencies: currenciesOf({ prices }), periods: periodsOf({ prices }) }
  return { ...rest, priceTable: { ...where, ...summary } } as Content
}

async function mapPriced(items: readonly Item[], convert: (content: HasPrices) => Promise<HasPrices>): Promise<Item[]> {
  const converted: Item[] = []
  for (const item of items) {
    const hasPrices = item.kind === 'contract' || item.kind === 'priceList'
    converted.push(hasPrices ? ({ ...item, content: await convert(item.content) } as Item) : item)
  }
  return converted
}

export function withPricesShelved(tx: Transaction, items: readonly Item[]): Promise<Item[]> {
  return mapPriced(items, (content) => shelvePrices(tx, content))
}

export function withPricesListed(db: Transaction, items: readonly Item[]): Promise<Item[]> {
  return mapPriced(items, async ({ priceTable, ...rest }) =>
    priceTable ? { ...rest, prices: await readPrices(db, { priceTable }) } : rest,
  )
}
