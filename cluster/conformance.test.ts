// The same catalog on both backends, asked the same things. Solr's has two shards, so its answers are merged ones.
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { bruteForce } from '@/server/testing/brute-force'
import { BY_TEST, filterOf, planOf, textQuery } from '@/server/testing/engine'
import { PRODUCT_IDS, randomPlan, randomProduct } from '@/server/testing/random-catalog'
import { bothAnswers } from '@/server/testing/sent'
import { actorWith } from '@/server/testing/temporary'
import { AWKWARD_CONFIG, AWKWARD_PRODUCTS, AWKWARD_QUERIES } from './support/awkward-shop'
import { freshSolr, lastingServices, removeFromSolr } from './support/servers'

const admin = actorWith('admin')
const { name, solrUrl } = freshSolr('shards=2&replicas=1')
let embedded, solr

beforeAll(async () => {
  ;[embedded, solr] = await Promise.all([lastingServices(), lastingServices({ solrUrl })])
})
afterAll(async () => {
  await Promise.all([embedded.close(), solr.close()])
  await removeFromSolr(name)
})

const onBoth = (work) => Promise.all([work(embedded), work(solr)])
const searcherOf = ({ indexes, stores }) => indexes.searcher(stores.list()[0])
const idsOf = ({ hits }) => hits.map((hit) => hit.id ?? hit.product.id)

let held = []
async function hold(products) {
  const gone = held.filter((id) => !products.some((product) => product.id === id))
  await onBoth(async ({ catalog, indexes }) => {
    await catalog.applyBatch(admin, { upsert: products, delete: gone })
    await indexes.refresh()
  })
  held = products.map(({ id }) => id)
}

describe('plans', () => {
  const catalogs = fc.sample(fc.tuple(...PRODUCT_IDS.map((id) => randomProduct(id, 3))), { seed: 1, numRuns: 3 })

  test.each([0, 1, 2])(
    'catalog %i: each backend finds, counts, sorts and pins as a brute-force search does',
    async (round) => {
      const products = catalogs[round].slice(round)
      await hold(products)
      let hitsSeen = 0
      for (const plan of fc.sample(randomPlan, { seed: round, numRuns: 25 })) {
        for (const result of await onBoth((services) => searcherOf(services).run({ ...plan, explain: true }))) {
          const scores = new Map(result.hits.map((hit) => [hit.product.id, hit.score]))
          const expected = bruteForce(products, plan, (id) => scores.get(id))
          expect({ ids: idsOf(result), total: result.total, facets: result.facets }, JSON.stringify(plan)).toEqual({
            ids: expected.hits.map(({ id }) => id),
            total: expected.hits.length,
            facets: expected.facets,
          })
          result.hits.forEach(({ variantId, score, pinnedBy, explanation: { words, factors, boosts } }, index) => {
            expect(expected.hits[index].variantIds).toContain(variantId)
            const multiplied = (parts) => parts.reduce((all, { factor }) => all * factor, 1)
            expect(multiplied(boosts)).toBe(expected.hits[index].boost)
            const sum = plan.text ? words.reduce((all, word) => all + word.score, 0) : 1
            if (!pinnedBy) expect(score).toBeCloseTo(sum * multiplied(factors) * multiplied(boosts), 3)
          })
          hitsSeen += result.total
        }
      }
      expect(hitsSeen).toBeGreaterThan(120)
    },
  )

  test('pages add up to the whole list, and both explain alike why a product is missing', async () => {
    for (const plan of fc.sample(randomPlan, { seed: 7, numRuns: 12 }).map((one) => ({ ...one, facets: [] }))) {
      const whole = idsOf(await searcherOf(solr).run(plan))
      const paged = []
      for (let offset = 0; offset <= whole.length; offset += 3)
        paged.push(...idsOf(await searcherOf(solr).run({ ...plan, offset, limit: 3 })))
      expect(paged).toEqual(whole)
      for (const id of ['P0', 'P4', 'P5-1', 'P9']) {
        const [expected, found] = await onBoth((services) => searcherOf(services).diagnose(plan, id))
        if (!expected.found) expect(found).toEqual(expected)
        else expect(found.rank).toBe(whole.indexOf(id.split('-')[0]) + 1)
      }
    }
  })

  test("a contract's prices filter, sort and count alike", async () => {
    const shared = { catalogField: 'price_USD', decimals: 2 }
    const brand = (value) => ({ type: 'equals', field: 'mfName_ntk', values: [value] })
    const base = {
      ...shared,
      field: 'price_USD_1',
      fixed: new Map([
        ['P3', 2.5],
        ['P6-0', 0.99],
      ]),
      adjustments: [{ when: brand('Aro'), basisPoints: -1250 }],
    }
    const adjustments = [
      { when: brand('Bex'), basisPoints: -5000 },
      { when: { type: 'category', paths: [['Home']] }, basisPoints: 750 },
    ]
    const formula = {
      ...shared,
      field: 'price_USD_2',
      base,
      fixed: new Map([
        ['P6', 7],
        ['P7-1', 3],
      ]),
      adjustments,
    }
    const ranges = [{ max: 2.5 }, { min: 2.5, excludeMin: true, max: 4.38 }, { min: 3, max: 3 }, { min: 5 }]
    for (const [direction, range] of [['asc', undefined], ['desc', undefined], ...ranges.map((one) => ['asc', one])]) {
      const plan = planOf({
        sort: [{ field: 'price_USD', direction }],
        filters: range ? [filterOf({ type: 'range', field: 'price_USD', ...range }, 'price')] : [],
        facets: [{ key: 'price', type: 'ranges', field: 'price_USD', ranges }],
      })
      const [expected, found] = await onBoth(async (services) => {
        const { hits, total, facets } = await searcherOf(services).withPrices(formula).run(plan)
        return { total, facets, shown: hits.map(({ product, variantId }) => [product.id, variantId]) }
      })
      expect(found).toEqual(expected)
    }
  })
})

