import { type Bitset, hasBit } from '../index/bitset'
import type { Snapshot } from '../snapshot'
import type { Workspace } from './workspace'

/** Products, and which of their rows passed the filters. With no `rows`, all did. */
export interface Selection {
  docs: Uint32Array
  rows: Bitset | undefined
}

export function hasRowIn({ rowStarts }: Snapshot, rows: Bitset, doc: number): boolean {
  if (!rowStarts) return hasBit(rows, doc)
  for (let row = rowStarts[doc]; row < rowStarts[doc + 1]; row++) if (hasBit(rows, row)) return true
  return false
}

/** The products that have a passing row, written into `room`, which is one of the workspace's lists. */
export function select(
  snapshot: Snapshot,
  docs: Uint32Array,
  rows: Bitset | undefined,
  work: Workspace,
  room: Uint32Array = work.touched,
): Selection {
  if (!rows) return { docs, rows }
  if (!snapshot.rowStarts) return { docs: work.keepWithBit(docs, rows, 1, room), rows }
  let length = 0
  for (let at = 0; at < docs.length; at++) if (hasRowIn(snapshot, rows, docs[at])) room[length++] = docs[at]
  return { docs: room.subarray(0, length), rows }
}

export function passingRows(snapshot: Snapshot, rows: Bitset | undefined, doc: number): number[] {
  const passing: number[] = []
  for (let row = snapshot.firstRow(doc); row < snapshot.firstRow(doc + 1); row++) {
    if (!rows || hasBit(rows, row)) passing.push(row)
  }
  return passing
}

/** Multiplies the scores of the products that have one of the rows. */
export function boostScores(
  snapshot: Snapshot,
  docs: Uint32Array,
  rows: Bitset,
  factor: number,
  work: Workspace,
): void {
  if (!snapshot.rowStarts) return work.boost(docs, rows, factor)
  const { scores } = work
  for (let at = 0; at < docs.length; at++) if (hasRowIn(snapshot, rows, docs[at])) scores[docs[at]] *= factor
}
