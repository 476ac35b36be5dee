import { EndcapError } from '@/server/errors'
import type { Schema } from '../schema/schema'
import { ColumnBuilder } from './column-builder'
import { DocumentRouter } from './document-router'
import { growable32 } from './growable'
import { compareIds, type Document, Segment, type SegmentData } from './segment'
import { StringTableBuilder } from './string-table'
import type { TextBatcher } from './text-batch'
import { TextBuilder, type TextIndex } from './text-builder'
import { MOST_DOCS } from './text-data'

export class SegmentBuilder {
  private readonly ids = new StringTableBuilder()
  private readonly rowStarts = growable32()
  private readonly variantIds = new StringTableBuilder()
  private readonly variantRows = growable32()
  private readonly text = new TextBuilder()
  private readonly columns: ColumnBuilder[] = []
  private readonly router: DocumentRouter

  /** With a `batcher`, the text goes there to be indexed elsewhere, and `finishWithoutText` gives the rest. */
  constructor(schema: Schema, batcher?: TextBatcher) {
    this.router = new DocumentRouter(schema, {
      startDocument: (id, firstRow) => this.startDocument(id, firstRow),
      startVariant: (id, row) => {
        if (this.variantIds.intern(id) === this.variantRows.length) this.variantRows.push(row)
      },
      text: (field, analyzer) => batcher?.field(field) ?? this.text.field(field, analyzer),
      column: (field, type) => this.columns[this.columns.push(new ColumnBuilder(field, type)) - 1],
    })
  }

  /** Documents come in the order of their ids. False when one is left out, for lack of a required field. */
  add(document: Document): boolean {
    return this.router.add(document)
  }

  get docCount(): number {
    return this.ids.size
  }

  finish(): SegmentData {
    return { ...this.finishWithoutText(), ...this.text.finish(this.docCount) }
  }

  finishWithoutText(): Omit<SegmentData, keyof TextIndex> {
    const { rowCount, problems } = this.router
    const { docCount } = this
    this.rowStarts.push(rowCount)
    return {
      docCount,
      rowCount,
      ids: this.ids.finish(),
      rowStarts: this.rowStarts.finish(),
      variantIds: this.variantIds.finish(),
      variantRows: this.variantRows.finish(),
      columns: this.columns.map((column) => column.finish(rowCount)),
      problems,
    }
  }

  private startDocument(id: string, firstRow: number): number {
    const doc = this.ids.size
    if (doc === MOST_DOCS) throw new EndcapError('too_large', `An index holds at most ${MOST_DOCS} documents.`)
    if (this.ids.intern(id) !== doc) throw new EndcapError('invalid_input', `Two documents have the id "${id}".`)
    this.rowStarts.push(firstRow)
    return doc
  }
}

/** Indexes documents in memory, in any order. `source` is what a hit on each will carry. */
export function buildSegment(schema: Schema, documents: Iterable<Document & { source?: string }>): Segment {
  const builder = new SegmentBuilder(schema)
  const sorted = [...documents].sort((a, b) => compareIds(a.id, b.id))
  const sources = sorted.filter((document) => builder.add(document)).map(({ source = '' }) => source)
  return new Segment(builder.finish(), schema, (doc) => Buffer.from(sources[doc]))
}
