import { z } from 'zod'
import { parseInput } from '@/server/parse-input'
import { LIMITS } from '@/server/search/limits'
import { gatherParameters, shopperParameters } from '@/server/search/parameters'
import type { SearchOptions } from '@/server/search/request'
import type { Services } from '@/server/services'
import type { Store } from '@/server/stores/store-directory'
import type { Question } from '../reading-route'
import { optionsOf } from '../storefront/buyer'

/** The language ids that every Commerce installation has. */
const LOCALES = new Map([
  ['-1', 'en_US'],
  ['-2', 'fr_FR'],
  ['-3', 'de_DE'],
  ['-4', 'it_IT'],
  ['-5', 'es_ES'],
  ['-6', 'pt_BR'],
  ['-7', 'zh_CN'],
  ['-8', 'zh_TW'],
  ['-9', 'ko_KR'],
  ['-10', 'ja_JP'],
])

const text = z.string().max(LIMITS.queryLength)
const list = z.array(text).max(LIMITS.filters).optional()
const count = (min: number, max: number): z.ZodOptional<z.ZodCoercedNumber> => {
  const message = `Use a whole number from ${min} to ${max}.`
  return z.coerce.number(message).int(message).min(min, message).max(max, message).optional()
}
const amount = z.coerce.number('Use a number.').optional()

const schema = z.object({
  langId: text.optional(),
  contractId: text.optional(),
  responseFormat: z.literal('json', 'Only json is supported.').optional(),
  profileName: text.optional(),
  pageNumber: count(1, LIMITS.depth),
  pageSize: count(0, LIMITS.pageSize),
  orderBy: text.optional(),
  searchTerm: text.optional(),
  term: text.optional(),
  searchType: z
    .string()
    .regex(/^(|1|10|100)[0-3]$/, 'Use 0 to 3, 10 to 13, 100 to 103 or 1000 to 1003.')
    .transform(Number)
    .optional(),
  minMatch: text.optional(),
  categoryId: text.optional(),
  facet: list,
  filterFacet: list,
  facetLimit: list,
  filterTerm: text.optional(),
  filterType: count(0, 1002),
  manufacturer: text.optional(),
  minPrice: amount,
  maxPrice: amount,
  id: list,
  partNumber: list,
  depthAndLimit: z
    .string()
    .regex(/^(\*|-1|\d+)(,(\*|-1|\d+)){0,8}$/, 'Use a limit for each level, such as 10,5.')
    .optional(),
  limit: count(1, 100_000),
})

/** One request to the Commerce routes. */
export interface Call {
  services: Services
  store: Store
  options: SearchOptions
  parameters: z.output<typeof schema>
  /** The path up to the store's id. */
  base: string
  resourceId: string
}

export async function readCall(question: Question, storeId: string, base: string): Promise<Call> {
  const { url, services } = question
  const parameters = parseInput(schema, gatherParameters(schema, url.searchParams))
  const { langId = '', contractId } = parameters
  const store = services.stores.get(storeId)
  const given = {
    locale: LOCALES.get(langId),
    ...gatherParameters(shopperParameters, url.searchParams),
    store: store.id,
    contract: contractId,
  }
  const options = await optionsOf(question, parseInput(shopperParameters, given))
  return { services, store, options, parameters, base, resourceId: url.pathname + url.search }
}

export function envelope(
  { resourceId }: Call,
  resourceName: string,
  count: number,
  total: number = count,
  start = 0,
): object {
  return {
    resourceId,
    resourceName,
    recordSetTotal: total,
    recordSetTotalMatches: total,
    recordSetCount: count,
    recordSetStartNumber: start,
    recordSetComplete: String(start + count >= total),
  }
}

/** Storefronts put a star in the path, and the text in a parameter, where it needs no care over slashes. */
export function termOf({ parameters: { searchTerm, term } }: Call, inPath: string): string {
  const typed = searchTerm ?? term ?? inPath
  return typed === '*' ? '' : typed
}
