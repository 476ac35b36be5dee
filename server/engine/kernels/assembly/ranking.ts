import { itemAt, setItem } from './arrays'

const MOST_PLACES: u32 = 4096
/** The standings of the best so far, with the worst of them at the root. */
const heap = memory.data(MOST_PLACES * 8, 16)

/** Higher for a higher key, and then for a lower item. The bits of a float order as it does once its sign is applied. */
function standingOf(item: u32, keys: usize): i64 {
  const bits = itemAt<i32>(keys, item)
  return (i64(select<i32>(-(bits & i32.MAX_VALUE), bits, bits < 0)) << 32) | i64(~item)
}

/** From `at`, the first of the items whose key may reach the worst of the best so far. Few do. */
function nextHopeful(items: usize, at: u32, count: u32, keys: usize): u32 {
  const bar = i32(itemAt<i64>(heap, 0) >> 32)
  if (bar > 0) while (at < count && itemAt<i32>(keys, itemAt<u32>(items, at)) < bar) at++
  return at
}

function replaceWorst(standing: i64, limit: u32): void {
  let at: u32 = 0
  for (let child: u32 = 1; child < limit; child = 2 * at + 1) {
    if (child + 1 < limit) child += u32(itemAt<i64>(heap, child + 1) < itemAt<i64>(heap, child))
    if (itemAt<i64>(heap, child) >= standing) break
    setItem<i64>(heap, at, itemAt<i64>(heap, child))
    at = child
  }
  setItem<i64>(heap, at, standing)
}

function isContender(item: u32, standing: i64, tieLimit: u32): bool {
  // One whose ties something else breaks stands as high as its key allows.
  return (standing | (item < tieLimit ? 0 : i64(u32.MAX_VALUE))) >= itemAt<i64>(heap, 0)
}

/**
 * Writes to `kept`, which may be `items`, those that can be among the `limit` with the highest keys, and returns how
 * many. `keys` is by item, and holds 32-bit floats or counts. Below `tieLimit`, a tie falls to the lower item.
 */
export function keepContenders(items: usize, count: u32, keys: usize, limit: u32, tieLimit: u32, kept: usize): u32 {
  if (limit === 0) return 0
  if (limit >= count || limit > MOST_PLACES) {
    memory.copy(kept, items, count * 4)
    return count
  }
  for (let at: u32 = 0; at < limit; at++) setItem<i64>(heap, at, i64.MIN_VALUE)
  let length: u32 = 0
  for (let at: u32 = 0; at < count; at = nextHopeful(items, at + 1, count, keys)) {
    const item = itemAt<u32>(items, at)
    const standing = standingOf(item, keys)
    if (!isContender(item, standing, tieLimit)) continue
    setItem<u32>(kept, length++, item)
    if (standing > itemAt<i64>(heap, 0)) replaceWorst(standing, limit)
  }
  // The early ones passed a lower bar.
  let left: u32 = 0
  for (let at: u32 = 0; at < length; at++) {
    const item = itemAt<u32>(kept, at)
    setItem<u32>(kept, left, item)
    left += u32(isContender(item, standingOf(item, keys), tieLimit))
  }
  return left
}

/** How many of the products score below this share of the best. */
export function countWeak(docs: usize, count: u32, scores: usize, share: f64): u32 {
  let best: f32 = 0
  for (let at: u32 = 0; at < count; at++) {
    const score = itemAt<f32>(scores, itemAt<u32>(docs, at))
    if (score > best) best = score
  }
  const least = f64(best) * share
  let weak: u32 = 0
  for (let at: u32 = 0; at < count; at++) weak += u32(f64(itemAt<f32>(scores, itemAt<u32>(docs, at))) < least)
  return weak
}
