import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { planOf, textQuery } from '@/server/testing/engine'
import { named, testShop } from '@/server/testing/shop'
import { actorWith } from '@/server/testing/temporary'
import { CatalogIndexes } from './catalog-indexes'
import { IndexReceiver, IndexSender } from './index-copy'
import { readIndexFile } from './index-file'
import { ownLanguage, segmentOf } from './loaded-index'

const layersIn = ([{ products }]) => products.languages[0][1].layers

async function mugsIn(catalogs) {
  const [indexes] = catalogs.values()
  const { hits } = await indexes.searcher('en_US').run(planOf({ text: textQuery('mug') }))
  return hits.map((hit) => hit.product.name)
}

test('a base is shared and sent once, and a delta follows it', async () => {
  const { services } = await testShop(named({ M: 'Mug', N: 'Tall mug' }))
  const [sender, receiver] = [new IndexSender(), new IndexReceiver(services.db)]
  const first = structuredClone(sender.copyOf(services.indexes.held))
  expect(layersIn(first)[0].contents.data.text.termDocs.buffer).toBeInstanceOf(SharedArrayBuffer)
  expect(await mugsIn(receiver.indexesIn(first))).toEqual(['Mug', 'Tall mug'])

  await services.catalog.upsert(actorWith('admin'), named({ N: 'Wide mug' }))
  await services.indexes.refresh()
  const second = structuredClone(sender.copyOf(services.indexes.held))
  expect(layersIn(second).map((layer) => 'contents' in layer)).toEqual([false, true])
  expect(await mugsIn(receiver.indexesIn(second))).toEqual(['Mug', 'Wide mug'])
})

test("products that stay on disk are read through the sender's file, and damage to it is noticed", async () => {
  const { services } = await testShop(named({ M: 'Mug' }))
  const { dataDir } = services.settings
  const file = path.join(
    dataDir,
    readdirSync(dataDir, { recursive: true }).find((name) => name.endsWith('.index')),
  )
  const [[catalogId, { products, definitions }]] = services.indexes.held
  const language = ownLanguage(products)
  const segment = segmentOf(await readIndexFile(file, { sourceRoom: 0, onDamage() {} }), language.schema)
  const languages = new Map([['en_US', { ...language, layers: [{ segment }] }]])
  const held = new Map([[catalogId, new CatalogIndexes({ ...products, languages }, new Map(), definitions)]])
  const receiver = new IndexReceiver(services.db)
  const received = receiver.indexesIn(structuredClone(new IndexSender().copyOf(held)))
  expect([await mugsIn(received), receiver.hasMetDamage]).toEqual([['Mug'], false])

  writeFileSync(file, readFileSync(file).fill('k', 0, 1))
  await expect(mugsIn(received)).rejects.toThrow('is damaged')
  expect(receiver.hasMetDamage).toBe(true)
  await expect(mugsIn(held)).rejects.toThrow('is damaged')
})
