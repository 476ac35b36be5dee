import { EndcapError } from '@/server/errors'
import type { ToSend } from '@/server/search/answer-json'
import * as parameters from '@/server/search/parameters'
import type { SearchOptions, SearchRequest } from '@/server/search/request'
import * as answers from '@/server/search/response-schema'
import type { Question, ReadingRoute } from './reading-route'
import { type Exchange, type Route, sendJson, sendReply } from './route'
import { contractsOperation, optionsOf, tokenRoute } from './storefront/buyer'
import { eventsOperation } from './storefront/events'
import { searchContent } from './storefront/content'
import { openApiDocument } from './storefront/openapi'
import { defineOperation, type Operation, routeOf, taggedReply, withoutSitePaths } from './storefront/operation'

/** Runs a shopper's search, and counts it for Insights. */
async function recorded<Answer extends ToSend>(
  question: Question,
  given: parameters.SearchParameters,
  search: (request: SearchRequest, options: SearchOptions) => Promise<Answer>,
): Promise<Answer> {
  const request = parameters.requestOf(given)
  const options = await optionsOf(question, given)
  const answer = await search(request, options)
  question.services.insights.recordSearch(request, answer, options.shopper ?? {})
  return answer
}

export const operations: readonly Operation[] = [
  defineOperation({
    id: 'search',
    method: 'GET',
    path: '/api/v1/search',
    summary: 'Search the catalog, or browse all of it',
    parameters: parameters.searchParameters,
    response: answers.searchResponseSchema,
    answer: async ({ parameters: given, question }) =>
      recorded(question, given, (request, options) => question.services.search.searchToSend(request, options)),
  }),
  defineOperation({
    id: 'suggest',
    method: 'GET',
    path: '/api/v1/suggest',
    summary: 'Suggest searches, products, categories and brands as the shopper types',
    parameters: parameters.suggestParameters,
    response: answers.suggestResponseSchema,
    answer: async ({ parameters: given, question }) =>
      question.services.search.suggest({ q: given.q, limit: given.limit }, await optionsOf(question, given)),
  }),
  defineOperation({
    id: 'getProduct',
    method: 'GET',
    path: '/api/v1/products/{id}',
    summary: 'Get one product, with its variants',
    parameters: parameters.productParameters,
    response: answers.productSchema,
    async answer({ parameters: given, question }) {
      const { products } = await question.services.search.lookUp([given.id], await optionsOf(question, given))
      if (products.length === 0) throw new EndcapError('not_found', `There is no product "${given.id}".`)
      return products[0]
    },
  }),
  defineOperation({
    id: 'getProducts',
    method: 'GET',
    path: '/api/v1/products',
    summary: 'Get several products, in the order asked for',
    parameters: parameters.productsParameters,
    response: answers.lookupResponseSchema,
    answer: async ({ parameters: given, question }) =>
      question.services.search.lookUp(given.id, await optionsOf(question, given)),
  }),
  defineOperation({
    id: 'getCategoryMenu',
    method: 'GET',
    path: '/api/v1/categories',
    summary: 'Get the category tree to a chosen depth, with the number of products in each',
    parameters: parameters.menuParameters,
    response: answers.menuResponseSchema,
    answer: async ({ parameters: given, question }) =>
      question.services.search.categoryMenu(
        { parent: given.parent, depth: given.depth },
        await optionsOf(question, given),
      ),
  }),
  defineOperation({
    id: 'browseCategory',
    method: 'GET',
    path: '/api/v1/categories/{category}',
    summary: "Browse or search a category's products, with its breadcrumbs and subcategories",
    parameters: parameters.browseParameters,
    response: answers.browseResponseSchema,
    answer: async ({ parameters: given, question }) =>
      recorded(question, given, (request, options) =>
        question.services.search.browseToSend(given.category, request, options),
      ),
  }),
  searchContent,
  contractsOperation,
  eventsOperation,
]

async function reportHealth(exchange: Exchange): Promise<void> {
  const { response, services } = exchange
  await services.search.checkReady().catch((error: unknown) => Promise.reject(withoutSitePaths(exchange, error)))
  sendJson(response, 200, { status: 'ok' }, { 'cache-control': 'no-store' })
}

let description: object | undefined

function describeApi(exchange: Exchange): void {
  sendReply(exchange.response, taggedReply(exchange, (description ??= openApiDocument(operations))))
}

export const operationRoutes: ReadingRoute[] = operations.map(routeOf)

export const storefrontRoutes: Route[] = [
  ...operationRoutes,
  tokenRoute,
  { method: 'GET', path: '/api/v1/openapi.json', access: 'storefront', handle: describeApi },
  { method: 'GET', path: '/healthz', access: 'public', handle: reportHealth },
]
