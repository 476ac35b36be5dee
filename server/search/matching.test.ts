import { describe, expect, test } from 'vitest'
import { named, testShop } from '@/server/testing/shop'

const all = (q) => ({ q, match: 'all' })

describe('match modes', () => {
  const products = named({
    A: 'Red rain coat',
    B: 'Coat for rain, red',
    C: 'Blue rain coat',
    D: 'Red scarf',
    E: 'Green hat',
  })

  test('any, all, exact and none, with a minimum match, phrases and search within results', async () => {
    const shop = await testShop(products)
    const found = async (request) => (await shop.ids(request)).sort().join('')
    const q = 'red rain coat'
    expect(await found({ q, match: 'any' })).toBe('ABCD')
    expect(await found({ q, match: 'any', minMatch: '2' })).toBe('ABC')
    expect(await found({ q, match: 'all' })).toBe('AB')
    expect(await found({ q, match: 'exact' })).toBe('A')
    expect(await found({ q, match: 'none' })).toBe('E')
    expect(await found(all('"rain coat"'))).toBe('AC')
    expect(await found({ q: 'coat', within: ['red'] })).toBe('AB')
    expect(await found({ within: ['red', 'scarf'] })).toBe('D')
    expect(await found('')).toBe('ABCDE')
    expect(await found('*')).toBe('ABCDE')
    expect(await found('?!')).toBe('')
    expect(await shop.ids(all(q))).toEqual(['A', 'B'])
  })

  test('auto needs every word, and says so when it had to ask for fewer', async () => {
    const shop = await testShop([
      ...products,
      ...Array.from({ length: 12 }, (_, i) => ({ id: `W${i}`, name: 'Wool coat' })),
    ])
    expect(await shop.search('wool coat')).toMatchObject({ total: 12 })
    expect((await shop.search('wool coat')).relaxed).toBeUndefined()

    const relaxed = await shop.search('wool coat zebra')
    expect(relaxed).toMatchObject({ total: 12, relaxed: { words: { required: 2, of: 3 } } })
    expect((await shop.ids('red rain coat')).slice(0, 2)).toEqual(['A', 'B'])
    expect(await shop.ids({ q: 'wool coat zebra', minMatch: '100%' })).toEqual([])
  })

  test('auto and any do not count filler words, but all does', async () => {
    const shop = await testShop(products)
    expect((await shop.search({ q: 'coat for the rain', minMatch: '100%' })).total).toBe(3)
    expect(await shop.ids({ q: 'hat for', match: 'any' })).toEqual(['E'])
    expect(await shop.ids(all('coat for rain'))).toEqual(['B'])
    expect(await shop.ids('for')).toEqual(['B'])
  })

  test('auto looks further when most of the products that have every word have them only in passing', async () => {
    const sheet = { ports: 'power, network, external display and an optical drive' }
    const shop = await testShop([
      ...Array.from({ length: 12 }, (_, i) => ({ id: `P${i}`, name: 'Printer', attributes: sheet })),
      ...named({ A: 'External drive', B: 'Portable drive' }),
    ])
    expect(await shop.search('external drive')).toMatchObject({ total: 14, relaxed: { words: { required: 1 } } })
  })

  test('ticking a facet value never relaxes the search', async () => {
    const shop = await testShop([
      ...Array.from({ length: 12 }, (_, i) => ({ id: `W${i}`, name: 'Wool coat', brand: i === 0 ? 'Aro' : 'Bex' })),
      { id: 'R', name: 'Rain coat', brand: 'Aro' },
    ])
    expect(await shop.ids({ q: 'wool coat', filters: ['brand:Aro'] })).toEqual(['W0'])
  })
})

test('the default scope is every text of a product, the name weighing most', async () => {
  const shop = await testShop([
    { id: 'long', name: 'Chair', longDescription: 'Made of walnut' },
    { id: 'name', name: 'Walnut table' },
    { id: 'short', name: 'Stool', description: 'Walnut seat' },
    { id: 'brand', name: 'Lamp', brand: 'Walnut' },
    { id: 'category', name: 'Bowl', category: ['Walnut', 'Bowls'] },
    { id: 'keyword', name: 'Tray', keywords: ['walnut'] },
    { id: 'attribute', name: 'Shelf', attributes: { wood: 'walnut' } },
    { id: 'other', name: 'Rug' },
    { id: 'unpublished', name: 'Walnut desk', published: false },
  ])
  const ids = await shop.ids('walnut')
  expect(ids.toSorted()).toEqual(['attribute', 'brand', 'category', 'keyword', 'long', 'name', 'short'])
  expect(ids.indexOf('name')).toBeLessThan(ids.indexOf('short'))
  expect(ids.at(-1)).toBe('long')
})

