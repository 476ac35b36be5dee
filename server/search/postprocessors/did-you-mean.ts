import { countMatches } from '../pipeline/run-parts'
import type { Search } from '../pipeline/search'
import { respelled } from '../query/parse-query'
import { keyOf } from '../query/words'

async function collate(search: Search, limit: number): Promise<void> {
  const { query, request, result, environment } = search
  const words = query.words.map((word) => word.text)
  const found = result.total - result.hits.filter((hit) => hit.pinnedBy).length
  const match = search.match === 'exact' ? 'exact' : 'all'
  const seen = new Set([keyOf(query.text)])
  const collations: string[] = []
  for (const spelling of await environment.searcher.respell(words, environment.profile.fields, limit * 2)) {
    const changes =
      spelling.length === words.length
        ? spelling.map((text, from) => ({ from, to: from + 1, text }))
        : [{ from: 0, to: words.length, text: spelling.join(' ') }]
    const q = respelled(query, changes)
    if (seen.has(keyOf(q))) continue
    seen.add(keyOf(q))
    if ((await countMatches(search, { ...request, q, match, typos: false })) > found) collations.push(q)
    if (collations.length === limit) break
  }
  if (collations.length > 0) search.response.didYouMean = collations
}

/** When there are few results, offers spellings that have been tried, with the same filters and rules, and find more. */
export function suggestSpellings(search: Search): Promise<void> | void {
  const { settings } = search.environment.profile
  const limit = settings['spellcheck.limit']
  const few = search.result.total <= settings['spellcheck.maxResults']
  if (few && limit > 0 && search.plan.text && search.response.replacedQuery === undefined) return collate(search, limit)
}
