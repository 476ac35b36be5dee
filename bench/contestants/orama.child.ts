import { create, insertMultiple, search } from '@orama/orama'
import { answerParent } from '../support/child'
import { STOP_WORDS } from '../support/queries'
import { cachedStem, type ContestInput, PAGE_SIZE, PEER_WEIGHTS, runPeer } from './contest'

await answerParent((input: ContestInput) =>
  runPeer(input, async (documents) => {
    const index = create({
      schema: {
        ...{ name: 'string', brand: 'string', category: 'string', description: 'string', attributes: 'string' },
        ...{ brandValue: 'enum', department: 'enum' },
      } as const,
      sort: { enabled: false },
      components: { tokenizer: { stemming: true, stemmer: cachedStem, stopWords: STOP_WORDS } },
    })
    await insertMultiple(index, documents, documents.length)
    const properties = Object.keys(PEER_WEIGHTS) as (keyof typeof PEER_WEIGHTS)[]
    const facets = { brandValue: {}, department: {} }
    return async (term) => {
      const results = await search(index, {
        term,
        properties,
        boost: PEER_WEIGHTS,
        threshold: 1,
        limit: PAGE_SIZE,
        facets,
      })
      return { total: results.count }
    }
  }),
)
