import { EndcapError } from '@/server/errors'
import { quoted } from '@/server/files/line-error'
import { parseNumber } from '@/server/files/numbers'
import { columnKey, type Table } from '@/server/files/table'
import type { Patch } from '../../change'
import { ATTRIBUTE_PREFIX, type Codec, CODECS, readCell, TEXT_COLUMNS } from '../../csv-form'
import { isObject } from '../../product-form'
import type { FileImport } from '../file-import'
import { type Cells, Columns } from './cells'
import { parseTarget } from './column-targets'
import type { FormatReader } from './format'

/** A row as it is put together. It is checked once it has been applied to its product. */
interface Values {
  fields: Record<string, unknown>
  prices: Record<string, unknown>
  entitlement: Record<string, unknown>
  translations: Record<string, Record<string, unknown>>
  attributes: Map<string, unknown>
}

type ColumnReader = ((cells: Cells, values: Values) => void) & { attribute?: string }

const FIELDS = new Map(
  [...TEXT_COLUMNS.keys(), 'price', 'listPrice', 'stock', 'published'].map((field) => [columnKey(field), field]),
)

function readerFor(columns: Columns, position: number): ColumnReader {
  const name = columns.table.header.cells[position]
  const decode = (cells: Cells, codec: Codec): unknown => {
    const written = cells.verbatim(position)
    return written ? readCell(codec, written) : written
  }
  const field = FIELDS.get(columns.keys[position])
  const codec = TEXT_COLUMNS.get(field ?? '')
  if (field && codec) return (cells, { fields }) => (fields[field] = decode(cells, codec))
  if (field === 'published') return (cells, { fields }) => (fields[field] = cells.flag(position))
  if (field === 'stock') return (cells, { fields }) => (fields[field] = cells.number(position))
  if (field) return (cells, { fields }) => (fields[field] = cells.price(position))
  if (columns.keys[position] === 'otherattributes') {
    return (cells, { attributes }) => {
      const others = decode(cells, CODECS.text) ?? {}
      if (!isObject(others)) throw new EndcapError('invalid_input', `The column ${quoted(name)} is not a JSON object.`)
      for (const entry of Object.entries(others)) attributes.set(...entry)
    }
  }

  const isMarked = name.toLowerCase().startsWith(ATTRIBUTE_PREFIX)
  if (!isMarked && name.includes(':')) {
    const { field, qualifier = '' } = parseTarget(name)
    if (field === 'price') return (cells, { prices }) => (prices[qualifier] = cells.price(position, qualifier))
    if (field === 'entitlement')
      return (cells, { entitlement }) => (entitlement[qualifier] = decode(cells, CODECS.words))
    return (cells, { translations }) =>
      ((translations[qualifier] ??= {})[field] = decode(cells, TEXT_COLUMNS.get(field)!))
  }
  const written = isMarked ? String(readCell(CODECS.text, name.slice(ATTRIBUTE_PREFIX.length).trim())) : name
  // Where the prefix is as it was exported, so is the name's spelling.
  const attribute = name.startsWith(ATTRIBUTE_PREFIX)
    ? written
    : columns.file.attributeName(written || `column ${position + 1}`)
  // A spreadsheet in a language with decimal commas has rewritten the numbers.
  const hasCommas = columns.table.separator !== ',' && columns.decimalMark === ','
  const read: ColumnReader = (cells, { attributes }) => {
    const text = cells.verbatim(position) ?? ''
    const isNumber = hasCommas && /^-?(0|[1-9]\d*),\d+$/.test(text)
    attributes.set(attribute, isNumber ? parseNumber(text, ',') : decode(cells, CODECS.attribute))
  }
  return Object.assign(read, { attribute })
}

/** The table that `export` writes. Nothing in it is guessed or tidied. */
export function recogniseEndcapCsv(table: Table, file: FileImport): FormatReader | undefined {
  const columns = new Columns(table, file)
  const hasOwnColumn =
    columns.has('othercategories') || table.header.cells.some((name) => name.startsWith(ATTRIBUTE_PREFIX))
  if (!columns.has('id', 'parent') || !hasOwnColumn) return undefined
  const readers = columns.keys.map((_, position) => readerFor(columns, position))
  const attributeNames = new Set(readers.flatMap(({ attribute }) => attribute ?? []))
  const isAttribute = readers.map(({ attribute }) => attribute !== undefined)

  function readRow(cells: Cells): void {
    const values: Values = { fields: {}, prices: {}, entitlement: {}, translations: {}, attributes: new Map() }
    const { isWhole, written } = cells
    // In a whole row, a blank attribute is cleared by being left out.
    for (let position = 0; position < readers.length; position++) {
      if (!(isWhole && isAttribute[position] && written[position] === '')) readers[position](cells, values)
    }
    const { id, parent, ...fields } = values.fields
    if (typeof id !== 'string' || (parent != null && typeof parent !== 'string')) {
      throw new EndcapError('invalid_input', 'The row has no id.')
    }
    // A spreadsheet turns a long code into a rounded number, and this refuses one.
    if (/E\+/.test(id)) cells.code('id')
    const { prices, entitlement, translations, attributes } = values
    const patch = { ...fields, prices, entitlement, translations, attributes: Object.fromEntries(attributes) } as Patch
    const attributeColumns = isWhole ? attributeNames : undefined
    file.add({ action: 'patch', id, parent: parent ?? undefined, exact: true, patch, attributeColumns })
  }

  return { format: 'Endcap export', read: () => columns.forEachRow(readRow) }
}
