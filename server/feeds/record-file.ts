import { createReadStream } from 'node:fs'
import type { Fields, ImportRecord, TargetSchema } from '@/server/database-import/import-target'
import type { Schema } from '@/server/engine/schema/schema'
import { EndcapError } from '@/server/errors'
import { openDelimited } from '@/server/files/delimited-text'
import { openJson } from '@/server/files/json-records'
import { LineError, quoted } from '@/server/files/line-error'
import { detectDecimalMark, parseNumber } from '@/server/files/numbers'
import { readSpreadsheet } from '@/server/files/spreadsheet'
import { columnKey, type Sheet, toTable } from '@/server/files/table'
import { type ByteSource, encodingWarning, openText } from '@/server/files/text-file'
import type { UnpackedFile } from '@/server/files/unpack'
import { checkFields, fieldsOfObject, idIn, unknownField } from './schema-fields'

export interface RecordTarget extends TargetSchema {
  schema: Schema
}

/** Between the values of a multi-valued field in one cell. */
const VALUE_SEPARATOR = '|'

/** Only spellings with one reading: 13.02.2031 and 2031/02/13, and not 01/02/2031. */
function toIsoDate(text: string): string {
  const parts =
    /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(text)?.slice(1).reverse() ?? /^(\d{4})\/(\d\d?)\/(\d\d?)$/.exec(text)?.slice(1)
  return parts?.map((part) => part.padStart(2, '0')).join('-') ?? text
}

function recordAt(line: number, target: RecordTarget, read: () => Fields): ImportRecord {
  try {
    const fields = read()
    const id = idIn(fields, target)
    // Here as well as when it is written, because only here is its line known.
    checkFields(new Map([...fields].filter(([name]) => name !== target.keyField)), target.schema)
    return { id, fields }
  } catch (error) {
    throw error instanceof EndcapError ? new LineError(line, error.message) : error
  }
}

async function* readSheet(
  sheet: Sheet,
  target: RecordTarget,
  isKnown: (key: string) => boolean,
): AsyncGenerator<ImportRecord> {
  const table = toTable(sheet, isKnown)
  const { header, separator } = table
  const columns = header.cells.map((name) => {
    const declared = target.fieldNames.find((known) => !known.includes('*') && columnKey(known) === columnKey(name))
    const field = name === '' ? undefined : (target.fieldNamed(name) ?? declared)
    if (name !== '' && !field) throw new LineError(header.line, unknownField(name, target))
    const definition = field === target.keyField ? undefined : target.schema.field(field ?? '')
    return {
      field,
      isList: definition?.multiValued,
      isDate: definition?.type.kind === 'date',
      isNumber: ['integer', 'decimal'].includes(definition?.type.kind ?? ''),
    }
  })
  const numbers = table.sample.flatMap(({ cells }) => cells.filter((_, i) => columns[i]?.isNumber))
  const mark = detectDecimalMark(numbers) ?? (separator === ';' ? undefined : '.')
  const toNumber = (text: string): string | number => {
    const number = parseNumber(text, mark)
    if (number !== 'ambiguous') return number ?? text
    throw new EndcapError(
      'invalid_input',
      `${quoted(text)} may have thousands or decimals. Leave out the mark, or add a decimal.`,
    )
  }
  for await (const { line, cells } of table.rows()) {
    yield recordAt(line, target, () => {
      const fields: Fields = new Map()
      for (const [i, cell] of cells.entries()) {
        const { field, isList, isDate, isNumber } = columns[i] ?? {}
        if (!field && cell) throw new EndcapError('invalid_input', `${quoted(cell)} is in a column without a name.`)
        const texts = (isList ? cell.split(VALUE_SEPARATOR) : [cell])
          .map((text) => text.trim().normalize())
          .filter(Boolean)
        if (field)
          fields.set(field, [
            ...(fields.get(field) ?? []),
            ...(isNumber ? texts.map(toNumber) : isDate ? texts.map(toIsoDate) : texts),
          ])
      }
      return fields
    })
  }
}

/** The records of a CSV, TSV, JSON, JSON Lines or XLSX file, whose columns are named after fields. */
export async function* readRecords(
  source: ByteSource | UnpackedFile,
  target: RecordTarget,
  warn: (message: string) => void,
): AsyncGenerator<ImportRecord> {
  const keys = new Set(target.fieldNames.map(columnKey))
  const isKnown = (key: string): boolean => keys.has(key)
  if (typeof source !== 'function' && source.isSpreadsheet) {
    const [sheet] = (await readSpreadsheet(source.path)).values()
    if (!sheet) throw new EndcapError('invalid_input', 'The file is empty.')
    return yield* readSheet(sheet, target, isKnown)
  }
  const text = await openText(typeof source === 'function' ? source : () => createReadStream(source.path))
  const warning = encodingWarning(text)
  if (warning) warn(warning)
  if (!/^\s*[[{]/.test(text.head)) return yield* readSheet(await openDelimited(text, isKnown), target, isKnown)
  for await (const { line, value } of openJson(text, ['records', 'docs']).records()) {
    yield recordAt(line, target, () => fieldsOfObject(value, target))
  }
}
