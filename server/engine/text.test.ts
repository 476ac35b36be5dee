import { describe, expect, test } from 'vitest'
import { BY_TEST, filterOf, planOf, searcherOver, shippedSchema, textQuery } from '@/server/testing/engine'
import { listTerms } from './terms'

const named = (...names) => names.map((name, index) => ({ id: 'ABCDEFGH'[index], name }))

async function run(products, text, changes = {}, locale = 'en_US') {
  const searcher = searcherOver(products, { schema: shippedSchema(locale) })
  return searcher.run(planOf({ text: textQuery(text, changes), highlight: ['name'] }))
}

const find = async (...args) => (await run(...args)).hits.map((hit) => hit.product.id).join('')

describe('the same thing written another way', () => {
  test.each([
    ['Crêpe pan', ['crepe', 'CRÊPE', 'cre\u0302pe', 'crepes']],
    ['Große Kühlbox', ['grosse kuhlbox', 'GROSSE']],
    ['3/8" hose', ['3/8 hose', '3/8" hose', '⅜ hose', '3/8 inch hose', '3/8in hose', '3/8-inch']],
    ['1½ in. pipe', ['1-1/2 pipe', '1 1/2 inch', '1½"']],
    ['Mug 12oz', ['12 oz mug', '12-ounce', '12 ounces', '12oz']],
    ['Mug, 12 Ounces', ['12oz', '12 oz']],
    ['Cable 6 ft', ["6' cable", '6 foot', '6ft', '6 feet']],
    ['Rug 8 x 10', ['8x10', '8×10 rug', '8 by 10']],
    ["Rug 8'x10'", ['8 ft x 10 ft', '8ft']],
    ['Drive 2.50 GHz 1,000 GB', ['2.5ghz', '2,5 ghz', '1000gb', '1000 gigabytes']],
    ["Men's T-Shirt X-Large", ['mens tshirt', 'men t shirt xl', 't-shirts', 'extra large', 'men’s']],
    ['Coat, extra large', ['xl coat', 'XL']],
    ['Coat 2XL', ['xxl coat', 'xx-large']],
    ['Headphones SHL1601/10', ['shl1601', 'shl-1601', 'shl 1601 10', 'SHL160110']],
    ['WD 40 spray', ['wd40', 'WD-40']],
    ['Bolt 70118', ['70-118', '70 118']],
    ['AT&T® phone™', ['att phone', 'at&t']],
    ['Learn C++', ['c++']],
    ['東京タワー 模型', ['東京', 'タワー']],
  ])('%s', async (name, queries) => {
    for (const query of queries) expect(await find(named(name, 'Hose, 8 m, 3 pack of C clips'), query), query).toBe('A')
  })

  test.each([
    ['de_DE', 'Häuser aus Holz, 1.000,5 m', ['haus', 'haeuser', 'hauser', '1000,5 meter']],
    ['fr_FR', "Bouteille d'eau élevée", ['eau', "l'eau", 'bouteilles', 'élevé', 'elevee']],
    ['es_ES', 'Canciones de niños', ['canción', 'niño', 'ninos']],
  ])('in %s', async (locale, name, queries) => {
    for (const query of queries) expect(await find(named(name, 'Other'), query, {}, locale), query).toBe('A')
  })
})

describe('codes', () => {
  const parts = ['70-118', '70-119', '71-118', 'AB.12/cd', '38'].map((partNumber, index) => ({
    id: 'VWXYZ'[index],
    name: 'Hinge',
    partNumber,
  }))

  test('are found however they are punctuated or spaced, and never as a typo', async () => {
    for (const query of ['70-118', '70118', '70 118', '70.118', 'hinge 70 118']) {
      expect(await find(parts, query, { typos: true }), query).toBe('V')
    }
    for (const query of ['ab12cd', 'AB 12 CD', 'a-b-1-2-c-d']) expect(await find(parts, query), query).toBe('Y')
    for (const query of ['70-117', 'ab12ce', '3/8']) expect(await find(parts, query, { typos: true }), query).toBe('')
  })

  test('put their product before one that mentions them', async () => {
    expect(await find([{ id: 'A', name: '70 118' }, ...parts], '70 118')).toBe('VA')
  })

  test('and words choose the variant that is shown', async () => {
    const variants = ['red', 'navy'].map((colour) => ({ id: `CT-1-${colour[0]}`, attributes: { colour } }))
    const shown = async (query) => (await run([{ id: 'CT-1', name: 'Coat', variants }], query)).hits[0].variantId
    expect([await shown('coat'), await shown('navy coats'), await shown('ct 1 n')]).toEqual([
      'CT-1-r',
      'CT-1-n',
      'CT-1-n',
    ])
  })
})

