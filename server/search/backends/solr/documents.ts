import type { Analyzer } from '@/server/engine/analysis/analyzer'
import { CATEGORY_FIELD, categoryPath } from '@/server/engine/categories'
import type { ColumnType } from '@/server/engine/index/column'
import { type ColumnSink, DocumentRouter, type TextSink } from '@/server/engine/index/document-router'
import type { BuildProblems, Fields } from '@/server/engine/index/segment'
import type { FieldValue } from '@/server/engine/plan'
import { coerceValue, type Schema } from '@/server/engine/schema/schema'
import { isSpellable } from '@/server/engine/spelling/lexicon'
import type { SourcedDocument } from '@/server/indexing/index-source'
import { SUGGESTION_FIELDS } from '../backend'
import {
  columnTypeOf,
  columnValue,
  completionTerm,
  documentId,
  FIELDS,
  hasTerm,
  SPELLED_AS,
  UPPER_LEVELS,
} from './layout'
import { listable } from './syntax'
import { SlotReader, wireText } from './wire-text'

export type SolrDocument = Record<string, unknown>

/** What extension indexes give one row, by field. */
export type JoinedValues = [field: string, values: FieldValue[]][]

const LONGEST_COMPLETION = 32

interface Row {
  variantId?: string
  columns: Map<string, readonly FieldValue[]>
}

/** The product that is being encoded. */
class Parts {
  readonly texts = new Map<string, { values: string[]; length: number }>()
  readonly words = new Set<string>()
  readonly completions = new Set<string>()
  readonly rows: Row[] = []
}

/** Turns an index's documents into Solr's, as `layout.ts` describes them. */
export class DocumentEncoder {
  private readonly router: DocumentRouter
  private readonly columns = new Map<string, { type: ColumnType; key: string; number: string; spelled: string }>()
  private readonly readers = new Map<Analyzer, SlotReader>()
  private parts = new Parts()

  constructor(
    private readonly schema: Schema,
    private readonly layer: string,
    /** As `delivery.ts` counts them. */
    private readonly mark: string,
  ) {
    this.router = new DocumentRouter(schema, {
      startDocument: () => 0,
      startVariant: (variantId) => this.parts.rows.push({ variantId, columns: new Map() }),
      text: (field, analyzer) => this.textSink(field, analyzer),
      column: (field): ColumnSink => ({ set: (_doc, _row, values) => this.currentRow().columns.set(field, values) }),
    })
  }

  get problems(): BuildProblems {
    return this.router.problems
  }

  /** Undefined when the schema leaves it out. Each of `extensions` has its rows by product or variant id. */
  encode(document: SourcedDocument, extensions: readonly ReadonlyMap<string, Fields>[]): SolrDocument | undefined {
    const { texts, words, completions, rows } = (this.parts = new Parts())
    if (!this.router.add(document)) return undefined
    this.currentRow()
    const id = documentId(this.layer, document.id)
    const shared = { layer: this.layer, product: listable(document.id) }
    const joined = rows.map((row) => this.join(row, document.id, extensions))
    const encoded: SolrDocument = {
      ...{ id, kind: 'product', ...shared, delivery: this.mark, source: document.source },
      joined: joined.some((values) => values.length > 0) ? JSON.stringify(joined) : undefined,
      has: [...texts.keys()].map((field) => hasTerm(field, 'text')),
      words: [...words],
      completions: [...completions],
      _childDocuments_: rows.map(({ variantId, columns }, row) => ({
        ...{ id: `${id}:${row}`, kind: 'row', ...shared, row, rowCount: rows.length },
        variant: variantId && listable(variantId),
        ...this.encodeColumns(columns, joined[row]),
      })),
    }
    for (const [field, { values, length }] of texts) {
      encoded[FIELDS.text(field)] = values
      encoded[FIELDS.length(field)] = length
    }
    return encoded
  }

  private currentRow(): Row {
    const { rows } = this.parts
    if (rows.length === 0) rows.push({ columns: new Map() })
    return rows[rows.length - 1]
  }

  private textSink(field: string, analyzer: Analyzer): TextSink {
    const suggests = SUGGESTION_FIELDS.findIndex((entry) => entry.field === field)
    const reader = this.readers.get(analyzer) ?? new SlotReader(analyzer)
    this.readers.set(analyzer, reader)
    const add = (_doc: number, value: string): void => {
      const { texts, words, completions } = this.parts
      const slots = reader.read(value)
      if (slots.length === 0) return
      const text = texts.get(field) ?? { values: [], length: 0 }
      texts.set(field, text)
      text.values.push(wireText(slots))
      text.length += slots.length
      if (analyzer.keepsValuesWhole) return
      slots.forEach((slot, position) => {
        for (const [word, folded] of slot.words) {
          if (!words.has(word) && isSpellable(folded)) words.add(word)
          if (suggests < 0 || word.length > LONGEST_COMPLETION) continue
          completions.add(completionTerm(folded, word))
          const before = suggests === 0 ? slots[position - 1]?.words.at(-1)?.[1] : undefined
          if (before && before.length <= LONGEST_COMPLETION) completions.add(completionTerm(`>${before}`, word))
        }
      })
    }
    return { add }
  }

  /** An extension's values replace the row's own. Those for a product hold for each variant that is given none. */
  private join(
    { variantId, columns }: Row,
    productId: string,
    extensions: readonly ReadonlyMap<string, Fields>[],
  ): JoinedValues {
    const joined = new Map<string, FieldValue[]>()
    for (const rows of extensions) {
      for (const fields of [rows.get(productId), variantId === undefined ? undefined : rows.get(variantId)]) {
        for (const [field, given] of fields ?? []) {
          const { kind } = columnTypeOf(this.schema, field)
          const values = given.flatMap((value) => coerceValue(kind, value) ?? [])
          if (values.length > 0)
            joined.set(field, this.schema.field(field)?.multiValued === false ? [values[0]] : values)
        }
      }
    }
    for (const [field, values] of joined) columns.set(field, values)
    return [...joined]
  }

  private encodeColumns(columns: Row['columns'], joined: JoinedValues): SolrDocument {
    const encoded: SolrDocument = {}
    const has = new Set(joined.map(([field]) => hasTerm(field, 'joined')))
    for (const [field, given] of columns) {
      let column = this.columns.get(field)
      if (!column) {
        const names = { key: FIELDS.key(field), number: FIELDS.number(field), spelled: FIELDS.spelled(field) }
        this.columns.set(field, (column = { type: columnTypeOf(this.schema, field), ...names }))
      }
      const { type } = column
      const values = given.flatMap((value) => columnValue(field, type, value) ?? [])
      if (values.length === 0) continue
      encoded[column.key] = values.map(({ key }) => key)
      if (field === CATEGORY_FIELD) {
        encoded.upperCategories = values.flatMap(({ key, text = '' }) =>
          categoryPath(text).length <= UPPER_LEVELS ? key : [],
        )
      }
      const numbers = values.flatMap(({ number }) => number ?? [])
      if (numbers.length > 0) encoded[column.number] = numbers
      const spellings = type.caseSensitive
        ? []
        : values.flatMap(({ key, text }) => (text ? key + SPELLED_AS + text : []))
      if (spellings.length > 0) encoded[column.spelled] = spellings.map(listable)
      for (const value of values) has.add(hasTerm(field, value.given))
    }
    encoded.has = [...has]
    return encoded
  }
}
