// `counts` is by cell, and `seen` lists the cells whose count is above 0.
import { itemAt, setItem } from './arrays'

/** `rowStarts` is 0 when each product's row has the product's own number. Returns the length of `seen`. */
function countCells<Cell>(docs: usize, count: u32, rowStarts: usize, cells: usize, counts: usize, seen: usize): u32 {
  let length: u32 = 0
  for (let at: u32 = 0; at < count; at++) {
    let row = itemAt<u32>(docs, at)
    if (rowStarts !== 0) row = itemAt<u32>(rowStarts, row)
    const cell = u32(itemAt<Cell>(cells, row))
    const before = itemAt<u32>(counts, cell)
    setItem<u32>(counts, cell, before + 1)
    setItem<u32>(seen, length, cell)
    length += u32(before === 0)
  }
  return length
}

export function countCells8(docs: usize, count: u32, rowStarts: usize, cells: usize, counts: usize, seen: usize): u32 {
  return countCells<u8>(docs, count, rowStarts, cells, counts, seen)
}

export function countCells16(docs: usize, count: u32, rowStarts: usize, cells: usize, counts: usize, seen: usize): u32 {
  return countCells<u16>(docs, count, rowStarts, cells, counts, seen)
}

export function countCells32(docs: usize, count: u32, rowStarts: usize, cells: usize, counts: usize, seen: usize): u32 {
  return countCells<u32>(docs, count, rowStarts, cells, counts, seen)
}

/** Shares out the count of each list among its values, and leaves only values in `seen`. Returns its new length. */
export function expandLists(
  valueCount: u32,
  listStarts: usize,
  listItems: usize,
  counts: usize,
  seen: usize,
  cellCount: u32,
): u32 {
  let length = cellCount
  for (let at: u32 = 0; at < cellCount; at++) {
    const cell = itemAt<u32>(seen, at)
    if (cell <= valueCount) continue
    const end = itemAt<u32>(listStarts, cell - valueCount)
    for (let item = itemAt<u32>(listStarts, cell - valueCount - 1); item < end; item++) {
      const ordinal = itemAt<u32>(listItems, item)
      const before = itemAt<u32>(counts, ordinal)
      setItem<u32>(counts, ordinal, before + itemAt<u32>(counts, cell))
      setItem<u32>(seen, length, ordinal)
      length += u32(before === 0)
    }
  }
  let kept: u32 = 0
  for (let at: u32 = 0; at < length; at++) {
    const cell = itemAt<u32>(seen, at)
    if (cell > 0 && cell <= valueCount) setItem<u32>(seen, kept++, cell)
    else setItem<u32>(counts, cell, 0)
  }
  return kept
}

export function forgetCounts(counts: usize, seen: usize, length: u32): void {
  for (let at: u32 = 0; at < length; at++) setItem<u32>(counts, itemAt<u32>(seen, at), 0)
}
