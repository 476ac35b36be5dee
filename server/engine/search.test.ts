import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bruteForce } from '@/server/testing/brute-force'
import { planOf, searcherOver, textQuery } from '@/server/testing/engine'
import { productsAfter, randomHistory, randomPlan } from '@/server/testing/random-catalog'

const searcherAfter = ([base, ...deltas]) => searcherOver(productsAfter([base]), { deltas })
const idsOf = ({ hits }) => hits.map((hit) => hit.product.id)
const product = (factors) => factors.reduce((all, { factor }) => all * factor, 1)
const plans = fc.array(randomPlan, { minLength: 6, maxLength: 6 })

test('any plan on any base and deltas gives what a brute-force search of the final catalog does', async () => {
  let hitsSeen = 0
  const property = fc.asyncProperty(randomHistory, plans, async (history, plans) => {
    const searcher = searcherAfter(history)
    for (const plan of plans) {
      const result = await searcher.run({ ...plan, explain: true })
      const scores = new Map(result.hits.map((hit) => [hit.product.id, hit.score]))
      const expected = bruteForce(productsAfter(history), plan, (id) => scores.get(id))
      expect(idsOf(result)).toEqual(expected.hits.map(({ id }) => id))
      expect(result.total).toBe(expected.hits.length)
      expect(result.facets).toEqual(expected.facets)
      result.hits.forEach(({ variantId, score, explanation }, index) => {
        expect(expected.hits[index].variantIds).toContain(variantId)
        expect(product(explanation.boosts)).toBe(expected.hits[index].boost)
        const sum = plan.text ? explanation.words.reduce((all, word) => all + word.score, 0) : 1
        if (score > 0) expect(score).toBeCloseTo(sum * product(explanation.factors) * product(explanation.boosts), 3)
      })
      hitsSeen += result.total
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 120 })
  expect(hitsSeen).toBeGreaterThan(1500)
})

test('pages of any size add up to the whole list, and diagnose gives each rank', async () => {
  const property = fc.asyncProperty(
    randomHistory,
    plans,
    fc.integer({ min: 1, max: 4 }),
    async (history, plans, limit) => {
      const searcher = searcherAfter(history)
      for (const plan of plans) {
        const whole = idsOf(await searcher.run(plan))
        const paged = []
        for (let offset = 0; offset <= whole.length; offset += limit) {
          paged.push(...idsOf(await searcher.run({ ...plan, offset, limit })))
        }
        expect(paged).toEqual(whole)
        for (const { id } of productsAfter(history)) {
          expect((await searcher.diagnose(plan, id)).rank ?? 0).toBe(whole.indexOf(id) + 1)
        }
      }
    },
  )
  await fc.assert(property, { seed: 2, numRuns: 25 })
})

test('results that are read after other searches are those that would have been read at once', async () => {
  const property = fc.asyncProperty(randomHistory, plans, async (history, plans) => {
    const searcher = searcherAfter(history)
    const read = (result) => [result.hits.map(({ product, score }) => [product.id, score]), result.facets]
    const atOnce = []
    for (const plan of plans) atOnce.push(read(await searcher.run(plan)))
    expect((await Promise.all(plans.map((plan) => searcher.run(plan)))).map(read)).toEqual(atOnce)
  })
  await fc.assert(property, { seed: 3, numRuns: 25 })
})

test('matches are found all through a catalog of many windows, and in its delta', async () => {
  const nameOf = (number) => `${number % 997 === 0 ? 'oak' : 'pine'} ${number % 2 === 0 ? 'desk' : 'lamp'}`
  const products = Array.from({ length: 17_000 }, (_, number) => ({ id: `P${10_000 + number}`, name: nameOf(number) }))
  const searcher = searcherOver(products, {
    deltas: [
      new Map([
        ['P10000', null],
        ['Q', { id: 'Q', name: 'oak desk' }],
      ]),
    ],
  })
  const run = (changes) => searcher.run(planOf({ text: textQuery('desk oak', changes) }))
  expect(idsOf(await run({}))).toEqual([
    'P11994',
    'P13988',
    'P15982',
    'P17976',
    'P19970',
    'P21964',
    'P23958',
    'P25952',
    'Q',
  ])
  expect((await run({ minimumMatch: 1 })).total).toBe(8509)
})

test('phrases and denials are found among words so late that each takes two units of the forward index', async () => {
  const wordOf = (number) => `q${[...number.toString(10)].map((digit) => 'bcdfghjkmn'[digit]).join('')}`
  const words = Array.from({ length: 17_000 }, (_, number) => wordOf(number))
  const searcher = searcherOver([
    { id: 'A', name: 'list', description: words.join(' ') },
    { id: 'B', name: 'oak desk without drawer' },
    { id: 'C', name: 'desk oak with drawer' },
    { id: 'D', name: 'shelf', attributes: { material: 'oak', fits: 'desk' } },
  ])
  const idsFor = async (text, changes) => idsOf(await searcher.run(planOf({ text: textQuery(text, changes) }))).sort()
  const phrase = (text) => idsFor(text, { phrases: [{ from: 0, to: 2 }] })
  for (let at = 16_370; at < 16_400; at++) {
    expect(await phrase(`${words[at]} ${words[at + 1]}`)).toEqual(['A'])
    // A late word's second unit is also the whole of an early word.
    expect(await phrase(`${words[at % 16_384]} ${words[at + 2]}`)).toEqual([])
    expect(await phrase(`${words[at + 1]} ${words[at]}`)).toEqual([])
  }
  expect(await phrase('oak desk')).toEqual(['B'])
  expect(await idsFor('desk', { negated: ['drawer'] })).toEqual(['B', 'D'])
})

test('pages agree across the edge of the products that are scored for proximity', async () => {
  const names = ['oak desk', 'desk of oak', 'oak wall lamp desk', 'oak desk lamp with a shade']
  const searcher = searcherOver(
    Array.from({ length: 300 }, (_, index) => ({ id: `P${index}`, name: names[index % 4] })),
  )
  const plan = planOf({ text: textQuery('oak desk'), limit: 300 })
  const paged = []
  for (let offset = 0; offset < 300; offset += 23)
    paged.push(...idsOf(await searcher.run({ ...plan, offset, limit: 23 })))
  expect(paged).toEqual(idsOf(await searcher.run(plan)))
  expect(new Set(paged).size).toBe(300)
})
