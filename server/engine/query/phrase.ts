import { lowerBound } from '../index/growable'
import {
  DOC_SHIFT,
  leastPostingOf,
  postingsOf,
  type TextData,
  type TextFieldData,
  withFrequency,
} from '../index/text-data'
import { type BoundPath, OccurrenceFinder } from './occurrences'

/** So many postings are quicker to step through than to search. */
const NEAR = 16

/** The first index from `from` whose posting is not of an earlier product. Steps double, since it is usually near. */
export function advance(postings: Uint32Array, from: number, doc: number): number {
  const least = leastPostingOf(doc)
  const near = Math.min(from + NEAR, postings.length)
  for (; from < near; from++) if (postings[from] >= least) return from
  let step = NEAR
  while (from + step < postings.length && postings[from + step] < least) step *= 2
  return lowerBound(postings, least, from, Math.min(from + step, postings.length))
}

/** Which of a segment's products are worth looking into. */
export type Worth = (doc: number) => boolean

/** `known` with the products added in which the path occurs. Those already there are not looked into. */
function addOccurrences(
  text: TextData,
  field: TextFieldData,
  path: BoundPath,
  known: Uint32Array,
  isWorth?: Worth,
): Uint32Array {
  const [rarest, ...others] = path.terms.map((term) => postingsOf(field, term)).sort((a, b) => a.length - b.length)
  const needsCheck = others.length > 0 || path.spellings !== undefined
  if (rarest.length === 0) return known
  if (known.length === 0 && !needsCheck) return rarest

  const merged = new Uint32Array(known.length + rarest.length)
  const cursors = others.map(() => 0)
  let count = 0
  let taken = 0
  const finder = new OccurrenceFinder(text, path)
  candidates: for (let at = 0; at < rarest.length; at++) {
    const doc = rarest[at] >>> DOC_SHIFT
    while (taken < known.length && known[taken] >>> DOC_SHIFT < doc) merged[count++] = known[taken++]
    if (taken < known.length && known[taken] >>> DOC_SHIFT === doc) continue
    if (!needsCheck) {
      merged[count++] = rarest[at]
      continue
    }
    if (isWorth && !isWorth(doc)) continue
    for (let other = 0; other < others.length; other++) {
      const cursor = (cursors[other] = advance(others[other], cursors[other], doc))
      if (cursor === others[other].length) break candidates
      if (others[other][cursor] >>> DOC_SHIFT !== doc) continue candidates
    }
    const frequency = finder.find(field, doc)
    if (frequency > 0) merged[count++] = withFrequency(rarest[at], frequency)
  }
  merged.set(known.subarray(taken), count)
  // A copy, since a reading that is kept would otherwise hold on to the unused room.
  return merged.slice(0, count + known.length - taken)
}

/** Postings for the products whose field has any of the paths. Shorter paths should come first: they cost less. */
export function postingsOfPaths(
  text: TextData,
  field: TextFieldData,
  paths: readonly BoundPath[],
  isWorth?: Worth,
): Uint32Array {
  const [first] = paths
  const isOneTerm = first.terms.length === 1 && !first.spellings
  let postings = isOneTerm ? postingsOf(field, first.terms[0]) : new Uint32Array(0)
  for (let at = isOneTerm ? 1 : 0; at < paths.length; at++)
    postings = addOccurrences(text, field, paths[at], postings, isWorth)
  return postings
}
