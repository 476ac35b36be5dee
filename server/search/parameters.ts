import { z } from 'zod'
import { LIMITS } from './limits'
import type { SearchRequest, ShopperContext } from './request'
import { currency, locale, match, segments, shortText } from './request-schema'

// The storefront API's query parameters, which the search command takes too. Their descriptions go into OpenAPI.

function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const message = `Use a whole number from ${min} to ${max}.`
  return z
    .string()
    .regex(/^\d{1,15}$/, message)
    .transform(Number)
    .pipe(z.int().min(min, message).max(max, message))
}

const flag = z.stringbool({ error: 'Use true or false.' })
const text = z
  .string('Give a value.')
  .min(1, 'Give a value.')
  .max(LIMITS.queryLength, `Use at most ${LIMITS.queryLength} characters.`)
const list = (most: number): z.ZodArray<z.ZodString> =>
  z.array(text, 'Give at least one.').max(most, `Give at most ${most}.`)

export const shopperParameters = z.object({
  store: shortText.optional().describe("The store's id. By default, the first store."),
  locale: locale.optional().describe("Such as de_DE. By default, the store's."),
  currency: currency.optional().describe("Such as EUR. By default, the store's."),
  contract: shortText
    .optional()
    .describe("Which of the buyer's contracts to use. By default, the first. It needs a buyer token."),
  segment: segments.optional().describe("The shopper's customer segments, for rules to target."),
  visitor: shortText.optional().describe('An id that stays the same for a visitor. Experiments need it.'),
  context: z
    .record(shortText, shortText)
    .refine((values) => Object.keys(values).length <= 100, 'Give at most 100.')
    .optional()
    .describe('Any other values for rules to target, as context[device]=phone.'),
})

export const searchParameters = z.object({
  q: text.optional().describe("The shopper's words. Without them, everything is browsed."),
  within: list(LIMITS.within).optional().describe('Further words that the results must also have.'),
  filter: list(LIMITS.filters)
    .optional()
    .describe(
      'FIELD:VALUE or FIELD:MIN..MAX. Filters on one field are alternatives; those on different fields must all hold.',
    ),
  facets: list(LIMITS.facets).optional().meta({
    explode: false,
    description: 'The facets to count. By default, the configured ones. Empty asks for none.',
  }),
  sort: shortText.optional().describe('relevance, or a property followed by _asc or _desc, such as price_asc.'),
  match: match.optional().describe('auto needs every word, and relaxes that step by step when too little is found.'),
  minMatch: shortText.optional().describe("How many words any needs and auto relaxes to, in Solr's mm syntax."),
  typos: flag.optional().describe('Whether near spellings match. By default, only with match=auto.'),
  highlight: flag.optional().describe('Whether hits have highlights. True by default.'),
  page: wholeNumber(1, LIMITS.depth).optional().describe('From 1.'),
  pageSize: wholeNumber(0, LIMITS.pageSize).optional().describe('24 by default. 0 gives the total and facets alone.'),
  profile: shortText.optional().describe('A search profile of wc-search.xml.'),
  ...shopperParameters.shape,
})

export const suggestParameters = z.object({
  q: text.optional().describe('What has been typed so far.'),
  limit: wholeNumber(1, LIMITS.suggestions).optional().describe('The most of each kind. 5 by default.'),
  ...shopperParameters.shape,
})

const CODE = "A product's or a variant's id or part number."
export const productParameters = z.object({ id: text.describe(CODE), ...shopperParameters.shape })
export const productsParameters = z.object({ id: list(LIMITS.lookups).describe(CODE), ...shopperParameters.shape })

export const menuParameters = z.object({
  parent: text.optional().describe('The category to start below, such as "Home > Lighting". By default, the top.'),
  depth: wholeNumber(1, LIMITS.menuDepth).optional().describe('How many levels. 2 by default.'),
  ...shopperParameters.shape,
})

export const browseParameters = z.object({
  category: text.describe('Its path, such as "Home > Lighting" or Home/Lighting.'),
  ...searchParameters.shape,
})

export type ShopperParameters = z.output<typeof shopperParameters>
export type SearchParameters = z.output<typeof searchParameters>

/** As the request has it. A storefront route passes this through `BuyerService.identify`. */
export function shopperOf({
  store,
  locale,
  currency,
  contract,
  segment,
  visitor,
  context,
}: ShopperParameters): ShopperContext {
  const values = context && new Map(Object.entries(context))
  return { storeId: store, locale, currency, contractId: contract, segments: segment, visitorId: visitor, values }
}

export function requestOf(given: SearchParameters): SearchRequest {
  const { q, within, filter: filters, facets, sort, match, minMatch, typos, highlight, page, pageSize, profile } = given
  return { q, within, filters, facets, sort, match, minMatch, typos, highlight, page, pageSize, profile }
}

const CONTEXT_VALUE = /^context(?:\[(.+)\]|\.(.+))$/

/**
 * Puts a query string into the shape of its schema. Forms send their empty fields, so an empty value counts as
 * absent, apart from `facets=`. Other names are passed over, since links gather tracking parameters.
 */
export function gatherParameters({ shape }: z.ZodObject, pairs: Iterable<[string, string]>): Record<string, unknown> {
  const given: Record<string, unknown> = {}
  const listFor = (name: string): string[] => (given[name] ??= []) as string[]
  for (const [name, value] of pairs) {
    if (!Object.hasOwn(shape, name)) {
      const [, bracketed, key = bracketed] = CONTEXT_VALUE.exec(name) ?? []
      if (key && value !== '') ((given.context ??= Object.create(null)) as Record<string, string>)[key] = value
    } else if (name === 'facets') listFor(name).push(...value.split(',').flatMap((facet) => facet.trim() || []))
    else if (value !== '' && name !== 'context') {
      const field: z.ZodType = shape[name]
      const { type } = field.def.type === 'optional' ? (field as z.ZodOptional<z.ZodType>).unwrap().def : field.def
      if (type === 'array') listFor(name).push(value)
      else given[name] = value
    }
  }
  return given
}
