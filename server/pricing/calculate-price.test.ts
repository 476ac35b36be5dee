import { expect, onTestFinished, test, vi } from 'vitest'
import { startServer } from '@/server/http/server'
import { actorWith, temporaryFolder } from '@/server/testing/temporary'
import { tradeShop } from '@/server/testing/trade'

const admin = actorWith('admin')
const PRODUCTS = [
  { id: 'A', name: 'Mug', price: 10, prices: { EUR: 9 } },
  { id: 'B', name: 'Jug', price: 20, prices: { EUR: 18 }, variants: [{ id: 'B1' }, { id: 'B2' }] },
  { id: 'C', name: 'Cup', price: 30, entitlement: { stores: ['1'] } },
]
const CONTRACTS = [
  { id: '1', currencies: ['USD', 'EUR'], adjustments: [{ percent: -10 }] },
  { id: '2', startDate: '2090-01-01' },
  { id: '3', endDate: '2001-01-01' },
]
const PROFILES = `<search-config>
  <profile name="computed" extends="Global"><query><param name="price" value="0"/></query></profile>
  <profile name="mixed" extends="Global"><query><param name="price" value="mixed"/></query></profile>
</search-config>`
const buyer = { contractId: '1' }

/** A shop whose site asks `outside` for its prices. */
async function withOutsideService() {
  const outside = { amounts: { B2: 1 }, calls: [], before: undefined }
  vi.stubGlobal('outsideCalculation', async ({ contract, currency, entries }) => {
    outside.calls.push(`${contract.id} ${currency} ${entries.map(({ id }) => id)}`)
    await outside.before?.()
    return entries.filter(({ id }) => id in outside.amounts).map(({ id }) => [id, outside.amounts[id]])
  })
  onTestFinished(() => void vi.unstubAllGlobals())
  const siteDir = temporaryFolder({
    'search/wc-search.xml': PROFILES,
    'pricing/pricing.ts': `import { definePricing } from 'endcap'
      export default definePricing({ fieldPattern: 'price_c{contract}_{currency}', calculate: (request) => outsideCalculation(request) })`,
  })
  const shop = await tradeShop(PRODUCTS, { contracts: CONTRACTS }, { siteDir })
  const calculate = (parameters = '') => shop.scheduler.runHere(admin, { command: 'CalculatePrice', parameters })
  return { shop, outside, calculate }
}

test("a site's calculation covers active and future contracts, store-specific items first, and publishing queues it", async () => {
  const { shop, outside, calculate } = await withOutsideService()
  expect(await shop.db.read.jobRun.findMany()).toMatchObject([
    { command: 'CalculatePrice', parameters: 'masterCatalogId=10001&contractId=1,2', state: 'waiting' },
  ])
  expect(await shop.listed(buyer)).toEqual(['A 9', 'B1 18', 'C 27'])
  expect(await calculate()).toBe('Calculated 3 price fields of 2 contracts, with 3 fixed prices.')
  expect(outside.calls).toEqual(['1 USD C', '1 EUR C', '2 USD C', '1 USD A,B1,B2', '1 EUR A,B1,B2', '2 USD A,B1,B2'])
  expect(await shop.listed(buyer)).toEqual(['B2 1', 'A 9', 'C 27'])
  expect((await shop.db.read.priceField.findMany()).map(({ field }) => field).sort()).toEqual([
    'price_c1_EUR',
    'price_c1_USD',
    'price_c2_USD',
  ])

  outside.amounts = { A: 2, C: 3 }
  await calculate('catentryId=A&currency=usd&contractId=1')
  expect(await shop.listed(buyer)).toEqual(['B2 1', 'A 2', 'C 27'])
  expect(await shop.listed({ ...buyer, currency: 'EUR' })).toEqual(['B2 1', 'A 8.1', 'C -'])
  await expect(calculate('contractId=3')).rejects.toThrow('No active or future contract has the id "3"')

  // The old prices serve all through a run, and after one that fails.
  outside.before = async () => expect(await shop.listed(buyer)).toEqual(['B2 1', 'A 2', 'C 27'])
  outside.amounts = { C: 3, A: 2.001 }
  await expect(calculate()).rejects.toThrow('gave 2.001 for "A" under the contract 1. USD has 2 decimals.')
  const { before } = outside
  outside.before = () => Promise.reject(new Error('fetch failed', { cause: new Error('connect ECONNREFUSED') }))
  await expect(calculate()).rejects.toThrow(/failed under the contract \d: fetch failed \(connect ECONNREFUSED\)/)
  outside.before = before
  outside.amounts = { C: 3 }
  await calculate()
  expect(await shop.listed(buyer)).toEqual(['C 3', 'A 9', 'B1 18'])
})

test('computed, indexed and mixed prices', async () => {
  const { shop, outside, calculate } = await withOutsideService()
  await calculate()
  outside.amounts = { A: 99 }
  expect(await shop.listed(buyer)).toEqual(['B2 1', 'A 9', 'C 27'])
  expect(await shop.listed(buyer, { profile: 'mixed', filters: ['price:5..10'] })).toEqual(['A 99'])
  const computed = await shop.search.search({ q: 'mug', profile: 'computed' }, { shopper: buyer })
  expect(computed.hits).toMatchObject([{ id: 'A', price: 99 }])
  expect(computed.facets.map(({ field }) => field)).not.toContain('price')
  await expect(shop.listed(buyer, { profile: 'computed' })).rejects.toThrow('cannot filter or sort')
  await expect(shop.listed(buyer, { profile: 'computed', sort: undefined, filters: ['price:1..2'] })).rejects.toThrow(
    'cannot filter or sort',
  )
  outside.before = () => Promise.reject(new Error('The service is down'))
  expect(await shop.listed(buyer, { q: 'cup', profile: 'mixed' })).toEqual(['C 27'])
})

test('the REST call calculates the contracts that it names', async () => {
  const { shop, outside } = await withOutsideService()
  await shop.db.write((tx) => tx.jobRun.deleteMany())
  const { address, close } = await startServer(shop, { host: '127.0.0.1', port: 0 })
  onTestFinished(close)
  await shop.scheduler.start()
  const key = await shop.apiKeys.create(admin, { name: 'ERP', access: 'write' })
  const headers = { authorization: `Basic ${btoa(`erp:${key}`)}` }
  const url = `${address}/wcs/resources/admin/index/dataImport`
  const build = (query) => fetch(`${url}/build?masterCatalogId=10001&${query}`, { method: 'POST', headers })
  expect((await build('contractId=1')).status).toBe(400)
  const { jobStatusId } = await (await build('indexSubType=Price&contractId=2')).json()
  const state = async () => (await (await fetch(`${url}/status?jobStatusId=${jobStatusId}`, { headers })).json()).state
  await expect.poll(state, { timeout: 20_000 }).toBe('succeeded')
  expect(outside.calls).toEqual(['2 USD C', '2 USD A,B1,B2'])
})

test('prices that a site feeds to the Price index are shown as they are sorted', async () => {
  const shop = await tradeShop(PRODUCTS, { contracts: CONTRACTS })
  await shop.indexes.putExtension('10001', 'Price', [{ id: 'B2', fields: { price_USD_1: 4 } }], { replace: true })
  await shop.indexes.refresh()
  expect(await shop.listed(buyer)).toEqual(['B2 4', 'A 9', 'C 27'])
  expect(await shop.listed()).toEqual(['A 10', 'B1 20', 'C 30'])
})