describe('a shop', () => {
  beforeAll(async () => {
    await hold(AWKWARD_PRODUCTS)
    await onBoth(({ merchandising }) => merchandising.config.import(admin, AWKWARD_CONFIG, { publish: true }))
  })

  const compare = async (request) => {
    const [expected, found] = await onBoth(async ({ search }) => {
      const { rules, ...response } = await search.search({ sort: 'name_asc', ...request })
      return { ...response, rules: rules?.length, hits: response.hits.map(({ score: _, ...hit }) => hit) }
    })
    expect(found).toEqual(expected)
    return found
  }

  test('describes its fields and categories alike', async () => {
    const [expected, found] = await onBoth((services) => {
      const searcher = searcherOf(services)
      return [
        searcher.productCount,
        searcher.categories(),
        searcher
          .fields()
          .filter(({ source }) => source === 'attribute')
          .map(({ name, type }) => `${name} ${type}`),
      ]
    })
    expect(found.slice(0, 2)).toEqual(expected.slice(0, 2))
    // The embedded index goes on listing a deleted product's attributes until its next full build.
    expect(expected[2]).toEqual(expect.arrayContaining(found[2]))
  })

  test.each([{ pageSize: 50 }, { q: 'mug' }])('sends a storefront what a program is given: %j', async (request) => {
    const { sent, given } = await bothAnswers(solr, request)
    expect(sent).toStrictEqual(given)
    expect(sent.hits.length).toBeGreaterThan(2)
  })

  test.each(AWKWARD_QUERIES)('%s', async (q, first) => {
    const facets = ['brand', 'category', 'colour', 'size']
    await compare({ q, facets })
    await compare({ q, facets, match: 'any' })
    const firsts = await onBoth(async ({ search }) => idsOf(await search.search({ q }))[0])
    expect(firsts).toEqual([first, first])
  })

  test.each([
    '*:*',
    'mug OR *:*',
    '{!lucene}*:*',
    '${q} $scoring',
    'mug" -kind:"x',
    '\\',
    'a\\"b',
    '") (',
    'kind:product',
    '\uffff|=!%',
    'AND',
  ])('takes %s as text, in a search, a filter and a suggestion', async (text) => {
    await compare({ q: text, facets: [] })
    await compare({ filters: [`brand:${text}`, `${'a "b" {!c}'}:${text}`], facets: ['brand'] })
    const [expected, found] = await onBoth(async (services) => {
      const conditions = [
        { type: 'contains', field: 'mfName_ntk', values: [text] },
        { type: 'ids', ids: Array(9).fill(text) },
      ]
      const { total } = await searcherOf(services).run(planOf({ filters: [filterOf({ type: 'or', conditions })] }))
      return [total, (await services.search.suggest({ q: text })).keywords]
    })
    expect(found).toEqual(expected)
  })

  test.each([
    ['brand:aro'],
    ['size:10'],
    ['colour:red', 'size:S'],
    ['price:10..20'],
    ['a "b" {!c}:x, y'],
    ['constructor:true'],
  ])('filters by %s', async (...filters) => {
    expect(
      (await compare({ filters, facets: ['brand', 'size', 'colour', 'price', 'constructor'], sort: 'price_desc' }))
        .total,
    ).toBeGreaterThan(0)
  })

  test('answers the longest query that the API takes, and an entitlement of thousands of ids', async () => {
    const words = Array.from({ length: 60 }, (_, at) => ['t-shirt', 'mug', 'brass', `w${at}x`, 'ketle'][at % 5])
    expect((await compare({ q: words.join(' '), match: 'any', facets: [] })).total).toBeGreaterThan(3)
    const ids = [...Array.from({ length: 5000 }, (_, at) => `X${at}`), 'TAP']
    const ranges = Array.from({ length: 1500 }, (_, at) => ({
      type: 'range',
      field: 'price_USD',
      min: at,
      max: at + 0.5,
    }))
    const filters = [filterOf({ type: 'ids', ids }), filterOf({ type: 'or', conditions: ranges })]
    expect(idsOf(await searcherOf(solr).run(planOf({ filters })))).toEqual(['TAP'])
  })

  test.each(['ket', 'brass ', 'brass f', 'kuhl', 'zzz'])('suggests the same for "%s"', async (q) => {
    const [expected, found] = await onBoth(async ({ search }) =>
      (await search.suggest({ q })).keywords.map(({ text }) => text).sort(),
    )
    expect(found).toEqual(expected)
  })

  test('corrects and completes only to what the shopper may see', async () => {
    const filters = [
      {
        condition: { type: 'not', condition: { type: 'ids', ids: ['COOL'] } },
        origin: { ...BY_TEST, kind: 'entitlement' },
      },
    ]
    const text = textQuery('kuhlbxo', { typos: true })
    const searcher = searcherOf(solr)
    expect((await searcher.run(planOf({ text }))).corrections).toEqual([{ from: 0, to: 1, text: 'kühlbox' }])
    expect((await searcher.run(planOf({ text, filters }))).corrections).toEqual([])
    expect(await searcher.complete('kuhl', filters, 5)).toEqual([])
  })

  test("an extension index's values are filtered, sorted and shown", async () => {
    await onBoth(async ({ indexes, stores }) => {
      const rows = [
        { id: 'GLOVE', fields: { stock: 4, aisle: 'B2' } },
        { id: 'GLOVE-M', fields: { stock: 0 } },
        { id: 'TAP', fields: { stock: 9 } },
      ]
      await indexes.putExtension(stores.list()[0].catalogId, 'Inventory', rows, { replace: true })
      await indexes.refresh()
    })
    expect(idsOf(await compare({ filters: ['stock:1..'], facets: ['aisle'] }))).toEqual(['TAP', 'GLOVE'])
    await compare({ q: 'glove', filters: ['size:M'], facets: [] })
  })

  test("a draft's products show in its preview only", async () => {
    const products = new Map([
      ['TAP', null],
      ['NEW', { id: 'NEW', name: 'Brass bell', category: ['Bells'] }],
      ['FAUCET', { id: 'FAUCET', name: 'Chrome faucet' }],
    ])
    const overlay = { products, attributes: [], categories: [] }
    const plan = planOf({
      text: textQuery('brass'),
      sort: [{ field: 'name_ntk', direction: 'asc' }],
      facets: [{ key: '', type: 'categories', depth: 2 }],
    })
    const [expected, found] = await onBoth(async (services) => {
      const preview = await services.indexes.preview(services.stores.list()[0], overlay)
      const [drafted, live] = [await preview.run(plan), await searcherOf(services).run(plan)]
      return {
        drafted: idsOf(drafted),
        live: idsOf(live),
        facets: drafted.facets,
        categories: preview.categories(),
        count: preview.productCount,
      }
    })
    expect(found).toEqual(expected)
    expect(found).toMatchObject({ drafted: ['NEW'], live: ['FAUCET', 'TAP'] })
  })

  test('"why is this missing?" and the impact report say the same', async () => {
    for (const [q, id] of [
      ['brass tap', 'COOL'],
      ['mug', 'MUG-HIDDEN'],
      ['fan without light', 'FAN-LIT'],
      ['tap', 'FAUCET'],
      ['tap', 'NONE'],
    ]) {
      const [expected, found] = await onBoth(async ({ search }) => {
        const { status, summary, reasons } = await search.whyMissing({ q }, id)
        return { status, summary, reasons: status === 'shown' ? [] : reasons.map(({ text }) => text) }
      })
      expect(found).toEqual(expected)
    }
    const rules = [
      {
        name: 'Taps',
        when: { match: 'is', keywords: ['tap'] },
        actions: [{ type: 'pin', product: 'COOL', position: 1 }],
      },
    ]
    const [expected, found] = await onBoth(async ({ merchandising, review }) => {
      await merchandising.config.import(admin, { rules: [...AWKWARD_CONFIG.rules, ...rules] }, { publish: false })
      return review.beforePublishing({})
    })
    expect(found).toEqual(expected)
    expect(JSON.stringify(found)).toContain('Kühlbox')
  })
})
