// Counting the values of selected products. The work is in proportion to the products, not to the column's values.
import { hasBit } from '../index/bitset'
import type { Column } from '../index/column'
import type { Snapshot } from '../snapshot'
import type { Selection } from './selection'
import { tallyFor, type ValueCounts } from './tally'

/** Calls back with each value of each passing row, so perhaps more than once for a product and a value. */
export function eachValue(
  snapshot: Snapshot,
  column: Column,
  { docs, rows }: Selection,
  /** `product` is above 0, and differs from one product to the next. */
  visit: (product: number, ordinal: number) => void,
): void {
  const cells = column.cells()
  const { valueCount } = column
  const { listStarts, listItems } = column.parts
  for (let at = 0; at < docs.length; at++) {
    const end = snapshot.firstRow(docs[at] + 1)
    for (let row = snapshot.firstRow(docs[at]), previous = 0; row < end; row++) {
      const cell = cells[row]
      if (cell === 0 || cell === previous || (rows && !hasBit(rows, row))) continue
      previous = cell
      if (cell <= valueCount) visit(at + 1, cell)
      else {
        const list = cell - valueCount - 1
        for (let item = listStarts[list]; item < listStarts[list + 1]; item++) visit(at + 1, listItems[item])
      }
    }
  }
}

/** Whether a product's first row speaks for all of its rows. */
export function isUniform(snapshot: Snapshot, column: Column): boolean {
  return !snapshot.rowStarts || !column.parts.variesByRow
}

/** How many selected products have each value. */
export function countValues(snapshot: Snapshot, column: Column, selection: Selection): ValueCounts {
  const tally = tallyFor(snapshot, column)
  if (isUniform(snapshot, column)) tally.countFirstRows(snapshot, column, selection.docs)
  else eachValue(snapshot, column, selection, (product, ordinal) => tally.add(product, ordinal))
  return tally
}
