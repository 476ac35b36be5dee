import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { updateSearchIndex } from '@/server/index-update/update-search-index'
import { planOf, textQuery } from '@/server/testing/engine'
import { localServer } from '@/server/testing/local-server'
import { actorWith, temporaryFolder, temporaryServices } from '@/server/testing/temporary'
import { askSolr, collectionsOf, freshSolr, removeFromSolr, SOLR_NODES } from './support/servers'

const admin = actorWith('admin')
const idsFor = async ({ search }, q) => (await search.search({ q, match: 'all' })).hits.map(({ id }) => id)

async function shopOnSolr(products, { options = 'replicas=1', siteDir = undefined, through = undefined } = {}) {
  const { name, solrUrl } = freshSolr(options)
  onTestFinished(() => removeFromSolr(name))
  const services = await temporaryServices({ solrUrl: through ? solrUrl.replace(/^[^?]*/, through) : solrUrl, siteDir })
  await services.catalog.upsert(admin, products)
  await services.indexes.refresh()
  const { catalogId } = services.stores.list()[0]
  return { name, services, catalogId, build: (kind) => services.indexes.build({ catalogId, kind }) }
}

test('a delta updates the collection in place, and a full build swaps in another while searches go on', async () => {
  // Enough for the build to run in a worker.
  const mugs = Array.from({ length: 450 }, (_, at) => ({ id: `M${at}`, name: `Mug number ${at}` }))
  const { name, services, build } = await shopOnSolr([
    ...mugs,
    { id: 'J', name: 'Jug', variants: [{ id: 'J1' }, { id: 'J2' }] },
  ])
  const [first] = await collectionsOf(name)

  await services.catalog.applyBatch(admin, {
    upsert: [{ id: 'J', name: 'Pitcher', variants: [{ id: 'J1' }] }],
    delete: ['M0'],
  })
  expect(await build('delta')).toEqual({ built: 'delta', products: 450, changes: 2 })
  expect([await idsFor(services, 'pitcher'), await idsFor(services, 'jug'), await idsFor(services, 'J2')]).toEqual([
    ['J'],
    [],
    [],
  ])
  expect(await collectionsOf(name)).toEqual([first])
  const { response } = await askSolr(`${first}/select`, { q: 'kind:row', rows: '0' })
  expect(response.numFound).toBe(450)

  let isBuilding = true
  const building = build('full').finally(() => (isBuilding = false))
  await services.catalog.upsert(admin, [{ id: 'LATE', name: 'Teapot' }])
  await services.indexes.refresh()
  while (isBuilding) {
    // Past the response cache, so that Solr is asked each time.
    const searcher = services.indexes.searcher(services.stores.list()[0])
    expect((await searcher.run(planOf({ text: textQuery('teapot') }))).total).toBe(1)
  }
  expect(await building).toMatchObject({ built: 'full', products: 451 })
  const after = await collectionsOf(name)
  expect(after).toHaveLength(1)
  expect(after).not.toContain(first)
  const [status] = await services.indexes.status()
  expect(status).toMatchObject({ documents: 451, pendingChanges: 0 })
  expect(status.bytes).toBeGreaterThan(0)
})

test("it rebuilds for a new language, a site's new field, and a Solr that has lost its data", async () => {
  const siteDir = temporaryFolder({ 'search/x-schema.xml': '<schema/>' })
  const kettle = { id: 'K', name: 'Kettle', attributes: { shelf: 'top' } }
  const { name, services, catalogId, build } = await shopOnSolr([kettle], { siteDir })

  await removeFromSolr(name)
  await expect(idsFor(services, 'kettle')).rejects.toMatchObject({ code: 'unavailable' })
  await expect(build('delta')).rejects.toThrow('needs a full build, because its collections are missing')
  writeFileSync(path.join(siteDir, 'search/x-schema.xml'), '<schema><field name="shelf" type="string"/></schema>')
  await services.indexes.refresh()
  const [collection] = await collectionsOf(name)
  expect((await askSolr(`${collection}/schema/fields`, {})).fields.map((field) => field.name)).toContain('key_shelf')
  expect((await services.search.search({ filters: ['shelf:top'] })).total).toBe(1)

  await services.catalog.upsert(admin, [{ ...kettle, translations: { de_DE: { name: 'Wasserkocher' } } }])
  await services.indexes.refresh()
  expect((await services.indexes.searcher({ catalogId, locale: 'de_DE' }).complete('wasser', [], 1))[0].text).toBe(
    'wasserkocher',
  )
  expect(await collectionsOf(name)).toHaveLength(2)
})