describe('ranking', () => {
  const synonym = (text) => ({ alternatives: [{ from: 0, to: 1, text, weight: 0.8, origin: BY_TEST }] })

  test('a synonym of several words matches only as a phrase', async () => {
    expect(await find(named('Water closet seat', 'Closet rail, water resistant'), 'loo', synonym('water closet'))).toBe(
      'A',
    )
  })

  test('the typed word outranks a rarer synonym', async () => {
    expect(await find(named('Brass faucet', 'Brass tap', 'Steel tap', 'Mixer tap'), 'tap', synonym('faucet'))).toBe(
      'BCDA',
    )
  })

  test('a name outranks a description, and a short name a long one', async () => {
    const products = [
      { id: 'Z', name: 'Shade', description: 'For a lamp' },
      ...named('Lamp with a long oak arm', 'Lamp'),
    ]
    expect(await find(products, 'lamp')).toBe('BAZ')
  })

  test('words that stand together outrank the same words apart, unless slop is 0', async () => {
    const products = named('Wine rack in red oak', 'Red wine rack in oak')
    expect([await find(products, 'red wine'), await find(products, 'red wine', { slop: 0 })]).toEqual(['BA', 'AB'])
  })

  test('a phrase spans a hyphenated word but not two values', async () => {
    const products = [
      ...named('T-shirt dress', 'Dress tshirt'),
      { id: 'Z', name: 'X', attributes: { a: 'tshirt', b: 'dress' } },
    ]
    expect(await find(products, 'tshirt dress', { phrases: [{ from: 0, to: 2 }] })).toBe('A')
  })

  test('a word of several terms is found beside other words, in the base and in a delta', async () => {
    const deltas = [new Map([['D', { id: 'D', name: 'Wool rug 5 x 6' }]])]
    const searcher = searcherOver(named('Rug 5 x 6', 'Mat 5 x 6', 'Rug 6 x 5'), { deltas })
    const found = async (minimumMatch) =>
      (await searcher.run(planOf({ text: textQuery('rug 5x6', { minimumMatch }) }))).hits.map((hit) => hit.product.id)
    expect(await found(2)).toEqual(['A', 'D'])
    expect((await found(1)).sort()).toEqual(['A', 'B', 'C', 'D'])
  })

  test('a protected word matches only as spelled', async () => {
    const words = [{ text: 'Glasses', exact: true }]
    expect(await find(named('Wine glass', 'Reading glasses'), 'glasses', { words, typos: true })).toBe('B')
  })

  test('an unwanted thing rules out a product, unless that says it has none', async () => {
    const products = named('Fan with light', 'Fan', 'Fan without a light', 'Light-free fan')
    expect([...(await find(products, 'fan', { negated: ['light'] }))].sort()).toEqual(['B', 'C', 'D'])
  })

  test('any word is safe as a query and as an attribute', async () => {
    const products = [JSON.parse('{"id":"A","name":"constructor","attributes":{"__proto__":"toString"}}')]
    for (const query of ['constructor', 'tostring']) expect(await find(products, query, { typos: true })).toBe('A')
    for (const query of ['__proto__', '\0', '\ud800', '*', 'a'.repeat(5000)])
      expect(await find(products, query, { typos: true })).toBe('')
    const filters = [filterOf({ type: 'equals', field: 'attribute.__proto__', values: ['toString'] })]
    expect((await searcherOver(products).run(planOf({ filters }))).total).toBe(1)
  })
})

describe('typos', () => {
  const products = named(
    'Wireless keyboard',
    'Smart watch',
    'Headphones',
    'Leather belt',
    'Steel bolt',
    'Cotton T-shirt',
    'Tea mug',
  )

  test.each([
    ['keybaord', 'A', 'keyboard'],
    ['wirless kyeboadr', 'A', 'wireless,keyboard'],
    ['smartwatch', 'B', 'smart watch'],
    ['head phones', 'C', 'headphones'],
    ['leather bult', 'D', 'belt'],
    ['steel bult', 'E', 'bolt'],
    ['t-shrit', 'F', 't-shirt'],
    ['mgu', 'G', 'mug'],
    ['bolt', 'E', ''],
    ['rug', '', ''],
  ])('%s', async (query, found, corrections) => {
    expect(await find(products, query, { typos: true })).toBe(found)
    expect((await run(products, query, { typos: true })).corrections.map(({ text }) => text).join()).toBe(corrections)
  })

  test('are off unless asked for', async () => expect(await find(products, 'keybaord')).toBe(''))

  test('never name a word that only hidden or deleted products have', async () => {
    const hide = {
      condition: { type: 'not', condition: { type: 'ids', ids: ['A'] } },
      origin: { kind: 'entitlement', label: '' },
    }
    const text = textQuery('keybaord', { typos: true })
    expect((await searcherOver(products).run(planOf({ text, filters: [hide] }))).corrections).toEqual([])
    expect(await searcherOver(products).complete('keyb', [hide], 5)).toEqual([])
    const deleted = searcherOver(products, { deltas: [new Map([['A', null]])] })
    expect((await deleted.run(planOf({ text }))).corrections).toEqual([])
    expect(await deleted.respell(['keybaord'], text.fields, 5)).toEqual([])
  })

  test('respellings come likeliest first', async () => {
    expect(await searcherOver(products).respell(['steel', 'bult'], textQuery('').fields, 5)).toEqual([
      ['steel', 'bolt'],
      ['steel', 'belt'],
    ])
  })
})

