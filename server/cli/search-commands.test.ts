import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { packageRoot } from '@/server/package-root'
import { testShop } from '@/server/testing/shop'
import { environmentFor, temporaryFolder } from '@/server/testing/temporary'

const products = [
  { id: 'A', name: 'Rain coat', brand: 'Aro', price: 80 },
  { id: 'B', name: 'Wool coat \u001b[31m', brand: 'Bex', price: 120 },
]

function endcap({ settings }, ...args) {
  const command = [path.join(packageRoot, 'bin/endcap.js'), ...args, '--data', settings.dataDir]
  return promisify(execFile)(process.execPath, command, { env: environmentFor(settings) })
}

test('search prints the answer of the search function, or a list for people', async () => {
  const shop = await testShop(products)
  const { stdout } = await endcap(
    shop.services,
    'search',
    'coat',
    '--json',
    '--filter',
    'brand:Aro',
    '--page-size',
    '5',
  )
  expect(JSON.parse(stdout)).toEqual(await shop.search({ q: 'coat', filters: ['brand:Aro'], pageSize: 5 }))
  expect((await endcap(shop.services, 'search', 'wool')).stdout).toBe('1 product\n  1. B  Wool coat  [31m  120 USD\n')
})

test('judgments export leaves a folder alone when nothing has been graded', async () => {
  const { services } = await testShop([])
  const folder = temporaryFolder({ 'qrels.tsv': 'mine' })
  await expect(endcap(services, 'judgments', 'export', folder)).rejects.toThrow('Nothing has been graded yet')
  expect(readFileSync(path.join(folder, 'qrels.tsv'), 'utf8')).toBe('mine')
})

test("eval scores a set's own products without importing them, and fails below --min", async () => {
  const { services } = await testShop([])
  const folder = temporaryFolder({
    'products.jsonl': products.map((product) => JSON.stringify(product)).join('\n'),
    'queries.tsv': 'query_id\tquery\n1\train\n2\twool\n',
    'qrels.tsv': 'query_id\tproduct_id\tgrade\n1\tA\t2\n2\tA\t1\n',
  })
  await expect(endcap(services, 'eval', folder, '--min', '0.6')).rejects.toMatchObject({
    stdout: expect.stringContaining('nDCG@10 0.500 over 2 queries'),
    stderr: expect.stringContaining('below 0.6'),
  })
  expect(await services.catalog.count()).toBe(0)
})