describe('codes, units and text', () => {
  test('a part number is found however it is punctuated, and never brings its neighbours', async () => {
    const shop = await testShop(['70-118', '70-119', '71-118'].map((id) => ({ id, name: 'Hinge' })))
    for (const q of ['70-118', '70118', '70 118', '70.118']) {
      expect(await shop.ids(all(q)), q).toEqual(['70-118'])
      expect((await shop.ids(q))[0], q).toBe('70-118')
    }
    expect(await shop.ids('70-118')).toEqual(['70-118'])
    expect(await shop.ids('70-117')).toEqual([])
  })

  test('a piece of a code counts for less than a word', async () => {
    const shop = await testShop(named({ A: 'FA831AA battery', B: 'AA battery, pack of twelve' }))
    expect(await shop.ids('aa battery')).toEqual(['B', 'A'])
  })

  test('a fraction is one value, and its inch mark opens no phrase', async () => {
    const shop = await testShop(named({ A: '3/8" hose', B: 'Hose, 8 m, 3 pack' }))
    for (const q of ['3/8 hose', '3/8" hose', '⅜ hose']) {
      expect(await shop.ids(all(q)), q).toEqual(['A'])
      expect((await shop.ids(q))[0], q).toBe('A')
    }
  })

  test('accents do not matter, and highlights keep them and escape markup', async () => {
    const shop = await testShop(named({ A: 'Crêpe pan', B: 'Große Kühlbox', C: 'Drill <b>sale</b> & case' }))
    for (const q of ['crepe', 'CRÊPE', 'cre\u0302pe']) expect(await shop.ids(q), q).toEqual(['A'])
    expect((await shop.search('kuhlbox')).hits[0].highlights).toEqual({ name: 'Große <mark>Kühlbox</mark>' })
    expect((await shop.search('drill')).hits[0].highlights.name).toBe(
      '<mark>Drill</mark> &lt;b&gt;sale&lt;/b&gt; &amp; case',
    )
    expect((await shop.search({ q: 'drill', highlight: false })).hits[0].highlights).toBeUndefined()
  })

  test('a long description is highlighted around its first match', async () => {
    const filler = 'plain words '.repeat(40)
    const shop = await testShop([{ id: 'A', name: 'Pan', description: `${filler}copper base ${filler}` }])
    const { description } = (await shop.search('copper')).hits[0].highlights
    expect(description).toMatch(/^… (plain|words) .*<mark>copper<\/mark> base .* …$/)
    expect(description.length).toBeLessThan(300)
  })

  test('any word is safe as a query, a field name or a value', async () => {
    const attributes = JSON.parse('{"__proto__": "constructor", "toString": "valueOf"}')
    const shop = await testShop([{ id: 'constructor', name: 'Constructor set', attributes }, ...named({ B: 'Ball' })])
    expect(await shop.ids('constructor')).toEqual(['constructor'])
    expect(await shop.ids('hasOwnProperty')).toEqual([])
    const { facets, total } = await shop.search({ filters: ['__proto__:constructor'], facets: ['toString', 'valueOf'] })
    expect(total).toBe(1)
    expect(facets.map(({ values }) => values.map(({ value }) => value))).toEqual([['valueOf'], []])
    await expect(shop.search({ sort: 'constructor' })).rejects.toThrow('There is no sort "constructor"')
    await expect(shop.search({ profile: '__proto__' })).rejects.toThrow('There is no profile')
  })
})

describe('negation', () => {
  const products = named({
    lit: 'Ceiling fan with light',
    plain: 'Ceiling fan',
    said: 'Ceiling fan without light',
    shirt: 'Listen without prejudice shirt',
    lamp: 'Night light',
  })

  test('leaves out what has the word, and keeps what says it has not', async () => {
    const shop = await testShop(products)
    expect((await shop.ids(all('fan without light'))).sort()).toEqual(['plain', 'said'])
    expect((await shop.ids('fan without light')).slice(0, 2).sort()).toEqual(['plain', 'said'])
    expect(await shop.ids(all('ceiling fan -light'))).not.toContain('lit')
    expect(await shop.ids('listen without prejudice')).toEqual(['shirt'])
  })

  test('a mention in passing only lowers the rank, unless the word has a minus sign', async () => {
    const shop = await testShop([
      { id: 'A', name: 'Wine glass', description: 'Hold it by the stem' },
      { id: 'B', name: 'Wine glass', description: 'Holds plenty of good wine' },
      { id: 'C', name: 'Wine glass', description: 'A stemless one for the terrace' },
    ])
    expect(await shop.ids('glass without stems')).toEqual(['C', 'B', 'A'])
    expect(await shop.ids('glass -stem')).toEqual(['C', 'B'])
  })

  test('is given up when it leaves nothing', async () => {
    const shop = await testShop(products)
    expect(await shop.search('night without light')).toMatchObject({ relaxed: { ignoredNegations: ['light'] } })
  })
})

