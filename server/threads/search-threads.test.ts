import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startServer } from '@/server/http/server'
import { reportSystem } from '@/server/operations/system-report'
import { named, testShop } from '@/server/testing/shop'
import { actorWith } from '@/server/testing/temporary'

const admin = actorWith('admin')
const PATIENCE = { timeout: 100_000, interval: 1 }
const CROWD = 16

async function busyShop(products, options = undefined) {
  const shop = await testShop(products, options)
  const { services } = shop
  const { address, close } = await startServer(services, { host: '127.0.0.1', port: 0 })
  onTestFinished(close)
  services.searchThreads.allow(1)
  const ask = async (target, request = undefined) => {
    const response = await fetch(address + target, request)
    return `${response.status} ${response.headers.get('etag')} ${await response.text()}`
  }
  let asked = 0
  /** The different answers that crowds get, from now until some have come from the other thread. */
  const askCrowds = async (target, request = undefined) => {
    const answers = new Set()
    const { given } = services.searchThreads.report()
    await vi.waitUntil(async () => {
      asked += CROWD
      for (const answer of await Promise.all(Array.from({ length: CROWD }, () => ask(target, request))))
        answers.add(answer)
      return services.searchThreads.report().given > given
    }, PATIENCE)
    return [...answers]
  }
  return { ...shop, ask, askCrowds, timesAsked: () => asked }
}

test('another thread answers every protocol as the main one does, and its searches are counted', async () => {
  const { services, ask, askCrowds, timesAsked } = await busyShop(named({ K: 'Kettle', M: 'Mug', N: 'Tall mug' }))
  const alone = await ask('/api/v1/search?q=mug')
  expect(services.searchThreads.report()).toEqual({ running: 0, most: 1, given: 0 })
  expect(await askCrowds('/api/v1/search?q=mug')).toEqual([alone])
  await services.insights.traffic.flush()
  expect(await services.insights.topQueries({ limit: 9 })).toMatchObject([{ query: 'mug', searches: timesAsked() + 1 }])
  await vi.waitFor(async () => {
    const { cache } = await reportSystem(services)
    expect(cache.hits + cache.misses).toBe(timesAsked() + 1)
  }, PATIENCE)

  for (const [status, target, request] of [
    [304, '/api/v1/search?q=mug', { headers: { 'if-none-match': alone.split(' ')[1] } }],
    [200, '/api/v1/suggest?q=ket'],
    [404, '/api/v1/products/nothing'],
    [400, '/api/v1/search?page=first'],
    [401, '/api/v1/search', { headers: { authorization: 'Bearer not.a.token' } }],
    [200, `/search/resources/store/${services.stores.list()[0].id}/productview/bySearchTerm/mug`],
    [400, '/1/indexes/products/query', { method: 'POST', body: '{' }],
  ]) {
    const expected = await ask(target, request)
    expect(expected).toMatch(new RegExp(`^${status} `))
    expect(await askCrowds(target, request)).toEqual([expected])
  }
  const algolia = await askCrowds('/1/indexes/products/query', { method: 'POST', body: '{"query":"kettle"}' })
  for (const answer of algolia) expect(answer).toContain('"objectID":"K"')
})

test('once a change is live on the main thread, no answer is from before it', async () => {
  const { services, publish, ask, askCrowds } = await busyShop([{ id: 'M', name: 'Mug', price: 10 }])
  const { catalogId } = services.stores.list()[0]
  const expectEverywhere = async (text, request = undefined) => {
    const answers = await askCrowds('/api/v1/search?q=cup', request)
    expect(answers).toEqual([await ask('/api/v1/search?q=cup', request)])
    expect(answers[0]).toContain(text)
  }
  await expectEverywhere('"total":0')

  const contracts = [{ id: '1', prices: [{ product: 'M', currency: 'USD', amount: 7 }] }]
  await publish({ synonyms: [['cup', 'mug']], contracts })
  await expectEverywhere('"price":10')
  const { token } = await services.buyers.tokens.mint(admin, { contracts: ['1'] })
  await expectEverywhere('"price":7', { headers: { authorization: `Bearer ${token}` } })

  await services.buyers.tokens.replaceSecret(admin)
  await expectEverywhere('unauthenticated', { headers: { authorization: `Bearer ${token}` } })

  await services.catalog.upsert(admin, named({ C: 'Cup' }))
  await services.indexes.refresh()
  await expectEverywhere('"total":2')
  await services.indexes.putExtension(catalogId, 'Inventory', [{ id: 'C', fields: { stock: 41 } }], { replace: true })
  await services.indexes.refresh()
  await expectEverywhere('"stock":41')
  await services.catalog.applyBatch(admin, { delete: ['M'] })
  await services.indexes.build({ catalogId, kind: 'full' })
  await expectEverywhere('"total":1')
})

test('an edited profile reaches every thread, and while one is faulty the main thread answers alone', async () => {
  const profile = (rows) =>
    `<search-config><profile name="findProductsBySearchTerm"><query><param name="maxRows" value="${rows}"/></query></profile></search-config>`
  const site = { 'search/wc-search.xml': profile(1) }
  const { services, ask, askCrowds } = await busyShop(named({ M: 'Mug' }), { site })
  const edit = async (text) => {
    writeFileSync(path.join(services.settings.siteDir, 'search/wc-search.xml'), text)
    // The first call may join a look that began before the edit.
    await services.search.loadConfiguration()
    await services.search.loadConfiguration()
  }
  expect(await askCrowds('/api/v1/search')).toEqual([expect.stringContaining('"pageSize":1,')])
  await edit(profile(22))
  expect(await askCrowds('/api/v1/search')).toEqual([expect.stringContaining('"pageSize":22,')])

  await edit('<search-config>')
  const { given } = services.searchThreads.report()
  const answers = await Promise.all(Array.from({ length: CROWD }, () => ask('/api/v1/search')))
  expect([...new Set(answers)]).toEqual([expect.stringContaining('"pageSize":22,')])
  expect(services.searchThreads.report().given).toBe(given)
})

test("a thread's errors reach the System page, and when it dies the main thread serves on", async () => {
  const site = {
    'search/wc-search.xml': `<search-config><profile name="findProductsBySearchTerm">
      <query><provider classname="Moody" after="Rules"/></query></profile></search-config>`,
    'extensions/Moody.ts': `import { isMainThread } from 'node:worker_threads'
      import { defineExpressionProvider } from 'endcap'
      export default defineExpressionProvider(({ request: { q } }) => {
        if (q === 'timer' && !isMainThread) setTimeout(() => { throw new Error('from a timer') })
        if (q === 'exit' && !isMainThread) process.exit(3)
      })`,
  }
  const { services, ask, askCrowds } = await busyShop(named({ M: 'Mug' }), { site, logLevel: 'error' })
  const errors = () => JSON.stringify(services.recentErrors)
  expect(await askCrowds('/api/v1/search?q=timer')).toEqual([expect.stringMatching(/^200 /)])
  await vi.waitFor(() => expect(errors()).toContain('from a timer'), PATIENCE)

  expect(await askCrowds('/api/v1/search?q=exit')).toContainEqual(expect.stringMatching(/^503 .*Try again/))
  expect(errors()).toContain('A search thread stopped')
  expect(services.searchThreads.report().running).toBe(0)
  expect(await ask('/api/v1/search?q=mug')).toContain('"total":1')
})