test('an update that Solr acknowledges but does not apply is sent again, or else fails', async () => {
  let swallows = () => false
  const proxy = await localServer(async (request, response) => {
    const body = await text(request)
    if (request.url.includes('/update?') && swallows(body)) return response.end('{"responseHeader":{"status":0}}')
    const headers = { 'content-type': request.headers['content-type'] }
    const answer = await fetch(new URL(request.url, SOLR_NODES[0]), { method: 'POST', headers, body })
    response.writeHead(answer.status).end(await answer.text())
  })
  const swallow = (word, times) => (swallows = (body) => body.includes(word) && times-- > 0)
  const products = ['A', 'B'].map((id) => ({ id, name: 'Anvil' }))
  const { services, build } = await shopOnSolr(products, { through: proxy })

  swallow('Bellows', 1)
  await services.catalog.upsert(admin, [{ id: 'B', name: 'Bellows' }])
  await build('delta')
  expect(await idsFor(services, 'bellows')).toEqual(['B'])

  swallow('"delete"', 1)
  await services.catalog.applyBatch(admin, { delete: ['A'] })
  await build('delta')
  expect(await idsFor(services, 'anvil')).toEqual([])

  swallow('Bellows', 1)
  await expect(build('full')).rejects.toThrow('Solr accepted products that it does not show')
  expect(await idsFor(services, 'bellows')).toEqual(['B'])

  swallow('Crucible', 3)
  await services.catalog.upsert(admin, [{ id: 'C', name: 'Crucible' }])
  await expect(build('delta')).rejects.toThrow('Solr accepted products that it does not show')
  expect(await build('delta')).toMatchObject({ built: 'delta', products: 2 })
})

test('UpdateSearchIndex waits for every replica and follower, and only then invalidates caches', async () => {
  let generation = 0
  const follower = await localServer((_, response) => {
    response.end(JSON.stringify({ responseHeader: {}, response: { docs: [{ generation }] } }))
  })
  const siteDir = temporaryFolder({ 'search/replication.csv': `url\n${follower}/solr/products\n` })
  const { name, services } = await shopOnSolr([{ id: 'A', name: 'Anvil' }], { options: 'replicas=1&wait=20', siteDir })
  const [collection] = await collectionsOf(name)
  // Such a replica only fetches its leader's commits now and then.
  await askSolr('admin/collections', {
    action: 'ADDREPLICA',
    collection,
    shard: 'shard1',
    type: 'PULL',
    waitForFinalState: 'true',
  })
  const replays = () => services.db.read.setting.count({ where: { name: { startsWith: 'indexUpdate:' } } })

  await services.catalog.upsert(admin, [{ id: 'B', name: 'Bellows' }])
  const hasty = await temporaryServices({
    ...services.settings,
    solrUrl: services.settings.solrUrl.replace('wait=20', 'wait=0.5'),
  })
  await expect(runUpdate(hasty)).rejects.toThrow(`${follower}/solr/products (it has an earlier version)`)
  expect(await replays()).toBe(0)

  await services.catalog.upsert(admin, [{ id: 'C', name: 'Crucible' }])
  generation = Number.MAX_SAFE_INTEGER
  await runUpdate(services)
  expect(await replays()).toBe(1)
  const { cluster } = await askSolr('admin/collections', { action: 'CLUSTERSTATUS', collection })
  const replicas = Object.values(cluster.collections[collection].shards.shard1.replicas)
  expect(replicas).toHaveLength(2)
  for (const { base_url, core } of replicas) {
    const { response } = await (await fetch(`${base_url}/${core}/select?q=kind:row&distrib=false`)).json()
    expect(response.numFound).toBe(3)
  }
})

function runUpdate(services) {
  const log = { info() {}, warn() {}, error() {} }
  return updateSearchIndex.run({
    services,
    parameters: new Map(),
    log,
    progress() {},
    signal: new AbortController().signal,
  })
}

test('with a shard gone, search is refused rather than answered in part', async () => {
  const products = Array.from({ length: 12 }, (_, at) => ({ id: `P${at}`, name: 'Plate' }))
  const { name, services } = await shopOnSolr(products, { options: 'shards=2&replicas=1' })
  expect(await idsFor(services, 'plate')).toHaveLength(12)
  const [collection] = await collectionsOf(name)
  const { cluster } = await askSolr('admin/collections', { action: 'CLUSTERSTATUS', collection })
  const [replica] = Object.keys(cluster.collections[collection].shards.shard2.replicas)
  await askSolr('admin/collections', { action: 'DELETEREPLICA', collection, shard: 'shard2', replica })
  await expect(idsFor(services, 'plates')).rejects.toMatchObject({ code: 'unavailable' })
})