describe('spelling', () => {
  const products = [
    { id: 'A', name: 'Coffee grinder', brand: 'Aro' },
    { id: 'B', name: 'Coffee mug', brand: 'Bex' },
    { id: 'C', name: 'Toothbrush holder', brand: 'Aro' },
    { id: 'D', name: 'Rain coat', brand: 'Aro' },
  ]

  test('auto finds misspelt, split and joined words, and says what it searched for', async () => {
    const shop = await testShop(products)
    const response = await shop.search('cofee grindr')
    expect(response.hits[0]).toMatchObject({
      id: 'A',
      highlights: { name: '<mark>Coffee</mark> <mark>grinder</mark>' },
    })
    expect(response.relaxed.correctedQuery).toBe('coffee grinder')
    expect(await shop.ids('tooth brush')).toEqual(['C'])
    expect(await shop.ids('raincoat')).toEqual(['D'])
    expect(await shop.ids({ q: 'cofee', typos: false })).toEqual([])
    expect(await shop.ids({ q: 'grindr', match: 'all', typos: true })).toEqual(['A'])
  })

  test('a word that names a product is not taken for a slip', async () => {
    const boats = Array.from({ length: 8 }, (_, i) => ({ id: `B${i}`, name: 'Red boat' }))
    const shop = await testShop([...products, ...boats])
    expect((await shop.search('red coat')).relaxed.correctedQuery).toBeUndefined()
  })

  test('a corrected search gets the rules and synonyms of the right spelling', async () => {
    const rules = [
      { name: 'Pin', when: { match: 'is', keywords: ['coffee'] }, actions: [{ type: 'pin', product: 'D' }] },
    ]
    const shop = await testShop(products, { config: { rules, synonyms: [['coffee', 'toothbrush']] } })
    expect(await shop.ids('cofee')).toEqual(await shop.ids('coffee'))
    expect(await shop.ids('cofee')).toHaveLength(4)
  })

  test('"did you mean" doubts a known word by one edit, and not at all when it is common', async () => {
    const named = (name, count) => Array.from({ length: count }, (_, at) => ({ id: `${name}${at}`, name }))
    const offered = async (typed, count) => {
      const shop = await testShop([...named(typed, count), ...named('marbles pouch', 2)])
      return (await shop.search(all(`${typed} pouch`))).didYouMean
    }
    expect(await offered('garbles', 300)).toEqual(['marbles pouch'])
    expect(await offered('garbles', 301)).toBeUndefined()
    expect(await offered('gurbles', 3)).toBeUndefined()
  })

  test('"did you mean" offers only what has results under the same filters and rules', async () => {
    const shop = await testShop(products)
    expect(await shop.search(all('cofee mug'))).toMatchObject({ total: 0, didYouMean: ['coffee mug'] })
    expect((await shop.search({ ...all('cofee mug'), filters: ['brand:Aro'] })).didYouMean).toBeUndefined()
    expect((await shop.search(all('cofee coat'))).didYouMean).toBeUndefined()

    await shop.publish({ rules: [{ name: 'Hide', actions: [{ type: 'hide', product: 'C' }] }] })
    expect(JSON.stringify(await shop.search('tothbrush'))).not.toContain('toothbrush')
  })
})

describe('paging and sorting', () => {
  const products = Array.from({ length: 25 }, (_, i) => ({
    id: `P${i}`,
    name: 'Mug',
    price: i % 5 ? i % 3 : undefined,
  }))

  test('pages never repeat or drop a product, and missing values sort last', async () => {
    const shop = await testShop(products)
    for (const sort of ['relevance', 'price_asc', 'price_desc', 'name_desc']) {
      const pages = await Promise.all([1, 2, 3, 4, 5].map((page) => shop.search({ q: 'mug', sort, page, pageSize: 7 })))
      const hits = pages.flatMap((page) => page.hits)
      expect(hits.map(({ id }) => id).sort()).toEqual(products.map(({ id }) => id).sort())
      if (!sort.startsWith('price')) continue
      const prices = products.flatMap(({ price }) => price ?? []).sort((a, b) => (sort === 'price_asc' ? a - b : b - a))
      expect(hits.map(({ price }) => price)).toEqual([...prices, ...Array(5).fill(undefined)])
    }
  })

  test('what is past a limit is refused by name', async () => {
    const shop = await testShop([])
    expect(await shop.search('mug')).toMatchObject({ total: 0, hits: [] })
    for (const [request, message] of [
      [{ q: 'a'.repeat(1001) }, 'q: Use at most 1000 characters.'],
      [{ q: 'a '.repeat(65) }, 'q: Use at most 64 words.'],
      [{ pageSize: 251 }, 'pageSize: Use a whole number from 0 to 250.'],
      [{ page: 5000 }, 'page: Paging reaches the first 100000 results.'],
      [{ sort: 'price_acs' }, 'Did you mean "price_asc"?'],
      [{ filters: ['brand'] }, 'is not FIELD:VALUE'],
      [{ filters: ['price:cheap'] }, 'price takes a number or a range'],
      [{ minMatch: 'most' }, 'minMatch: Use a count'],
    ]) {
      await expect(shop.search(request)).rejects.toThrow(message)
    }
  })
})
