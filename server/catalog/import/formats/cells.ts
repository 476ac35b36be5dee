import { EndcapError } from '@/server/errors'
import { htmlToText } from '@/server/files/html-text'
import { quoted } from '@/server/files/line-error'
import { type DecimalMark, decimalMarkOfCells, parseNumber, splitCurrency } from '@/server/files/numbers'
import { columnKey, type Row, type Table } from '@/server/files/table'
import type { FileImport } from '../file-import'

/** A column's position, or its name as `columnKey` gives it, or several names of which the table has any. */
export type Column = number | string | readonly string[]

/** Undefined when the row has no such cell, which leaves a value alone. Null when it is blank, which clears it. */
export type Cell<Value> = Value | null | undefined

const YES = /^(1|y|yes|true|on|x|active|enabled|publish|published|visible|live|ja|wahr|oui|vrai|s[ií]|verdadero)$/i
const NO =
  /^(0|-1|n|no|false|off|inactive|disabled|draft|archived|unpublished|unlisted|hidden|private|pending|nein|falsch|non|faux|falso)$/i
/** What people and databases write where there is no number. */
const NO_NUMBER = /^([-–—]|n\/?a|#n\/a|null|none|nan|\\N)$/i

/** Tools that read a column as numbers write its codes back as 1.0 and 2.0. */
export const withoutZeroDecimals = (text: string): string => text.replace(/^(-?\d+)[.,]0+$/, '$1')

export function parseFlag(written: string): boolean | undefined {
  const text = withoutZeroDecimals(written)
  return YES.test(text) ? true : NO.test(text) ? false : undefined
}

/** What the table's numbers show. Failing that a point, unless semicolons hint at a language with decimal commas. */
function decimalMarkOf({ sample, separator, decimalMark }: Table): DecimalMark | undefined {
  return decimalMark ?? decimalMarkOfCells(sample.flatMap((row) => row.cells)) ?? (separator === ';' ? undefined : '.')
}

export class Columns {
  readonly keys: string[]
  readonly decimalMark: DecimalMark | undefined
  private readonly positions = new Map<string, number>()

  constructor(
    readonly table: Table,
    readonly file: FileImport,
  ) {
    this.keys = table.header.cells.map(columnKey)
    this.keys.forEach((key, position) => this.positions.has(key) || this.positions.set(key, position))
    this.decimalMark = file.session.options.decimalMark ?? decimalMarkOf(table)
  }

  positionOf(column: Column): number | undefined {
    if (typeof column === 'number') return column
    if (typeof column === 'string') return this.positions.get(column)
    return this.positions.get(column.find((key) => this.positions.has(key)) ?? '?')
  }

  has(...columns: Column[]): boolean {
    return columns.every((column) => this.positionOf(column) !== undefined)
  }

  /** The position of each column whose key matches, with what the pattern captured. */
  matching(pattern: RegExp): { position: number; captured: string }[] {
    return this.keys.flatMap((key, position) => {
      const match = pattern.exec(key)
      return match ? { position, captured: match.slice(1).find(Boolean) ?? '' } : []
    })
  }

  /** Calls `read` for each row. An EndcapError that it throws makes that row a bad one. */
  async forEachRow(read: (cells: Cells) => void): Promise<void> {
    const width = this.keys.length
    const needed = this.keys.findLastIndex(Boolean) + 1
    for await (const row of this.table.rows()) {
      this.file.row(row.line, () => {
        if (row.cells.slice(width).some(Boolean)) {
          const cause = `The row has ${row.cells.length} values, and the header only ${width}.`
          throw new EndcapError('invalid_input', `${cause} A value that holds the separator needs quotation marks.`)
        }
        if (row.cells.length < needed && this.table.separator) {
          this.file.warn(`The row ends after ${row.cells.length} of ${needed} columns.`, 'short rows')
        }
        read(new Cells(this, row))
      })
    }
  }
}

/** One row's values, read as the types that a product needs. */
export class Cells {
  constructor(
    private readonly columns: Columns,
    private readonly row: Row,
  ) {}

  get line(): number {
    return this.row.line
  }

  get written(): readonly string[] {
    return this.row.cells
  }

  verbatim(column: Column): Cell<string> {
    const text: string | undefined = this.row.cells[this.columns.positionOf(column) ?? -1]
    return text === '' ? null : text
  }

  /** A row that stops short says nothing of the columns after it. */
  get isWhole(): boolean {
    return this.row.cells.length >= this.columns.keys.length
  }

  text(column: Column): Cell<string> {
    const text = this.verbatim(column)
    return text && text.normalize()
  }

  /** On one line, with single spaces. */
  label(column: Column): Cell<string> {
    return this.map(column, (text) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim() || null)
  }

  /** An id or a part number. */
  code(column: Column): Cell<string> {
    // Shops put an apostrophe before digits, so that a spreadsheet keeps them as text.
    const code = this.label(column)?.replace(/^'(?=\d)/, '') ?? this.label(column)
    if (code && /^\d[.,]\d+E\+\d\d$/.test(code)) {
      this.refuse(column, 'a code: a spreadsheet has shortened it to a number. Format the column as text')
    }
    return code
  }

  prose(column: Column): Cell<string> {
    return this.map(column, (text) => htmlToText(text) || null)
  }

  list(column: Column, separator: RegExp = /[,|;]/): Cell<string[]> {
    return this.map(column, (text) => splitList(text, separator))
  }

  /** Whether the cell holds one of a format's own codes, given in lower case. */
  is(column: Column, code: string): boolean {
    return withoutZeroDecimals(this.text(column) ?? '').toLowerCase() === code
  }

  flag(column: Column): Cell<boolean> {
    return this.map(column, (text) => parseFlag(text) ?? this.refuse(column, 'yes or no'))
  }

  /** Null when it is published, which is what a product is unless it says otherwise. */
  published(column: Column): Cell<false> {
    const flag = this.flag(column)
    return flag === true ? null : flag
  }

  number(column: Column): Cell<number> {
    return this.map(column, (text) => (NO_NUMBER.test(text) ? null : this.parse(column, text, 'a number')))
  }

  price(column: Column, expectedCurrency: string = this.columns.file.session.store.catalogCurrency): Cell<number> {
    return this.map(column, (text) => {
      if (NO_NUMBER.test(text)) return null
      const { amount, currency = expectedCurrency } = splitCurrency(text)
      const price = this.parse(column, amount, 'a price')
      if (price < 0) this.refuse(column, 'a price')
      if (currency !== expectedCurrency) {
        this.columns.file.warn(`Prices in ${currency} were taken as ${expectedCurrency}, and not converted.`)
      }
      return price
    })
  }

  map<Value>(column: Column, convert: (text: string) => Value): Cell<Value> {
    const text = this.text(column)
    return typeof text === 'string' ? convert(text) : text
  }

  private parse(column: Column, text: string, expected: string): number {
    const number = parseNumber(text, this.columns.decimalMark)
    if (number !== 'ambiguous') return number ?? this.refuse(column, expected)
    return this.refuse(
      column,
      'clear: it may have thousands or decimals. Choose the decimal mark; on the command line, with --decimal',
    )
  }

  private refuse(column: Column, expected: string): never {
    const name = this.columns.table.header.cells[this.columns.positionOf(column)!]
    throw new EndcapError(
      'invalid_input',
      `${quoted(this.text(column))} in the column ${quoted(name)} is not ${expected}.`,
    )
  }
}

export function splitList(text: string, separator: RegExp | string): string[] {
  return text
    .split(separator)
    .map((item) => item.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter(Boolean)
}
