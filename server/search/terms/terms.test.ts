import { expect, test } from 'vitest'
import { named, testShop } from '@/server/testing/shop'

const all = (q) => ({ q, match: 'all' })

test('a synonym of several words matches as a phrase, both ways', async () => {
  const products = named({ A: 'Water closet seat', B: 'Closet rail, water resistant', C: 'Loo brush' })
  const shop = await testShop(products, { config: { synonyms: [['loo', 'water closet']] } })
  expect(await shop.ids('loo')).toEqual(['C', 'A'])
  expect(await shop.ids(all('water closet brush'))).toEqual(['C'])
})

test('the typed word outranks its synonym, even when the synonym is rarer', async () => {
  const products = named({ A: 'Brass faucet', B: 'Brass tap', C: 'Steel tap', D: 'Garden tap' })
  const shop = await testShop(products, { config: { synonyms: [['tap', 'faucet']] } })
  expect(await shop.ids('tap')).toEqual(['B', 'C', 'D', 'A'])
  expect((await shop.ids('faucet'))[0]).toBe('A')
})

test('several synonyms apply in one query, with stemming, in every match mode', async () => {
  const synonyms = [
    ['sofa', 'couch'],
    ['grey', 'gray'],
  ]
  const shop = await testShop(named({ A: 'Gray couch', B: 'Couch in gray', C: 'Red sofa', D: 'Lamp' }), {
    config: { synonyms },
  })
  const found = async (request) => (await shop.ids(request)).sort().join('')
  expect(await found(all('Grey sofas'))).toBe('AB')
  expect(await found({ q: 'grey sofa', match: 'exact' })).toBe('A')
  expect(await found({ q: 'grey sofa', match: 'any' })).toBe('ABC')
  expect(await found({ q: 'sofa', match: 'none' })).toBe('D')
  expect(await found({ q: 'couch', within: ['grey'] })).toBe('AB')
  expect(await found(all('couch -grey'))).toBe('C')
})

test('a term that is in many lists counts once towards the limit on synonyms', async () => {
  const products = Array.from({ length: 200 }, (_, at) => ({ id: `P${at}`, name: `model${at}` }))
  const shop = await testShop(products, { config: { synonyms: products.map(({ name }) => ['lamps', name]) } })
  expect((await shop.search(all('lamp'))).total).toBe(200)
})

test('"also search for" and "instead search for" work one way', async () => {
  const shop = await testShop(named({ A: 'Laptop', B: 'Chromebook', C: 'Notebook' }), {
    config: {
      alsoSearchFor: [{ terms: ['laptop'], searchFor: ['chromebook'] }],
      insteadSearchFor: [{ terms: ['notebook'], searchFor: ['laptop'] }],
    },
  })
  expect(await shop.ids('laptop')).toEqual(['A', 'B'])
  expect(await shop.ids('chromebook')).toEqual(['B'])
  expect(await shop.ids('notebook')).toEqual(['A'])
})

test('stop words are not needed, unless nothing else is left', async () => {
  const products = named({ A: 'The One kettle', B: 'Steel kettle', C: 'Dresser', D: 'Oak chest of drawers' })
  const shop = await testShop(products, {
    config: { stopWords: ['the', 'one', 'of'], synonyms: [['chest of drawers', 'dresser']] },
  })
  expect(await shop.ids(all('the one'))).toEqual(['A'])
  expect((await shop.ids(all('the kettle'))).sort()).toEqual(['A', 'B'])
  expect(await shop.ids({ q: 'the dresser', match: 'any' })).toEqual(['C', 'D'])
  expect((await shop.ids(all('chests drawers'))).sort()).toEqual(['C', 'D'])
})

test('a protected word is neither stemmed nor corrected', async () => {
  const shop = await testShop(named({ A: 'Reading glasses', B: 'Glass jar', C: 'Lantern' }))
  expect(await shop.ids('glasses')).toHaveLength(2)
  await shop.publish({ protectedWords: ['glasses', 'lanter'] })
  expect(await shop.ids('glasses')).toEqual(['A'])
  expect(await shop.ids('lanter')).toEqual([])
})

test('a landing page takes the whole search, and a term keeps to its language', async () => {
  const shop = await testShop(named({ A: 'Sofa' }), {
    config: {
      landingPages: [{ terms: ['returns policy'], url: '/help/returns' }],
      synonyms: [{ terms: ['sofa', 'canapé'], locale: 'fr' }],
    },
  })
  expect((await shop.search('Returns  policy!')).redirect).toBe('/help/returns')
  expect((await shop.search('sofa returns policy')).redirect).toBeUndefined()
  expect(await shop.ids('canape')).toEqual([])
  expect(await shop.ids('canape', { shopper: { locale: 'fr_FR' } })).toEqual(['A'])
})
