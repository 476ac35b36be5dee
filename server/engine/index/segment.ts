import type { FieldValue } from '../plan'
import type { Schema } from '../schema/schema'
import { Lexicon, type LexiconData } from '../spelling/lexicon'
import { Column } from './column'
import type { ColumnData } from './column-data'
import { lowerBound } from './growable'
import { findString, stringAt, type StringTable } from './string-table'
import type { TextData, TextFieldData } from './text-data'

export type Fields = ReadonlyMap<string, readonly FieldValue[]>

/** What is indexed: a product, or a document of any other kind. */
export interface Document {
  id: string
  fields: Fields
  /** Each takes from the document the fields that it leaves out. Its text counts as the document's. */
  variants?: readonly { id: string; fields: Fields }[]
}

/** Values that did not fit the schema. */
export interface BuildProblems {
  count: number
  /** The first few. */
  examples: string[]
}

/** An unchanging set of indexed documents. It is plain data, so it can be saved or sent to another thread as it is. */
export interface SegmentData {
  docCount: number
  rowCount: number
  /** In the order of their code points, which breaks ties in ranking. */
  ids: StringTable
  /** Where each document's rows start, with one more entry for the end. */
  rowStarts: Uint32Array
  variantIds: StringTable
  variantRows: Uint32Array
  text: TextData
  lexicon: LexiconData
  columns: ColumnData[]
  problems: BuildProblems
}

export class Segment {
  readonly lexicon: Lexicon
  private readonly textFields: Map<string, TextFieldData>
  private readonly columnData: Map<string, ColumnData>
  private readonly columns = new Map<string, Column>()

  constructor(
    readonly data: SegmentData,
    readonly schema: Schema,
    /** The text that was kept beside a document, to be shown when it is found. It is in UTF-8. */
    readonly source: (doc: number) => Buffer,
  ) {
    this.lexicon = new Lexicon(data.lexicon)
    this.textFields = new Map(data.text.fields.map((field) => [field.field, field]))
    this.columnData = new Map(data.columns.map((column) => [column.field, column]))
  }

  id(doc: number): string {
    return stringAt(this.data.ids, doc)
  }

  /** -1 when it has no such document. */
  docOf(id: string): number {
    return findString(this.data.ids, id)
  }

  /** -1 when it has no such variant. */
  rowOf(variantId: string): number {
    const found = findString(this.data.variantIds, variantId)
    return found < 0 ? -1 : this.data.variantRows[found]
  }

  docOfRow(row: number): number {
    return lowerBound(this.data.rowStarts, row + 1) - 1
  }

  /** Whether any field has this as a term, or as the word behind one. */
  hasWord(word: string): boolean {
    return findString(this.data.text.strings, word) >= 0
  }

  textField(field: string): TextFieldData | undefined {
    return this.textFields.get(field)
  }

  column(field: string): Column | undefined {
    let column = this.columns.get(field)
    if (column) return column
    const data = this.columnData.get(field)
    if (!data) return undefined
    column = Column.of(
      data,
      this.schema.field(field)?.type ?? { kind: 'any', caseSensitive: false },
      this.data.rowCount,
    )
    this.columns.set(field, column)
    return column
  }
}

/** By code point, which is how a database sorts UTF-8. JavaScript's own order differs beyond the first plane. */
export function compareIds(a: string, b: string): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return (a.codePointAt(at) ?? 0) - (b.codePointAt(at) ?? 0)
  }
  return a.length - b.length
}
