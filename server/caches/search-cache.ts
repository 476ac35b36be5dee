import type { SearchEnvironment } from '@/server/search/pipeline/search'
import type { SearchRequest, SuggestRequest } from '@/server/search/request'
import type { ResponseCache } from './response-cache'

interface Asked {
  template: 'search' | 'suggest'
  request: SearchRequest & SuggestRequest
  toSend?: true
}

interface Computed<Answer> {
  answer: Answer
  /** The products in it. */
  shown(): { id: string }[]
}

function dependenciesOf(shown: { id: string }[], { store, shopper, buyer }: SearchEnvironment): string[] {
  const ids = [`catalog:${store.catalogId}`, `store:${store.id}`]
  if (buyer.contract) ids.push(`contract:${buyer.contract.id}`)
  if (shopper.accountId) ids.push(`account:${shopper.accountId}`)
  return [...ids, ...shown.map(({ id }) => `product:${id}`)]
}

/** Only what shoppers get is cached: the live release, at the present time, without explanations. */
export async function answerFromCache<Answer>(
  cache: ResponseCache,
  { template, request, toSend }: Asked,
  environment: SearchEnvironment,
  compute: (environment: SearchEnvironment) => Promise<Computed<Answer>>,
): Promise<Answer> {
  const { shopper, now, searcher, merchandising, profile, store, prices } = environment
  if (request.explain || shopper.now || merchandising.release === undefined) {
    return (await compute(environment)).answer
  }
  const sources = [searcher.version, merchandising, profile, store, prices]
  let computed: Computed<Answer>
  return cache.answer(
    { template, request: [request, toSend], shopper, now, sources },
    async (watched) => (computed = await compute({ ...environment, shopper: watched })).answer,
    () => dependenciesOf(computed.shown(), environment),
  )
}
