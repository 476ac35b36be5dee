// How a catalog lies in Solr. A product is a parent document with the text. Its children are its rows, one for each
// variant or else one for itself, with the whole values that filters, facets and sorts use.
import { CATEGORY_FIELD } from '@/server/engine/categories'
import type { ColumnType } from '@/server/engine/index/column'
import { clipValue, Given, numberSpelledBy, sortKeyOf } from '@/server/engine/index/column-data'
import type { FieldValue, NumberRange } from '@/server/engine/plan'
import { coerceValue, type Schema } from '@/server/engine/schema/schema'
import { between, childrenOf, listable, parentsOf, type Query, term } from './syntax'

/** Raise it when anything in this file, the config set or the documents changes: collections are then rebuilt. */
export const LAYOUT_VERSION = 3

/** The layer that shoppers see. A preview's products lie beside it, in a layer of their own. */
export const LIVE = 'live'

export const PRODUCTS: Query = term('kind', 'product')
export const ROWS: Query = term('kind', 'row')

export const FIRST_ROW: Query = term('row', '0')

export const rowsOf = (products: Query): Query => childrenOf(PRODUCTS, products)
/** `rows` must match nothing but rows. */
export const productsOf = (rows: Query): Query => parentsOf(PRODUCTS, rows)

/** Any id as one that Solr routes plainly: it gives `!` and `/` meanings of their own. */
export function documentId(layer: string, productId: string): string {
  return `${layer}:${encodeURIComponent(productId.toWellFormed()).replaceAll('!', '%21')}`
}

/** Any field's name in the letters that Solr allows. */
function safe(field: string): string {
  return field.replace(/[^A-Za-z\d_]|_(?=x)/g, (letter) => `_x${letter.charCodeAt(0).toString(16)}_`)
}

/** The Solr fields that stand for one field of the site's schema. */
export const FIELDS = {
  /** On products: its terms, and how many positions they take. */
  text: (field: string): string => `text_${safe(field)}`,
  length: (field: string): string => `length_${safe(field)}`,
  /** On rows: each value's key, the numbers again for ranges, and the spelling behind a key that ignores case. */
  key: (field: string): string => `key_${safe(field)}`,
  number: (field: string): string => `number_${safe(field)}`,
  spelled: (field: string): string => `spelled_${safe(field)}`,
}

/** `upperCategories` repeats a row's categories down to this level. Most facets show no more, and a tree has far more below. */
export const UPPER_LEVELS = 2

/** The rows with a number in the range. */
export function inRange(
  field: string,
  { min = -Infinity, max = Infinity, excludeMin, excludeMax }: NumberRange,
): Query {
  return between(FIELDS.number(field), min, max, { min: excludeMin, max: excludeMax })
}

/** What `has` says of a field: that a product has text, or a row's `Given` flags, or that an extension gave them. */
export const hasTerm = (field: string, given: number | 'text' | 'joined'): string => listable(`${given} ${field}`)

/** What `completions` holds for a word. Before it stands its folded spelling, or `>` and that of the word before. */
export const completionTerm = (sought: string, word: string): string => listable(sought + SPELLED_AS + word)

/** Stands between a key and a spelling of it. */
export const SPELLED_AS = '\x1e'

const UNDECLARED: ColumnType = { kind: 'any', caseSensitive: false }

/** An extension index can give values to a field that the schema lacks. */
export function columnTypeOf(schema: Schema, field: string): ColumnType {
  return schema.field(field)?.type ?? UNDECLARED
}

const NUMBER_PREFIX_LENGTH = 16
const NUMBER_KEY = new RegExp(`^[\\x01-\\x10]{${NUMBER_PREFIX_LENGTH}}`)
const bits = new DataView(new ArrayBuffer(8))

/** Control characters that sort as the numbers do, and before any text, and then the number as it is written. */
function numberKey(number: number): string {
  bits.setFloat64(0, number + 0)
  let key = ''
  for (let at = 0; at < 8; at++) {
    const byte = bits.getUint8(at) ^ (number < 0 ? 0xff : at === 0 ? 0x80 : 0)
    key += String.fromCharCode(1 + (byte >> 4), 1 + (byte & 15))
  }
  return key + String(number)
}

export interface ColumnValue {
  /** Equal for values that count as one, and in the order in which they sort. */
  key: string
  number?: number
  text?: string
  /** One of the `Given` flags. */
  given: number
}

/** A value as a column holds it. Undefined for one that is blank, or not of the field's kind. */
export function columnValue(field: string, type: ColumnType, raw: FieldValue): ColumnValue | undefined {
  const value = coerceValue(type.kind, raw)
  if (typeof value === 'number') return { key: numberKey(value), number: value, given: Given.number }
  const text = value === undefined ? '' : field === CATEGORY_FIELD ? String(value) : clipValue(String(value))
  if (text === '') return undefined
  const given = typeof value === 'boolean' ? Given.boolean : Given.text
  const number = type.kind === 'any' ? numberSpelledBy(text) : undefined
  if (number !== undefined) return { key: numberKey(number), number, given }
  return { key: listable(sortKeyOf(text, type.caseSensitive)), text, given }
}

/** The value behind a key, in lower case if its field ignores case. `given` has the flags of the whole column. */
export function valueOfKey(key: string, given: number): FieldValue {
  if (isNumberKey(key)) {
    const written = key.slice(NUMBER_PREFIX_LENGTH)
    return given === Given.number ? Number(written) : written
  }
  const text = key.slice(key.indexOf('\0') + 1)
  return given === Given.boolean ? text === 'true' : text
}

export function isNumberKey(key: string): boolean {
  return NUMBER_KEY.test(key)
}

const RESERVED_IN_TERM = /[\s\p{Cc}|%=!]/gu
/** Lucene refuses a very long term, and with it the whole batch. */
const LONGEST_TERM = 1000

/** A term as it is sent. Spaces separate positions, `|` separates the terms of one, and `=` and `!` start markers. */
export function wireTerm(text: string): string {
  const clipped = text.length > LONGEST_TERM ? text.slice(0, LONGEST_TERM) : text
  return clipped.replace(RESERVED_IN_TERM, (letter) => `%${letter.charCodeAt(0).toString(16)}%`).toWellFormed()
}

/** Beside each term: the word behind it, by which a protected word is matched. */
export const spelledTerm = (folded: string): string => `=${wireTerm(folded)}`
/** Beside a term that is said to be absent, as in "without light". */
export const deniedTerm = (text: string): string => `!${wireTerm(text)}`
