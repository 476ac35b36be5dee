// Reading one product's data mostly means waiting for main memory, and JavaScript has no prefetch instruction. But the
// processor overlaps the reads of a loop that does nothing else, so a list of products is fetched in the time of a few.
import type { TextFieldData } from './text-data'

/** As many products as are worth fetching at once. */
export const PREFETCH_BATCH = 32
const UNITS_PER_CACHE_LINE = 32
/** The processor's own prefetcher follows a longer text. */
const MOST_UNITS = 16 * UNITS_PER_CACHE_LINE

/** Keeps the compiler from dropping the reads. */
const sink = new Int32Array(1)

/** The forward index of the products from `from` up to `to` in a list. */
export function prefetchTokens(
  { tokens, tokenStarts }: TextFieldData,
  docs: ArrayLike<number>,
  from: number,
  to: number,
): void {
  let read = 0
  for (let at = from; at < to; at++) read |= tokenStarts[docs[at]]
  for (let at = from; at < to; at++) {
    const start = tokenStarts[docs[at]]
    const end = Math.min(tokenStarts[docs[at] + 1], start + MOST_UNITS)
    for (let unit = end - 1; unit >= start; unit -= UNITS_PER_CACHE_LINE) read |= tokens[unit]
    if (start < end) read |= tokens[start]
  }
  sink[0] = read
}

/** None may be empty. */
export function prefetchBytes(list: readonly Buffer[]): void {
  let read = 0
  for (let at = 0; at < list.length; at++) read |= list[at][0] | list[at][list[at].length - 1]
  sink[0] = read
}
