import { hasBit } from '../index/bitset'
import type { Column } from '../index/column'
import type { SortKey } from '../plan'
import type { Snapshot } from '../snapshot'
import { passingRows, type Selection } from './selection'
import { Top } from './top'
import type { Workspace } from './workspace'

/** Above every ordinal, and exact as a 32-bit float. */
const MISSING = 2 ** 24

/** Lower ranks sort first. A row with several values sorts by the one that comes first in that direction. */
function rankerOf(column: Column, direction: SortKey['direction']): (row: number) => number {
  const cells = column.cells()
  const { valueCount } = column
  const { listStarts, listItems } = column.parts
  const isRising = direction === 'asc'
  return (row) => {
    const cell = cells[row]
    if (cell === 0) return MISSING
    if (cell <= valueCount) return isRising ? cell : -cell
    return isRising ? listItems[listStarts[cell - valueCount - 1]] : -listItems[listStarts[cell - valueCount] - 1]
  }
}

/** One search's order: its sort keys, then the score, then the id. A product sorts by its best passing row. */
export class Order {
  /** The sort keys in turn. Undefined stands for the score, with its direction in `signs`. */
  private readonly rankers: (((row: number) => number) | undefined)[] = []
  private readonly signs: number[] = []
  /** Whether the best scores simply come first, with sort keys at most to break ties. */
  readonly isByScore: boolean

  constructor(
    private readonly snapshot: Snapshot,
    sort: readonly SortKey[],
    private readonly selection: Selection,
    private readonly work: Workspace,
  ) {
    for (const { field, direction } of sort) {
      const column = field === 'score' ? undefined : snapshot.column(field)
      if (!column && field !== 'score') continue
      this.rankers.push(column && rankerOf(column, direction))
      this.signs.push(direction === 'asc' ? 1 : -1)
    }
    this.isByScore = this.rankers.length === 0 || (!this.rankers[0] && this.signs[0] < 0)
    if (snapshot.rowStarts && this.rankers.some(Boolean)) this.chooseRows(snapshot.rowStarts)
  }

  readonly compare = (a: number, b: number): number => {
    const { rankers, snapshot } = this
    const { scores, sortRows } = this.work
    for (let key = 0; key < rankers.length; key++) {
      const rank = rankers[key]
      const difference = !rank
        ? this.signs[key] * (scores[a] - scores[b])
        : snapshot.rowStarts
          ? rank(sortRows[a]) - rank(sortRows[b])
          : rank(a) - rank(b)
      if (difference !== 0) return difference
    }
    return scores[b] - scores[a] || snapshot.compareDocs(a, b)
  }

  first(limit: number): number[] {
    if (limit === 0) return []
    // With nothing but scores to go by, a tie within the base segment falls to the lower number.
    const tieLimit = this.rankers.length === 0 ? (this.snapshot.segments[0]?.segment.data.docCount ?? 0) : 0
    const contenders = this.work.contenders(this.selection.docs, this.leadingKeys(), limit, tieLimit)
    const top = new Top(limit, this.compare)
    for (let at = 0; at < contenders.length; at++) top.offer(contenders[at])
    return top.sorted()
  }

  /** The passing rows of a product that sort as early as any of them does. */
  bestRows(doc: number): number[] {
    const rows = passingRows(this.snapshot, this.selection.rows, doc)
    if (rows.length === 1 || !this.rankers.some(Boolean)) return rows
    return rows.filter((row) => this.compareRows(row, this.work.sortRows[doc]) === 0)
  }

  /** By product, the first sort key as a number that is higher for those that come first. It rules out most at once. */
  private leadingKeys(): Float32Array {
    const { scores, sortKeys, sortRows } = this.work
    if (this.isByScore) return scores
    const [rank] = this.rankers
    const { docs } = this.selection
    const hasVariants = this.snapshot.rowStarts !== undefined
    for (let at = 0; at < docs.length; at++) {
      const doc = docs[at]
      sortKeys[doc] = rank ? -rank(hasVariants ? sortRows[doc] : doc) : -scores[doc]
    }
    return sortKeys
  }

  private compareRows(a: number, b: number): number {
    for (const rank of this.rankers) {
      const difference = rank ? rank(a) - rank(b) : 0
      if (difference !== 0) return difference
    }
    return 0
  }

  private chooseRows(rowStarts: Uint32Array): void {
    const { docs, rows } = this.selection
    for (let at = 0; at < docs.length; at++) {
      const doc = docs[at]
      let best = -1
      for (let row = rowStarts[doc]; row < rowStarts[doc + 1]; row++) {
        if ((!rows || hasBit(rows, row)) && (best < 0 || this.compareRows(row, best) < 0)) best = row
      }
      this.work.sortRows[doc] = best
    }
  }
}
