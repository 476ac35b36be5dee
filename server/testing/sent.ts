import { jsonOf } from '@/server/search/answer-json'
import type { SearchOptions, SearchRequest } from '@/server/search/request'
import type { Services } from '@/server/services'

/** One search's answer as a storefront is sent it, and as the JSON of the objects that a program is given. */
export async function bothAnswers(
  { search }: Services,
  request: SearchRequest,
  options?: SearchOptions,
): Promise<{ sent: unknown; given: unknown }> {
  return {
    sent: JSON.parse(jsonOf(await search.searchToSend(request, options)).toString()),
    given: JSON.parse(JSON.stringify(await search.search(request, options))),
  }
}
