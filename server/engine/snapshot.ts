import { type Bitset, emptyBits, hasBit, setBit } from './index/bitset'
import type { Column } from './index/column'
import { overlayColumn, type RowMapping } from './index/overlay-column'
import { compareIds, type Segment } from './index/segment'
import type { Schema } from './schema/schema'

/** A segment replaces the documents of earlier layers that have its ids, and deletes those listed as `removed`. */
export interface Layer {
  segment: Segment
  removed?: readonly string[]
}

export interface PlacedSegment {
  segment: Segment
  /** Added to the segment's own numbers, to give the snapshot's. */
  firstDoc: number
  firstRow: number
}

/** Columns that come from outside the segments. */
export interface ColumnSource {
  /** The column to use for a field, given the one that the snapshot would use otherwise. */
  column(field: string, own: Column | undefined, snapshot: Snapshot): Column | undefined
}

export interface Entry {
  doc: number
  /** Present when a variant was named. */
  row?: number
}

/**
 * An unchanging view of a base segment and the deltas over it. Their documents are numbered in one run, and so are
 * their rows, so filters, facets and sorts see one index.
 */
export class Snapshot {
  readonly segments: readonly PlacedSegment[]
  /** Replaced and deleted documents included. */
  readonly docCount: number = 0
  readonly rowCount: number = 0
  readonly liveCount: number
  /** The tombstones. Absent when there are none. */
  readonly dead: Bitset | undefined
  /** Where each document's rows start. Absent when each has one, whose number is then its own. */
  readonly rowStarts: Uint32Array | undefined
  /** Present in a view that `replacing` made: the snapshot behind it, and the one field that differs. */
  readonly view: { of: Snapshot; field: string } | undefined
  private readonly columns = new Map<string, Column>()
  private live: Uint32Array | undefined

  constructor(
    readonly schema: Schema,
    readonly layers: readonly Layer[],
    readonly columnSources: readonly ColumnSource[] = [],
  ) {
    const segments: PlacedSegment[] = []
    for (const { segment } of layers) {
      segments.push({ segment, firstDoc: this.docCount, firstRow: this.rowCount })
      this.docCount += segment.data.docCount
      this.rowCount += segment.data.rowCount
    }
    this.segments = segments
    const buried = this.findBuried()
    this.liveCount = this.docCount - buried.size
    this.dead = buried.size === 0 ? undefined : emptyBits(this.docCount)
    if (this.dead) for (const doc of buried) setBit(this.dead, doc)
    this.rowStarts = this.rowCount === this.docCount ? undefined : this.joinRowStarts()
  }

  isLive(doc: number): boolean {
    return !this.dead || !hasBit(this.dead, doc)
  }

  /** In rising order. Callers must not change it. */
  liveDocs(): Uint32Array {
    if (this.live) return this.live
    const live = new Uint32Array(this.liveCount)
    for (let doc = 0, count = 0; doc < this.docCount; doc++) if (this.isLive(doc)) live[count++] = doc
    return (this.live = live)
  }

  firstRow(doc: number): number {
    return this.rowStarts ? this.rowStarts[doc] : doc
  }

  segmentOf(doc: number): PlacedSegment {
    let index = this.segments.length - 1
    while (this.segments[index].firstDoc > doc) index--
    return this.segments[index]
  }

  id(doc: number): string {
    const { segment, firstDoc } = this.segmentOf(doc)
    return segment.id(doc - firstDoc)
  }

  source(doc: number): Buffer {
    const { segment, firstDoc } = this.segmentOf(doc)
    return segment.source(doc - firstDoc)
  }

  /** The order of two documents' ids. */
  compareDocs(a: number, b: number): number {
    if (this.segments.length === 1 || this.segmentOf(a) === this.segmentOf(b)) return a - b
    return compareIds(this.id(a), this.id(b))
  }

  /** The document with this id, or else the variant. */
  find(id: string): Entry | undefined {
    for (const { segment, firstDoc } of this.segments) {
      const doc = segment.docOf(id)
      if (doc >= 0 && this.isLive(firstDoc + doc)) return { doc: firstDoc + doc }
    }
    for (const { segment, firstDoc, firstRow } of this.segments) {
      const row = segment.rowOf(id)
      const doc = row < 0 ? -1 : firstDoc + segment.docOfRow(row)
      if (doc >= 0 && this.isLive(doc)) return { doc, row: firstRow + row }
    }
    return undefined
  }

  /** A field's values for every row, or undefined when nothing has one. */
  column(field: string): Column | undefined {
    let column = this.columns.get(field)
    if (column) return column
    for (const { segment, firstRow } of this.segments) {
      const own = segment.column(field)
      if (own) column = firstRow === 0 ? own : overlayColumn(column, own, this.appended(firstRow, own))
    }
    column = column?.withRowCount(this.rowCount)
    for (const source of this.columnSources) column = source.column(field, column, this)
    if (column) this.columns.set(field, column)
    return column
  }

  /** The same snapshot with another column for one field. It shares all else, so thousands of them cost little. */
  replacing(field: string, column: () => Column | undefined): Snapshot {
    const own: Partial<Snapshot> = {
      view: { of: this, field },
      column: (name) => (name === field ? column() : this.column(name)),
      liveDocs: () => this.liveDocs(),
    }
    return Object.assign(Object.create(this) as Snapshot, own)
  }

  private appended(firstRow: number, { parts }: Column): RowMapping {
    return {
      rowCount: this.rowCount,
      splitsProducts: false,
      forEach(visit) {
        for (let row = 0; row < parts.rowCount; row++) visit(row, firstRow + row)
      },
    }
  }

  private findBuried(): Set<number> {
    const buried = new Set<number>()
    this.layers.forEach(({ segment: upper, removed = [] }, index) => {
      if (index === 0) return
      const below = this.segments.slice(0, index)
      for (const id of [...removed, ...Array.from({ length: upper.data.docCount }, (_, doc) => upper.id(doc))]) {
        for (const { segment, firstDoc } of below) {
          const doc = segment.docOf(id)
          if (doc >= 0) buried.add(firstDoc + doc)
        }
      }
    })
    return buried
  }

  private joinRowStarts(): Uint32Array {
    if (this.segments.length === 1) return this.segments[0].segment.data.rowStarts
    const starts = new Uint32Array(this.docCount + 1)
    for (const { segment, firstDoc, firstRow } of this.segments) {
      const own = segment.data.rowStarts
      for (let doc = 0; doc < own.length; doc++) starts[firstDoc + doc] = firstRow + own[doc]
    }
    return starts
  }
}
