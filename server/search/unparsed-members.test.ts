import { expect, test } from 'vitest'
import { inPresentForm, StoredProduct, storeProduct } from '@/server/indexing/stored-product'
import { encode } from '@/server/utf8'
import { writeHits } from './pipeline/write-hits'
import { passOn } from './unparsed-members'

const description = `A "long" one,\nwith ,"attributes":{} in it. ${'é '.repeat(100)}`
const attributes = JSON.parse('{"__proto__":"a","attributes":["b"],"cost":3}')
const PRODUCTS = [
  { id: 'A', name: 'Plain' },
  { id: 'B', name: 'Short', description: '', attributes: {} },
  { id: 'C', name: ',"attributes":', description, attributes },
  { id: 'D', partNumber: 'D', name: 'Only long', description },
  { id: 'E', name: 'Varied', variants: [{ id: 'E1', attributes: { size: 'S' } }], attributes },
  { id: 'F', attributes, name: 'In another order' },
]

const keep = (product, json) => new StoredProduct(Buffer.from(storeProduct(product, json)))

function hitOf(product) {
  const hit = { id: product.id }
  const stored = keep(product, JSON.stringify(product))
  for (const member of ['description', 'attributes']) passOn(hit, member, stored)
  return hit
}

const allSent = (hits) => JSON.parse(encode(writeHits(hits).pieces).toString())
const sent = (hit) => allSent([hit])[0]

test.each(PRODUCTS)('$name is stored whole, and sent as it reads', (product) => {
  for (const json of [undefined, JSON.stringify(product)]) {
    expect(keep(product, json).whole).toStrictEqual(product)
  }
  const expected = { id: product.id, description: product.description, attributes: product.attributes }
  expect(sent(hitOf(product))).toEqual(expected)
  expect({ ...hitOf(product) }).toEqual(expected)
})

test.each([
  ['{"id":"A","name":"Mug","description":"Short"}\n\n', { description: 'Short' }],
  ['{"id":"A","name":"Mug"}\n"Long"\n{"size":"S"}', { description: 'Long', attributes: { size: 'S' } }],
])('a product that Solr holds as three lines is read: %j', (stored, members) => {
  const present = inPresentForm(stored)
  expect(new StoredProduct(Buffer.from(present)).whole).toEqual({ id: 'A', name: 'Mug', ...members })
  expect(inPresentForm(present)).toBe(present)
})

test.each([1, 1000])('%i of each product are sent together', (times) => {
  const hits = () => Array.from({ length: times }, () => PRODUCTS.map(hitOf)).flat()
  expect(allSent(hits())).toEqual(JSON.parse(JSON.stringify(hits())))
})

test('what an extension changes, replaces or takes out is sent so', () => {
  const after = (change) => {
    const hit = hitOf({ id: 'A', name: 'Mug', description, attributes: { cost: 3, size: 'S' } })
    change(hit)
    return sent(hit)
  }
  expect(after((hit) => delete hit.attributes.cost)).toEqual({ id: 'A', description, attributes: { size: 'S' } })
  expect(after((hit) => delete hit.attributes)).toEqual({ id: 'A', description })
  expect(after((hit) => (hit.description = 'Short')).description).toBe('Short')
  expect(after((hit) => delete hit.attributes && (hit.attributes = {})).attributes).toEqual({})
})
