import fc from 'fast-check'
import { expect, test } from 'vitest'
import { PRODUCT_IDS, randomProduct } from '@/server/testing/random-catalog'
import { bothAnswers } from '@/server/testing/sent'
import { testShop } from '@/server/testing/shop'
import { jsonOf } from './answer-json'

const PROFILES = `<search-config>
  <profile name="Wide" extends="findProductsBySearchTerm">
    <result><field name="colour" as="shade"/><mediator classname="Details"/></result>
  </profile>
  <profile name="Narrow" extends="findProductsBySearchTerm">
    <result><mediator classname="Description" enabled="false"/></result>
  </profile>
  <profile name="Own" extends="findProductsBySearchTerm"><result><mediator classname="Shout"/></result></profile>
</search-config>`
const SITE = {
  'search/wc-search.xml': PROFILES,
  'extensions/Shout.ts': `import { defineMediator } from 'endcap'
    export default defineMediator((hit) => { hit.name = hit.name.toUpperCase(); delete hit.attributes })`,
}
const CONFIG = {
  contracts: [{ id: '1', name: 'Trade', adjustments: [{ percent: -10 }] }],
  rules: [
    { name: 'Pin', when: { match: 'is', keywords: ['mug'] }, actions: [{ type: 'pin', product: 'FULL', position: 1 }] },
  ],
}
const PRODUCTS = [
  ...fc.sample(fc.tuple(...PRODUCT_IDS.map((id, at) => randomProduct(id, at % 3))), { seed: 3, numRuns: 1 })[0],
  {
    ...{ id: 'FULL', partNumber: 'F-1', name: 'Red "mug"\t<b>é😀', description: 'A\nmug', longDescription: 'Long' },
    ...{ brand: 'A"\\ é', category: ['Home', 'A "b" é'], image: '/a.png', url: '/a', stock: 0, price: 0, listPrice: 3 },
    ...{
      prices: { EUR: 2 },
      keywords: ['oak'],
      attributes: { colour: 'red' },
      translations: { de_DE: { name: 'Tasse' } },
    },
  },
  { id: 'ABROAD', name: 'Oak mug', prices: { USD: 4, EUR: 5 } },
  { id: 'TWICE', name: 'Oak lamp', price: 6, prices: { USD: 7 } },
]

const question = fc.record({
  request: fc.record(
    {
      q: fc.constantFrom('mug', 'oak lamp', 'red mug xylophone', 'lamb', 'xylophone'),
      profile: fc.constantFrom('Wide', 'Narrow', 'Own'),
      filters: fc.subarray(['colour:red', 'brand:Aro', 'category:Home'], { maxLength: 1 }),
      facets: fc.subarray(['brand', 'category', 'price', 'colour']),
      highlight: fc.boolean(),
      explain: fc.boolean(),
      pageSize: fc.constantFrom(0, 1, 50),
    },
    { requiredKeys: [] },
  ),
  shopper: fc.constantFrom({}, {}, { currency: 'EUR' }, { contractId: '1' }, { locale: 'de_DE' }),
})

test('a storefront is sent what a program is given, from the cache too', async () => {
  const { services } = await testShop(PRODUCTS, { site: SITE, config: CONFIG })
  const expectAlike = async (request, shopper) => {
    const { sent, given } = await bothAnswers(services, request, { shopper })
    expect(sent, JSON.stringify([request, shopper])).toStrictEqual(given)
    expect((await bothAnswers(services, request, { shopper })).sent).toStrictEqual(given)
    return sent
  }
  for (const { request, shopper } of fc.sample(question, { seed: 1, numRuns: 150 })) await expectAlike(request, shopper)
  expect(services.caches.responses.statistics().hits).toBeGreaterThan(100)

  const listed = async () => (await expectAlike({ pageSize: 50 }, {})).hits.find(({ id }) => id === 'FULL')
  expect(await listed()).toMatchObject({ partNumber: 'F-1', stock: 0, price: 0, listPrice: 3 })
  for (const [index, fields, shown] of [
    ['Inventory', { stock: 9 }, { stock: 9 }],
    ['Price', { price_USD: 2 }, { price: 2 }],
  ]) {
    await services.indexes.putExtension('10001', index, [{ id: 'FULL', fields }], { replace: false })
    await services.indexes.refresh()
    expect(await listed()).toMatchObject(shown)
    await services.indexes.putExtension('10001', index, [], { replace: true })
  }
})

test.each([{}, { currency: 'EUR' }])('a cached answer is dropped with a product that it shows: %j', async (shopper) => {
  const { search, caches } = (await testShop(PRODUCTS)).services
  await search.searchToSend({ q: 'F-1' }, { shopper })
  const entriesAfter = (id) => {
    caches.responses.invalidate({ clearAll: false, templates: [], dependencyIds: [id], named: [] })
    return caches.responses.statistics().entries
  }
  expect([entriesAfter('product:none'), entriesAfter('product:FULL')]).toEqual([1, 0])
})

test("a category's page is sent with its breadcrumbs", async () => {
  const { search } = (await testShop(PRODUCTS)).services
  const sent = JSON.parse(jsonOf(await search.browseToSend('Home', {})).toString())
  expect(sent).toEqual(await search.browse('Home', {}))
  expect(sent.facets[0].values).toStrictEqual((await search.browse('Home', { explain: true })).facets[0].values)
  expect(sent.category.name).toBe('Home')
})
