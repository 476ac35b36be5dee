// Where values are counted: a memory of the kernels', with copies of the columns that were counted lately.
import type { Column } from '../index/column'
import type { Numbers } from '../index/growable'
import { alignedBytes, KernelMemory } from '../kernels/kernel-memory'
import type { Snapshot } from '../snapshot'

/** It is reused, and holds only until the next count. */
export interface ValueCounts {
  /** The ordinals that some selected product has, in no order. */
  readonly present: Uint32Array
  /** By ordinal. */
  readonly counts: Uint32Array
  /** The ordinals with the highest counts, in that order, and the lower of equals first. */
  commonest(limit: number): number[]
}

/** Copies are made afresh once they fill the room of this many of the largest column, or the least room. */
const COLUMNS_KEPT = 4
const LEAST_COPY_BYTES = 8 * 2 ** 20
const EVERY_TIE = 2 ** 32 - 1

class Tally implements ValueCounts {
  readonly counts: Uint32Array
  private readonly memory: KernelMemory
  private readonly seen: Uint32Array
  private readonly countedFor: Uint32Array
  /** The products to count, and afterwards the commonest values. */
  private readonly list: Uint32Array
  private readonly firstCopy: number
  private copies = new WeakMap<Numbers, number>()
  private length = 0
  private isByProduct = false

  /** `size` is above the number of products and of cells. */
  constructor(
    readonly size: number,
    readonly copyBytes: number,
  ) {
    const memory = (this.memory = new KernelMemory(4 * alignedBytes(size * 4) + copyBytes))
    ;[this.counts, this.seen, this.countedFor, this.list] = [0, 1, 2, 3].map(() => memory.allocate(Uint32Array, size))
    this.firstCopy = memory.next
  }

  get present(): Uint32Array {
    return this.seen.subarray(0, this.length)
  }

  clear(): void {
    const { memory, counts, countedFor, seen, length } = this
    memory.kernels.forgetCounts(counts.byteOffset, seen.byteOffset, length)
    if (this.isByProduct) memory.kernels.forgetCounts(countedFor.byteOffset, seen.byteOffset, length)
    this.length = 0
    this.isByProduct = false
  }

  /** Counts a value once for each product, which is above 0. A product's values must come together. */
  add(product: number, ordinal: number): void {
    if (this.countedFor[ordinal] !== product && this.counts[ordinal]++ === 0) this.seen[this.length++] = ordinal
    this.countedFor[ordinal] = product
    this.isByProduct = true
  }

  countFirstRows({ rowStarts }: Snapshot, column: Column, docs: Uint32Array): void {
    if (docs.length === 0) return
    const { kernels } = this.memory
    const own = column.cells()
    const [cells, starts, items, rows = 0] = this.copiesOf([own, ...listsOf(column), ...(rowStarts ? [rowStarts] : [])])
    const [counts, seen] = [this.counts.byteOffset, this.seen.byteOffset]
    const width = own.BYTES_PER_ELEMENT
    const count = width === 1 ? kernels.countCells8 : width === 2 ? kernels.countCells16 : kernels.countCells32
    this.list.set(docs)
    const cellCount = count(this.list.byteOffset, docs.length, rows, cells, counts, seen)
    this.length = kernels.expandLists(column.valueCount, starts, items, counts, seen, cellCount)
  }

  commonest(limit: number): number[] {
    const { memory, counts, seen, list, length } = this
    const kept = memory.kernels.keepContenders(
      seen.byteOffset,
      length,
      counts.byteOffset,
      Math.min(limit, length),
      EVERY_TIE,
      list.byteOffset,
    )
    const ordinals: number[] = []
    for (let at = 0; at < kept; at++) ordinals.push(list[at])
    return ordinals.sort((a, b) => counts[b] - counts[a] || a - b).slice(0, limit)
  }

  /** The addresses of arrays that never change. They hold until the next call. */
  private copiesOf(arrays: Numbers[]): number[] {
    const { memory } = this
    if (bytesOf(arrays.filter((array) => !this.copies.has(array))) > memory.freeBytes) {
      this.copies = new WeakMap()
      memory.next = this.firstCopy
    }
    return arrays.map((array) => {
      let address = this.copies.get(array)
      if (address !== undefined) return address
      this.copies.set(array, (address = memory.next))
      memory
        .allocate(Uint8Array, array.byteLength)
        .set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength))
      return address
    })
  }
}

const listsOf = ({ parts }: Column): Uint32Array[] => [parts.listStarts, parts.listItems]
const bytesOf = (arrays: Numbers[]): number => arrays.reduce((sum, { byteLength }) => sum + alignedBytes(byteLength), 0)

let shared: Tally | undefined

/** An empty tally with room for this column. */
export function tallyFor(snapshot: Snapshot, column: Column): Tally {
  const size = Math.max(snapshot.docCount, column.cellLimit) + 1
  // The cells and the row starts, at their widest.
  const bytes = 2 * alignedBytes(4 * (snapshot.rowCount + 1)) + bytesOf(listsOf(column))
  if (shared && shared.size >= size && shared.copyBytes >= bytes) shared.clear()
  else {
    const copyBytes = Math.max(shared?.copyBytes ?? LEAST_COPY_BYTES, COLUMNS_KEPT * bytes)
    // Twice the size, so that each delta does not need a new one.
    shared = new Tally(Math.max(shared?.size ?? 0, 2 * size), copyBytes)
  }
  return shared
}
