import { expect, test, vi } from 'vitest'
import { startCommand, startServing } from '@/server/testing/command'
import { named, testShop } from '@/server/testing/shop'
import { actorWith, temporarySettings } from '@/server/testing/temporary'

const site = {
  'search/wc-search.xml': `<search-config><profile name="findProductsBySearchTerm">
    <query><provider classname="Moody" after="Rules"/></query></profile></search-config>`,
  'extensions/Moody.ts': `import { defineExpressionProvider } from 'endcap'
    export default defineExpressionProvider(async ({ request: { q } }) => {
      if (q === 'throw') throw new Error('cannot reach mysql://erp:hunter2@erp/items')
      if (q === 'drop') void Promise.reject(new Error('a dropped promise'))
      if (q === 'timer') setTimeout(() => { throw new Error('from a timer') })
      if (q !== 'kettle') return
      console.log('holding a search')
      await new Promise((resolve) => process.once('SIGTERM', () => setTimeout(resolve, 200)))
    })`,
}

test('a faulty extension fails its own request only, and SIGTERM lets a search finish', async () => {
  const { services } = await testShop(named({ K: 'Kettle', M: 'Mug' }), { site })
  const key = await services.apiKeys.create(actorWith('admin'), { name: 'prometheus', access: 'read' })
  const { address, child, ended, output } = await startServing(services.settings, { ENDCAP_LOG_LEVEL: 'info' })
  const search = (q) => fetch(`${address}/api/v1/search?q=${q}`)
  const printed = (stream, text) => vi.waitFor(() => expect(output[stream]).toContain(text), { timeout: 60_000 })

  expect((await search('throw')).status).toBe(503)
  await Promise.all([search('drop'), search('timer')])
  await printed('stderr', 'a dropped promise')
  await printed('stderr', 'from a timer')
  const held = search('kettle')
  await printed('stdout', 'holding a search')
  expect(await (await search('mug')).json()).toMatchObject({ total: 1 })

  const metrics = await (await fetch(`${address}/metrics`, { headers: { authorization: `Bearer ${key}` } })).text()
  expect(metrics).toContain('endcap_request_duration_seconds_count{route="/api/v1/search",status="503"} 1')
  expect(metrics).toContain('endcap_index_documents{index="CatalogEntry",catalog="10001",locale="en_US"} 2')

  child.kill('SIGTERM')
  expect((await held).headers.get('connection')).toBe('close')
  expect(await (await held).json()).toMatchObject({ total: 1 })
  expect(await ended).toBe(0)

  const entries = output.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(entries).toContainEqual(expect.objectContaining({ level: 'info', path: '/metrics', status: 200 }))
  expect(output.stderr).not.toMatch(new RegExp(`hunter2|${key}`))
})

test.each([
  ['ENDCAP_CACHE', 'sometimes'],
  ['ENDCAP_RATE_LIMIT', 'lots'],
  ['DATABASE_URL', 'mysql://127.0.0.1/shop'],
])('%s=%s stops the start with one message', async (name, value) => {
  const { ended, output } = startCommand(temporarySettings(), ['serve', '--port', '0'], { [name]: value })
  expect(await ended).toBe(1)
  expect(output.stderr).toMatch(new RegExp(`^error: ${name} .*\n$`))
})
