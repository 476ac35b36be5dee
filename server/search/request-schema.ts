import { z } from 'zod'
import { CURRENCY_CODES } from '@/server/files/numbers'
import { MATCH_MODES, type SearchRequest, type ShopperContext } from './request'

// These schemas check shape alone. The search function itself enforces the limits.

export const match = z.enum(MATCH_MODES, `Use one of ${MATCH_MODES.join(', ')}.`)
export const shortText = z.string().max(254, 'Use at most 254 characters.')
export const locale = z
  .string()
  .regex(/^[A-Za-z]{2,3}([-_][A-Za-z]{2})?$/, 'Use a language such as de or de_DE.')
  .overwrite((text) => text.toLowerCase().replace(/[-_](..)$/, (_, region: string) => `_${region.toUpperCase()}`))
export const currency = z
  .string()
  .toUpperCase()
  .refine((code) => CURRENCY_CODES.has(code), 'Use the three-letter code of a currency, such as USD.')
export const segments = z.array(shortText).max(100, 'Give at most 100.')
const contextValues = z
  .array(z.object({ name: shortText, value: shortText }))
  .max(100, 'Give at most 100.')
  .transform((values): ReadonlyMap<string, string> => new Map(values.map(({ name, value }) => [name, value])))

export const searchRequestSchema = z.object({
  q: z.string().optional(),
  within: z.array(z.string()).optional(),
  filters: z.array(z.string()).optional(),
  facets: z.array(z.string()).optional(),
  sort: z.string().optional(),
  match: match.optional(),
  minMatch: z.string().optional(),
  typos: z.boolean().optional(),
  highlight: z.boolean().optional(),
  page: z.number().optional(),
  pageSize: z.number().optional(),
  profile: z.string().optional(),
  explain: z.boolean().optional(),
}) satisfies z.ZodType<SearchRequest>

/** A shopper as JSON, for the console's preview. */
export const shopperSchema = z.object({
  storeId: shortText.optional(),
  locale: locale.optional(),
  currency: currency.optional(),
  contractId: shortText.optional(),
  accountId: shortText.optional(),
  catalogs: segments.optional(),
  branches: segments.optional(),
  segments: segments.optional(),
  visitorId: shortText.optional(),
  experimentPaths: z
    .array(z.object({ ruleId: shortText, path: shortText }))
    .max(100)
    .transform((paths): ReadonlyMap<string, string> => new Map(paths.map(({ ruleId, path }) => [ruleId, path])))
    .optional(),
  values: contextValues.optional(),
  now: z.iso
    .datetime({ offset: true, error: 'Use a moment such as 2031-03-04T09:30:00Z.' })
    .transform((text) => new Date(text))
    .optional(),
}) satisfies z.ZodType<ShopperContext>
