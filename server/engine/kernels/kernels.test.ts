import fc from 'fast-check'
import { expect, test } from 'vitest'
import { searcherOver, textQuery } from '@/server/testing/engine'
import { Column } from '../index/column'
import { accumulate } from '../query/accumulate'
import { bindQuery } from '../query/bound-query'
import { countValues } from '../query/counting'
import { Workspace } from '../query/workspace'

test('a query whose postings do not fit at once scores as one whose postings do', () => {
  const words = ['oak', 'pine', 'desk', 'lamp', 'table', 'shade']
  const productOf = (number) => ({
    id: `P${10_000 + number}`,
    name: words.filter((_, at) => number % (at + 2) === 0).join(' ') || 'plain',
    description: words[number % 5],
  })
  const products = Array.from({ length: 9000 }, (_, number) => productOf(number))
  const delta = new Map(
    [7, 30, 4998].map((number) => [`P${10_000 + number}`, { ...productOf(number), name: 'oak table' }]),
  )
  const { snapshot } = searcherOver(products, { deltas: [delta] })
  const alternatives = [{ from: 1, to: 2, text: 'table', weight: 0.7 }]
  for (const minimumMatch of [1, 2, 3]) {
    const query = bindQuery(snapshot, textQuery('oak desk shade', { minimumMatch, alternatives }))
    const [whole, inPasses] = [undefined, 2500].map((room) => {
      const work = new Workspace(snapshot.docCount + 1, room)
      return Array.from(accumulate(query, work), (doc) => [doc, work.scores[doc]])
    })
    expect(whole.length).toBeGreaterThan(100)
    expect(inPasses).toEqual(whole)
  }
})

test('the contenders hold the first few, whatever breaks their ties, and no more where numbers do', () => {
  const work = new Workspace(200)
  const keys = fc.array(fc.constantFrom(-Infinity, -2.5, -0, 0, 1e-40, 1, 1.5, 3e38, Infinity), { maxLength: 60 })
  const property = fc.property(keys, fc.nat(12), fc.nat(70), (keys, limit, tieLimit) => {
    work.scores.set(keys)
    const docs = Uint32Array.from(keys.keys()).reverse()
    const kept = [...work.contenders(docs, work.scores, limit, tieLimit)]
    const isSurelyAhead = (a, b) => keys[a] > keys[b] || (keys[a] === keys[b] && a < b && b < tieLimit)
    const possible = [...docs].filter((doc) => docs.filter((other) => isSurelyAhead(other, doc)).length < limit)
    expect(kept).toEqual(expect.arrayContaining(possible))
    if (tieLimit >= keys.length) expect(kept).toEqual(possible)
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

test('columns of every width are counted rightly, while their copies make way for one another', () => {
  const size = 70_000
  const snapshot = { docCount: size, rowCount: size, rowStarts: undefined }
  const docs = Uint32Array.of(0, 1, 2, 300, 69_999)
  const [narrow, middling, wide] = [7, 300, size].map((distinct) => {
    const { parts } = Column.ofNumbers(
      'n',
      Float64Array.from({ length: size }, (_, row) => row % distinct),
    )
    return { distinct, copy: () => new Column({ ...parts, cells: parts.cells.slice() }) }
  })
  const kept = [narrow, middling].map(({ distinct, copy }) => ({ distinct, column: copy() }))
  for (let round = 0; round < 70; round++) {
    for (const { distinct, column } of [...kept, { distinct: size, column: wide.copy() }]) {
      const { present, counts } = countValues(snapshot, column, { docs, rows: undefined })
      const counted = Array.from(present).flatMap((ordinal) => Array(counts[ordinal]).fill(column.value(ordinal)))
      expect(counted.sort()).toEqual(Array.from(docs, (doc) => doc % distinct).sort())
    }
  }
})