test('suggestions finish the last word from the products that have the others, then add the next', async () => {
  const searcher = searcherOver(named('Laptop bag', 'Laptop bags for men', 'Laptop stand', 'Lamp base', 'Crêpe pan'))
  const complete = async (typed) => (await searcher.complete(typed, [], 4)).map(({ text, count }) => `${text} ${count}`)
  expect(await complete('La')).toEqual(['laptop 3', 'lamp 1', 'laptop bag 2', 'laptop stand 1'])
  expect(await complete('laptop ba')).toEqual(['laptop bag 2'])
  expect(await complete('crep')).toEqual(['crêpe 1', 'crêpe pan 1'])
})

test.each([
  ['Große Kühlbox', 'kuhlbox', ['Kühlbox']],
  ['😀 Cre\u0302pe pans', 'pan crêpe', ['Cre\u0302pe', 'pans']],
  ['Drill <b>sale</b> & case', 'drill sale', ['Drill', 'sale']],
  ['T-shirt (T) and a shirt', 'tshirt', ['T-shirt']],
  ['Hose 3/8" x 8 m', '3/8in', ['3/8"']],
  ['A 12 ounce mug, 12 of them', '12oz', ['12 ounce']],
  ['A Wi-Fi plug', 'wifi', ['Wi-Fi']],
  ['Quick dry towel', 'dries', ['dry']],
  ['Set of four, 12 ounces each', '12oz', ['12 ounces']],
])('highlights in %s come from source offsets', async (name, query, marked) => {
  const { spans } = (await run(named(name), query)).hits[0].highlights.get('name')
  expect(spans.map(([start, end]) => name.slice(start, end))).toEqual(marked)
})

test('highlighting stops once it is past what will be shown', async () => {
  const plan = planOf({ text: textQuery('mug'), highlight: ['name'], highlightReach: 12 })
  const [hit] = (await searcherOver(named('A tall blue mug, a mug that is much more than a mug')).run(plan)).hits
  expect(hit.highlights.get('name').spans).toEqual([
    [12, 15],
    [19, 22],
  ])
})

test('values that differ only in letter case or in being text are one facet value, in its commonest spelling', async () => {
  const values = [' BLACK', 'Black', 'Black', 10, '10', '9', 'écru', 'Fawn']
  const searcher = searcherOver(values.map((value, index) => ({ id: `P${index}`, name: 'X', attributes: { value } })))
  const facet = { key: 'v', type: 'values', field: 'attribute.value', limit: 9, order: 'name', include: [] }
  const { facets } = await searcher.run(planOf({ facets: [facet] }))
  expect(facets[0].values.map(({ value, count }) => `${value} ${count}`)).toEqual([
    '9 1',
    '10 2',
    'Black 3',
    'écru 1',
    'Fawn 1',
  ])
  const filters = [filterOf({ type: 'equals', field: 'attribute.value', values: ['black', '10'] })]
  expect((await searcher.run(planOf({ filters }))).total).toBe(5)
})

test('terms are listed with the number of live products that have them', () => {
  const products = named('Lamps', 'Lamp, ladder', 'Lantern').map((product) => ({ ...product, brand: 'Aro' }))
  const { snapshot } = searcherOver(products, { deltas: [new Map([['C', null]])] })
  expect(listTerms(snapshot, 'name', (term) => term.startsWith('la'))).toEqual([
    { term: 'ladder', count: 1 },
    { term: 'lamp', count: 2 },
  ])
  expect(listTerms(snapshot, 'mfName_ntk', () => true)).toEqual([{ term: 'aro', count: 2 }])
})
