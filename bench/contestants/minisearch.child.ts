import MiniSearch from 'minisearch'
import { answerParent } from '../support/child'
import { STOP_WORDS } from '../support/queries'
import { cachedStem, type ContestInput, PAGE_SIZE, PEER_WEIGHTS, runPeer } from './contest'

const stopWords = new Set(STOP_WORDS)

function processTerm(term: string): string | null {
  const word = term.toLowerCase()
  return stopWords.has(word) ? null : cachedStem(word)
}

await answerParent((input: ContestInput) =>
  runPeer(input, async (documents) => {
    // It stores nothing: a result's id is its place in the list, which is the quickest way to its facet values.
    const index = new MiniSearch({
      fields: Object.keys(PEER_WEIGHTS),
      processTerm,
      searchOptions: { boost: PEER_WEIGHTS },
    })
    documents.forEach((document, id) => index.add({ ...document, id }))
    return async (query) => {
      const results = index.search(query, { combineWith: 'OR' })
      const [brands, departments] = [new Map<string, number>(), new Map<string, number>()]
      for (const { id } of results) {
        const { brandValue, department } = documents[id as number]
        brands.set(brandValue, (brands.get(brandValue) ?? 0) + 1)
        departments.set(department, (departments.get(department) ?? 0) + 1)
      }
      const hits = results.slice(0, PAGE_SIZE).map(({ id }) => documents[id as number])
      return { total: results.length, hits, brands, departments }
    }
  }),
)
