import { z } from 'zod'
import { EndcapError } from '@/server/errors'
import { parseInput } from '@/server/parse-input'
import { gatherParameters, shopperParameters } from '@/server/search/parameters'
import { type Question, type ReadingRoute, readingRoute, type Reply } from '../reading-route'
import { jsonReply, parseJson } from '../route'
import { STATUS } from '../send-error'
import { optionsOf } from '../storefront/buyer'
import { decodeSegment, withoutSitePaths } from '../storefront/operation'
import { answerQuery } from './answer-query'
import { readQueryParameters } from './parameters'

const MAX_BODY_BYTES = 128 * 1024
const MOST_QUERIES = 30
const PATH = /^\/1\/indexes\/([^/]+)\/(?:(queries)|query|facets\/([^/]+)\/query)$/

const querySchema = z.looseObject({
  indexName: z.string().max(254),
  type: z.enum(['default', 'facet']).optional(),
  facet: z.string().optional(),
})
const queriesSchema = z.object({
  requests: z.array(querySchema).max(MOST_QUERIES, `Send at most ${MOST_QUERIES} queries.`),
})

async function answer(question: Question): Promise<object> {
  const { url, services } = question
  const [, index, isMultiple, facetName] = PATH.exec(url.pathname) ?? []
  const body = parseJson(question.body)
  const given = parseInput(shopperParameters, gatherParameters(shopperParameters, url.searchParams))
  const { shopper = {} } = await optionsOf(question, given)
  const run = ({ indexName, type: _, facet, ...query }: z.output<typeof querySchema>): Promise<object> =>
    answerQuery(services, indexName, readQueryParameters({ ...query, facetName: facet ?? query.facetName }), shopper)

  if (!isMultiple) {
    return run({
      ...parseInput(z.looseObject({}), body),
      indexName: decodeSegment(index),
      facet: facetName && decodeSegment(facetName),
    })
  }
  const results: object[] = []
  for (const query of parseInput(queriesSchema, body).requests) results.push(await run(query))
  return { results }
}

/** Algolia's search routes, for its clients and InstantSearch. */
export const algoliaRoutes: ReadingRoute[] = [
  readingRoute({
    method: 'POST',
    path: '/1/indexes/*',
    only: PATH,
    maxBodyBytes: MAX_BODY_BYTES,
    async answer(question: Question): Promise<Reply> {
      try {
        return jsonReply(200, await answer(question))
      } catch (thrown) {
        const error = withoutSitePaths(question, thrown)
        if (!(error instanceof EndcapError)) throw error
        // Where Algolia's clients look for the cause.
        return jsonReply(STATUS[error.code], { message: error.message, status: STATUS[error.code] })
      }
    },
  }),
]
