import type { IncomingMessage } from 'node:http'
import { z } from 'zod'
import { KEY_PREFIX } from '@/server/auth/api-key-service'
import { type ShopperParameters, shopperOf, shopperParameters } from '@/server/search/parameters'
import type { SearchOptions } from '@/server/search/request'
import type { Question } from '../reading-route'
import { readJson, type Route, sendJson } from '../route'
import { defineOperation, type Operation } from './operation'

const MAX_TOKEN_REQUEST_BYTES = 64 * 1024

/** `Endcap-Buyer` is for a storefront's server, whose `Authorization` holds its API key. */
export function presentedToken({ headers }: Pick<IncomingMessage, 'headers'>): string | undefined {
  if (headers['endcap-buyer']) return String(headers['endcap-buyer']).trim()
  const [, bearer] = /^\s*bearer\s+(\S.*?)\s*$/i.exec(headers.authorization ?? '') ?? []
  return bearer?.startsWith(KEY_PREFIX) ? undefined : bearer
}

/** The one place where a request to the storefront API becomes a shopper. */
export async function optionsOf({ request, services }: Question, given: ShopperParameters): Promise<SearchOptions> {
  return { shopper: await services.buyers.identify(presentedToken(request), shopperOf(given)) }
}

const text = z.string()

export const contractsOperation: Operation = defineOperation({
  id: 'getContracts',
  method: 'GET',
  path: '/api/v1/contracts',
  summary: 'List the contracts from which the buyer can pick today',
  parameters: shopperParameters.pick({ store: true, contract: true }),
  response: z.strictObject({
    contracts: z.array(
      z.strictObject({
        id: text,
        name: text,
        description: text.optional(),
        endDate: text.optional().describe("Its last day, in the store's time zone."),
        selected: z.boolean(),
      }),
    ),
  }),
  answer: async ({ parameters, question: { request, services } }) => ({
    contracts: await services.buyers.contractsOf(presentedToken(request), shopperOf(parameters)),
  }),
})

export const tokenRoute: Route = {
  method: 'POST',
  path: '/api/v1/tokens',
  access: 'readKey',
  async handle({ request, response, services }, actor) {
    const minted = await services.buyers.tokens.mint(actor, await readJson(request, MAX_TOKEN_REQUEST_BYTES))
    sendJson(response, 200, minted, { 'cache-control': 'no-store' })
  },
}
