// The price CSV: `catentry_id`, and then a column such as `price_USD_10001` for each currency and contract.
import { EndcapError } from '@/server/errors'
import { openDelimited, writeCsv } from '@/server/files/delimited-text'
import { LineError, quoted } from '@/server/files/line-error'
import {
  CURRENCY_CODES,
  type DecimalMark,
  decimalMarkOfCells,
  parseNumber,
  splitCurrency,
} from '@/server/files/numbers'
import { columnKey, type Row } from '@/server/files/table'
import { openText } from '@/server/files/text-file'
import { decimalsOf, problemWithAmount } from './money'

const MAX_PRICE_FILE_BYTES = 64 * 2 ** 20

export interface PriceColumn {
  currency: string
  /** A contract's id, or a price list's name. */
  owner: string
  /** By product, as the file names it. Null for a blank cell, which takes the price away. */
  amounts: Map<string, number | null>
}

const ID_COLUMNS = ['catentryid', 'id', 'productid', 'product', 'partnumber', 'sku']
const PRICE_COLUMN = /^price[\s_]+([a-z]{3})[\s_](.+)$/i

const isHeader = ({ cells }: Row): boolean =>
  cells.some((cell) => ID_COLUMNS.includes(columnKey(cell))) && cells.some((cell) => /^price/i.test(cell))

function readColumns({ line, cells }: Row): (PriceColumn | undefined)[] {
  const seen = new Set<string>()
  return cells.map((name) => {
    if (!/^price/i.test(name)) return undefined
    const [, code = '', written = ''] = PRICE_COLUMN.exec(name) ?? []
    const [currency, owner] = [code.toUpperCase(), written.trim()]
    if (!CURRENCY_CODES.has(currency)) {
      throw new LineError(
        line,
        `The column ${quoted(name)} must name a currency and a contract, as price_USD_10001 does.`,
      )
    }
    if (seen.has(`${currency} ${owner.toLowerCase()}`))
      throw new LineError(line, `The column ${quoted(name)} is there twice.`)
    seen.add(`${currency} ${owner.toLowerCase()}`)
    return { currency, owner, amounts: new Map() }
  })
}

/** The amount, or why the text is none. */
function readAmount(text: string, currency: string, mark: DecimalMark | undefined): number | null | string {
  // Not #N/A or NaN: a lookup that failed must not take a price away.
  if (/^[-–—]?$/.test(text)) return null
  const { amount: digits, currency: labelled = currency } = splitCurrency(text)
  if (labelled !== currency) return `It is in ${labelled}, not ${currency}.`
  const amount = parseNumber(digits, mark)
  if (amount === undefined) return 'It is not an amount.'
  if (amount === 'ambiguous')
    return 'It may have thousands or decimals. Write it without a thousands mark, and with all its decimals.'
  // A spreadsheet's formula can leave 6.1000000000000005 for 6.10.
  const exact = Number(amount.toPrecision(15))
  return problemWithAmount(exact, currency) ?? exact
}

/** All of the file, or an error that names the first line that is wrong. Other columns, such as names, are passed over. */
export async function readPriceFile(bytes: Uint8Array, chosenMark?: DecimalMark): Promise<PriceColumn[]> {
  if (bytes.length > MAX_PRICE_FILE_BYTES)
    throw new EndcapError('too_large', 'A price file can have at most 64 MB. Split it by contract.')
  const isKnown = (key: string): boolean => ID_COLUMNS.includes(key) || key.startsWith('price')
  const sheet = await openDelimited(await openText(() => [bytes]), isKnown)
  const rows: Row[] = []
  for await (const row of sheet.rows()) rows.push(row)
  const header = rows.find(isHeader)
  if (!header)
    throw new EndcapError(
      'invalid_input',
      'No row names the columns: catentry_id, and then columns such as price_USD_10001.',
    )
  const keys = header.cells.map(columnKey)
  const idAt = keys.indexOf(ID_COLUMNS.find((key) => keys.includes(key))!)
  const columns = readColumns(header)
  const data = rows.filter((row) => row.line > header.line && !isHeader(row))
  if (data.length === 0) throw new LineError(header.line, 'There are no rows below the header.')
  const shown = decimalMarkOfCells(data.slice(0, 2000).flatMap(({ cells }) => cells.filter((_, at) => columns[at])))
  // Semicolons hint at a language with decimal commas.
  const mark = chosenMark ?? shown ?? (sheet.separator === ';' ? undefined : '.')

  for (const { line, cells } of data) {
    const id = (cells[idAt] ?? '').replace(/^'(?=[\d=+@-])/, '').normalize()
    if (id === '') throw new LineError(line, `The row has no ${header.cells[idAt]}.`)
    if (/^\d[.,]\d+E\+\d\d$/.test(id))
      throw new LineError(line, `A spreadsheet has shortened the id ${id} to a number. Format the column as text.`)
    if (cells.slice(columns.length).some(Boolean)) {
      throw new LineError(
        line,
        'The row has more values than the header. An amount with a comma needs quotation marks.',
      )
    }
    for (const [at, column] of columns.entries()) {
      if (!column || cells[at] === undefined) continue
      const amount = readAmount(cells[at], column.currency, mark)
      const place = `${quoted(cells[at])} in the column ${quoted(header.cells[at])}`
      if (typeof amount === 'string') throw new LineError(line, `${place} cannot be used. ${amount}`)
      const earlier = column.amounts.get(id) ?? amount
      if (amount !== null && earlier !== amount)
        throw new LineError(line, `${place} is a second price for ${quoted(id)}.`)
      column.amounts.set(id, earlier)
    }
  }
  return columns.filter((column) => column !== undefined)
}

export function writePriceFile(columns: readonly PriceColumn[]): string {
  const ids = [...new Set(columns.flatMap(({ amounts }) => [...amounts.keys()]))].sort()
  const header = ['catentry_id', ...columns.map(({ currency, owner }) => `price_${currency}_${owner}`)]
  const rows = ids.map((id) => [
    id,
    ...columns.map(({ amounts, currency }) => amounts.get(id)?.toFixed(decimalsOf(currency)) ?? ''),
  ])
  return writeCsv([header, ...rows])
}
