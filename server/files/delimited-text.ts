import { CsvError, type Options, parse } from 'csv-parse'
import { parse as parseAtOnce } from 'csv-parse/sync'
import { stringify } from 'csv-stringify/sync'
import { countLineBreaks, LineError } from './line-error'
import { type Remainder, takeRegularRecords } from './regular-records'
import { countKnownColumns, findHeader, type KnownColumn, type Row, SAMPLE_ROWS, type Sheet } from './table'
import { openText, type TextFile } from './text-file'

/** In the order that settles a tie: the comma comes last because it also turns up in titles and numbers. */
const SEPARATORS = ['\t', ';', '|', ',']
const LONGEST_ROW = 4 * 1024 * 1024
const UNCLOSED_QUOTE = 'A quotation mark (") opens a value here and is never closed.'

/** What a spreadsheet would run as a formula, or what would be mistaken for a guarded formula. */
const FORMULA = /^'*[=+\-@\t\r]/

export const parserOptions = (separator: string): Options => ({
  delimiter: separator,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // An inch mark in an unquoted value is just text.
  relax_quotes: true,
  ltrim: true,
  max_record_size: LONGEST_ROW,
})

function cellText(raw: string): string {
  const text = raw.trim()
  if (text[0] === "'" && FORMULA.test(text)) return text.slice(1)
  // ="0071" is how exports keep a spreadsheet from dropping the zeros.
  if (text[0] === '=') return /^="([^"]*)"$/.exec(text)?.[1] ?? text
  // A space after the closing quotation mark leaves the marks on.
  return raw.endsWith(' ') ? (/^"([^"]*)"$/.exec(text)?.[1] ?? text) : text
}

/** Lower is worse: a separator should give known column names, and then rows of one width. */
function rateSeparator(head: string, separator: string, isKnown: KnownColumn): number[] {
  const records: string[][] = parseAtOnce(head, { ...parserOptions(separator), to: 60, skip_records_with_error: true })
  const rows = records.map((cells, line) => ({ line, cells }))
  const header = findHeader(rows, isKnown)
  const known = header ? countKnownColumns(header, isKnown) : 0
  const width = header?.cells.length ?? 0
  return [known, width > 1 ? records.filter((cells) => cells.length === width).length : 0, width]
}

function detectSeparator(head: string, isKnown: KnownColumn): string {
  const stated = /^"?sep=(.)"?[\r\n]/i.exec(head)?.[1]
  if (stated) return stated
  const [best] = SEPARATORS.map((separator) => ({ separator, rating: rateSeparator(head, separator, isKnown) })).sort(
    ({ rating: a }, { rating: b }) => b[0] - a[0] || b[1] - a[1] || b[2] - a[2],
  )
  return best.rating[2] > 1 ? best.separator : ','
}

async function* readRows(text: TextFile, separator: string): AsyncGenerator<Row> {
  let line = 1
  let rows: Row[] = []
  const takeRecord = (record: string[]): null => {
    const start = line++
    const cells = record.map((raw) => {
      if (raw === '') return raw
      if (!raw.includes('\n') && !raw.includes('\r')) return cellText(raw)
      // The parser keeps an opening mark that a later row's mark seemed to close. Those rows would vanish in here.
      if (/^"[^"\r\n]*[\r\n]/.test(raw) && /[\r\n][^"]*[,;|\t]"/.test(raw))
        throw new LineError(line - 1, UNCLOSED_QUOTE)
      line += countLineBreaks(raw)
      return cellText(raw.replace(/\r\n?/g, '\n'))
    })
    const isSeparatorHint = start === 1 && /^sep=.?$/i.test(cells[0])
    if (!isSeparatorHint && cells.some((cell) => cell !== '' && cell !== '\x1a')) rows.push({ line: start, cells })
    return null
  }
  const parser = parse({ ...parserOptions(separator), on_record: takeRecord })
  // Each failure also reaches the callback of the write that caused it.
  parser.on('error', () => {}).resume()
  const feed = (chunk?: Buffer): Promise<void> =>
    new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => (error ? reject(error) : resolve())
      if (chunk === undefined) parser.end(done)
      else parser.write(chunk, done)
    })

  // From its first irregular record on, the file is the parser's.
  let rest: Remainder = { bytes: Buffer.alloc(0), isIrregular: !SEPARATORS.includes(separator) }
  try {
    for await (const chunk of text.read()) {
      rest.bytes = Buffer.concat([rest.bytes, Buffer.from(chunk.replaceAll('\0', ''))])
      if (!rest.isIrregular) rest = takeRegularRecords(rest.bytes, separator.charCodeAt(0), takeRecord)
      if (rest.isIrregular) {
        await feed(rest.bytes)
        rest.bytes = Buffer.alloc(0)
      }
      yield* rows
      rows = []
    }
    await feed(rest.bytes)
    await feed()
    yield* rows
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const tooLong = `This row is longer than 4 MB. Look for a quotation mark (") that is never closed.`
    throw new LineError(line, error.code === 'CSV_MAX_RECORD_SIZE' ? tooLong : UNCLOSED_QUOTE)
  }
}

/** Reads text that is separated by commas, semicolons, tabs or bars. `isKnown` helps to tell which. */
export async function openDelimited(text: TextFile, isKnown: KnownColumn = () => false): Promise<Sheet> {
  const separator = detectSeparator(text.head, isKnown)
  const sample: Row[] = []
  for await (const row of readRows(text, separator)) if (sample.push(row) === SAMPLE_ROWS) break
  return { separator, sample, rows: () => (sample.length < SAMPLE_ROWS ? sample : readRows(text, separator)) }
}

/** Every row of a small file, with the header and any title rows. `findHeader` tells them apart. */
export async function readDelimited(bytes: Uint8Array, isKnown?: KnownColumn): Promise<Row[]> {
  const rows: Row[] = []
  for await (const row of (await openDelimited(await openText(() => [bytes]), isKnown)).rows()) rows.push(row)
  return rows
}

/**
 * CSV that a spreadsheet opens as UTF-8 and in which no text runs as a formula. The readers above undo the guard.
 * `continues` is for rows that follow others in one file.
 */
export function writeCsv(
  rows: readonly (readonly (string | number)[])[],
  { continues = false }: { continues?: boolean } = {},
): string {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell)),
  )
  return stringify(guarded, { bom: !continues, record_delimiter: 'windows', quoted_match: /[;|\t\r\n]/ })
}
