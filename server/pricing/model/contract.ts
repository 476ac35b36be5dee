import { z } from 'zod'
import { CURRENCY_CODES } from '@/server/files/numbers'
import { categoryPath, optionalText, requiredText, wholeNumber } from '@/server/merchandising/model/fields'
import { hasAtMostDecimals, problemWithAmount } from '../money'

export const MAX_FIXED_PRICES = 1_000_000

/** Other systems write their ids as numbers. */
const code = (what: string, maxLength?: number): z.ZodType<string> =>
  z.preprocess((value) => (Number.isSafeInteger(value) ? String(value) : value), requiredText(what, maxLength))

/** It becomes part of a field's name. */
const CONTRACT_ID = /^-?[A-Za-z0-9][\w-]*$/
const contractId = code('an id', 40).refine(
  (id) => id === '' || CONTRACT_ID.test(id),
  'Use only letters, digits, - and _.',
)

export const currencyCode = z
  .string('Choose a currency.')
  .trim()
  .toUpperCase()
  .refine((text) => CURRENCY_CODES.has(text), 'Use the three-letter code of a currency, such as USD.')

const day = z.iso.date('Enter a date such as 2031-03-04.')

/** Whole days in the store's time zone, both included. */
export interface Period {
  startDate?: string
  endDate?: string
}

export function isInPeriod({ startDate, endDate }: Period, date: string): boolean {
  return (!startDate || startDate <= date) && (!endDate || date <= endDate)
}

const isForward = ({ startDate, endDate }: Period): boolean => !startDate || !endDate || startDate <= endDate
const BACKWARD = { path: ['endDate'], error: 'The last day is before the first.' }

const fixedPrice = z
  .strictObject({
    /** A product's id, which covers its variants, or a variant's. */
    product: code('a product'),
    currency: currencyCode,
    amount: z.number('Enter an amount.'),
    /** Search shows the price of one piece, so it passes over an offer that needs more. */
    minQuantity: wholeNumber(0, 1_000_000_000).optional(),
    /** Of several offers that are valid together, the highest wins. */
    precedence: wholeNumber(0, 1000).optional(),
    startDate: day.optional(),
    endDate: day.optional(),
  })
  .refine(isForward, BACKWARD)
  .superRefine(({ amount, currency }, context) => {
    const message = CURRENCY_CODES.has(currency) && problemWithAmount(amount, currency)
    if (message) context.addIssue({ code: 'custom', path: ['amount'], message })
  })

export type FixedPrice = z.output<typeof fixedPrice>

/** Equal for two prices of which only one could ever apply. */
export function offerKey({
  product,
  currency,
  minQuantity,
  precedence,
  startDate,
  endDate,
}: Omit<FixedPrice, 'amount'>): string {
  return [currency, Math.max(1, minQuantity ?? 1), precedence ?? 0, startDate, endDate, product].join(' ')
}

const fixedPrices = z
  .array(fixedPrice)
  .max(MAX_FIXED_PRICES, `Use at most ${MAX_FIXED_PRICES.toLocaleString('en')} prices.`)
  .superRefine((prices, context) => {
    const amounts = new Map<string, number>()
    prices.forEach((price, index) => {
      const key = offerKey(price)
      if ((amounts.get(key) ?? price.amount) === price.amount) return amounts.set(key, price.amount)
      const message = `${price.product} already has another price in ${price.currency}.`
      context.addIssue({ code: 'custom', path: [index, 'amount'], message })
    })
  })

/** Stands for a long list of prices, which is stored once and not with every release. */
const priceTable = z.strictObject({
  hash: z.string(),
  count: z.int(),
  currencies: z.array(z.string()),
  /** The first and last days of its offers. */
  periods: z.array(z.strictObject({ startDate: day.optional(), endDate: day.optional() })),
})

const PERCENT = 'Enter a percentage from -100 to 1000, with at most two decimals. A discount is negative.'

/** Without a category or a brand, it is for every product. */
const adjustment = z.strictObject({
  percent: z
    .number(PERCENT)
    .refine((percent) => percent >= -100 && percent <= 1000 && hasAtMostDecimals(percent, 2), PERCENT),
  category: categoryPath.optional(),
  brand: requiredText('a brand').optional(),
})

/** The products that any of the three takes in. */
const productSet = z.strictObject({
  products: z.array(code('a product')).max(100_000, 'Use at most 100,000 products.').optional(),
  categories: z.array(categoryPath).max(1000).optional(),
  brands: z.array(requiredText('a brand')).max(1000).optional(),
})

const listName = requiredText('a name', 64)

export const priceListSchema = z.strictObject({
  name: listName,
  prices: fixedPrices.optional(),
  priceTable: priceTable.optional(),
})

export const contractSchema = z
  .strictObject({
    id: contractId,
    name: optionalText(120),
    description: optionalText(254),
    startDate: day.optional(),
    endDate: day.optional(),
    /** The store's own terms, for guests too. A buyer's contract starts from them. */
    everyone: z.boolean().optional(),
    accounts: z.array(code('an account')).max(10_000).optional(),
    /** By default, the store that has the contract and its extended sites. */
    stores: z.array(code('a store')).max(1000).optional(),
    /** By default, all. In any other, the buyer pays the store's price. */
    currencies: z.array(currencyCode).max(200).optional(),
    prices: fixedPrices.optional(),
    priceTable: priceTable.optional(),
    priceLists: z.array(listName).max(50).optional(),
    adjustments: z.array(adjustment).max(1000, 'Use at most 1,000 adjustments.').optional(),
    /** By default, the whole catalog. */
    include: productSet.optional(),
    exclude: productSet.optional(),
  })
  .refine(isForward, BACKWARD)
  .refine(({ everyone, accounts }) => !everyone || !accounts?.length, {
    path: ['accounts'],
    error: 'A contract for everyone has no accounts.',
  })
  .superRefine(({ currencies = [], prices = [] }, context) => {
    const index = currencies.length === 0 ? -1 : prices.findIndex(({ currency }) => !currencies.includes(currency))
    const message = `The contract is only in ${currencies.join(', ')}.`
    if (index >= 0) context.addIssue({ code: 'custom', path: ['prices', index, 'currency'], message })
  })

export type Contract = z.output<typeof contractSchema>
export type PriceList = z.output<typeof priceListSchema>
export type Adjustment = z.output<typeof adjustment>
export type ProductSet = z.output<typeof productSet>
export type HasPrices = Pick<PriceList, 'prices' | 'priceTable'>

export const nameOfContract = ({ id, name }: Pick<Contract, 'id' | 'name'>): string => name || id

export const priceCountOf = ({ prices, priceTable }: HasPrices): number => priceTable?.count ?? prices?.length ?? 0

export function isEmptySet({ products, categories, brands }: ProductSet = {}): boolean {
  return !products?.length && !categories?.length && !brands?.length
}
