// Most delimited files are regular throughout, and these are cut several times faster than a forgiving parser can.

const [QUOTE, CR, LF] = ['"', '\r', '\n'].map((character) => character.charCodeAt(0))
const LONGEST_RECORD = 256 * 1024

export interface Remainder {
  /** From the start of the first record that was not taken. */
  bytes: Buffer
  /** More bytes will not help: that record is for a forgiving parser. */
  isIrregular: boolean
}

/** The quotation mark that closes the one at `opening`, or -1. */
function closingQuote(bytes: Buffer, opening: number): number {
  let at = bytes.indexOf(QUOTE, opening + 1)
  while (at >= 0 && bytes[at + 1] === QUOTE) at = bytes.indexOf(QUOTE, at + 2)
  return at
}

/**
 * Takes the whole records of some UTF-8, for as long as each value is either quoted from end to end or starts with no
 * quotation mark. The values are new strings, so none keeps its file in memory.
 */
export function takeRegularRecords(bytes: Buffer, separator: number, take: (record: string[]) => void): Remainder {
  const { length } = bytes
  let start = 0
  let record: string[] = []
  const stop = (isIrregular: boolean): Remainder => ({
    bytes: bytes.subarray(start),
    isIrregular: isIrregular || length - start > LONGEST_RECORD,
  })
  for (let at = 0; at < length; at++) {
    const from = at
    if (bytes[at] === QUOTE) {
      at = closingQuote(bytes, at) + 1
      if (at === 0) break
      record.push(bytes.toString('utf8', from + 1, at - 1).replaceAll('""', '"'))
    } else {
      while (at < length && bytes[at] !== separator && bytes[at] !== LF && bytes[at] !== CR) at++
      const value = at === from ? '' : bytes.toString('utf8', from, at).trimStart()
      if (value !== '' && value[0] === '"') return stop(true)
      record.push(value)
    }
    if (bytes[at] === separator) continue
    // The line feed of a carriage return may be in the next bytes.
    if (at === length || (bytes[at] === CR && at + 1 === length)) break
    if ((bytes[at] !== CR && bytes[at] !== LF) || at - start > LONGEST_RECORD) return stop(true)
    if (bytes[at] === CR && bytes[at + 1] === LF) at++
    take(record)
    record = []
    start = at + 1
  }
  return stop(false)
}
