import { distance } from 'fastest-levenshtein'
import { expect, test } from 'vitest'
import { temporaryFolder } from '@/server/testing/temporary'
import { evaluate, evaluateTypos } from './evaluate'
import { readJudgedSet } from './judged-set'
import { misspellings } from './misspell'

const QUERIES = 'query_id\tquery\n1\t"rain coat" red\n2\t3/8" hose\n'
const QRELS = 'query_id\tproduct_id\tgrade\n1\t007\t3\n1\tB\t1\n2\tC\t0\n'
const read = (files) => readJudgedSet(temporaryFolder({ 'queries.tsv': QUERIES, 'qrels.tsv': QRELS, ...files }))

test('scores the queries that have a relevant product, with the grade as the gain', async () => {
  const { queries } = await read()
  const { ndcg, skipped } = await evaluate(queries, async () => ['B', 'unjudged', '007'])
  expect(ndcg).toBeCloseTo((1 + 3 / 2) / (3 + 1 / Math.log2(3)))
  expect(skipped).toBe(1)
})

test('reads the same set however it was saved', async () => {
  const { queries } = await read()
  expect(queries.map(({ query }) => query)).toEqual(['"rain coat" red', '3/8" hose'])
  for (const saved of [
    Buffer.from(`\ufeff${QUERIES.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'Our queries\n\nQuery\tQuery ID\n"""rain coat"" red"\t1\n"3/8"" hose"\t2\n',
    'query_id;query\n1;"""rain coat"" red"\n2;3/8" hose\n',
  ]) {
    expect((await read({ 'queries.tsv': saved })).queries).toEqual(queries)
  }
})

test('reads grades with an exponent and ids with a NUL, and names a guessed encoding', async () => {
  const qrels = Buffer.from(`${QRELS}2\tcrêpe\0\t2.000e+00\n`, 'latin1')
  const { queries, warnings } = await read({ 'qrels.tsv': qrels })
  expect(queries[1].grades.get('crêpe')).toBe(2)
  expect(warnings).toEqual([expect.stringMatching(/qrels\.tsv: .* was read as windows-1252/)])
})

test.each([
  ['query_id\tquery\n', 'It has no rows below its header.'],
  ['query_id,query\n1,sofa, green\n2,hose\n', 'Line 2: This row has more cells than the header.'],
])('refuses the queries %j', async (text, message) => {
  await expect(read({ 'queries.tsv': text })).rejects.toThrow(`queries.tsv: ${message}`)
})

test.each([
  ['9\tA\t1', 'Line 5: No query has the id "9".'],
  ['1\tA\tgood', 'Line 5: "good" is not a grade.'],
  ['1\tB\t2', 'Line 5: "B" already has another grade'],
  ['1\tA\t1e9', 'Line 5: "1e9" is not a grade.'],
  ['1\tA\t1\t2', 'Line 5: This row has more cells than the header.'],
  ['1\t\x1b[32mA\t1', 'Line 5: product_id holds an invisible control character.'],
  ['1\tA', 'Line 5: grade is empty.'],
])('refuses the judgment %j', async (line, message) => {
  await expect(read({ 'qrels.tsv': QRELS + line })).rejects.toThrow(`qrels.tsv: ${message}`)
})

test('a misspelling is one slip in a longer word, and is scored by what it keeps', async () => {
  const slips = misspellings('red kitchen mat')
  expect(slips.map((text) => distance(text, 'red kitchen mat'))).toEqual([1, 1, 1, 2])
  for (const text of slips) expect(text).toMatch(/^red k\w+ mat$/)
  const rank = async (query) => (query === 'kitchen' ? ['A', 'B'] : ['B', 'C'])
  expect(await evaluateTypos(['kitchen', 'tv'], rank)).toEqual({ overlap: 0.5, misspellings: 4 })
})
