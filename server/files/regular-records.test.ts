import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parserOptions } from './delimited-text'
import { takeRegularRecords } from './regular-records'

function outcome(read) {
  try {
    // The readers trim every value, and Unicode has more spaces than the parser knows.
    return read().map((record) => record.map((value) => value.trimStart()))
  } catch (error) {
    return error.code
  }
}

test('what is taken, and then the rest as the forgiving parser reads it, is what that parser reads of the whole', () => {
  let taken = 0
  const unit = fc.constantFrom(...',,,\t"\n\r aé€\u00a0', '\r\n', '"a"', '"b,\n""c"', '""')
  const property = fc.property(
    fc.string({ unit, maxLength: 14 }),
    fc.constantFrom(',', '\t'),
    fc.nat(30),
    (text, separator, cut) => {
      const bytes = Buffer.from(text)
      const records = []
      const take = (some) => takeRegularRecords(some, separator.charCodeAt(0), (record) => records.push(record))
      const first = take(bytes.subarray(0, cut))
      const joined = Buffer.concat([first.bytes, bytes.subarray(cut)])
      const rest = first.isIrregular ? joined : take(joined).bytes
      taken += records.length
      const options = parserOptions(separator)
      expect(outcome(() => [...records, ...parse(rest, options)])).toEqual(outcome(() => parse(bytes, options)))
    },
  )
  fc.assert(property, { seed: 1, numRuns: 5000 })
  expect(taken).toBeGreaterThan(2000)
})
