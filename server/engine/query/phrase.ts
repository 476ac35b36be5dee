import { lowerBound } from '../index/growable'
import {
  DOC_SHIFT,
  leastPostingOf,
  NO_POSTINGS,
  postingsOf,
  type TextData,
  type TextFieldData,
  withFrequency,
} from '../index/text-data'
import { type BoundPath, findOccurrences, isRun } from './occurrences'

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

/** The postings of the products that have all of the path's terms, but for those that are known or not worth it. */
function candidatesOf(field: TextFieldData, path: BoundPath, known: Uint32Array, isWorth?: Worth): number[] {
  const [rarest, ...others] = path.terms.map((term) => postingsOf(field, term)).sort((a, b) => a.length - b.length)
  const cursors = others.map(() => 0)
  const found: number[] = []
  candidates: for (let at = 0, taken = 0; at < rarest.length; at++) {
    const doc = rarest[at] >>> DOC_SHIFT
    if (isWorth && !isWorth(doc)) continue
    for (let other = 0; other < others.length; other++) {
      const cursor = (cursors[other] = advance(others[other], cursors[other], doc))
      if (cursor === others[other].length) break candidates
      if (others[other][cursor] >>> DOC_SHIFT !== doc) continue candidates
    }
    taken = advance(known, taken, doc)
    if (taken === known.length || known[taken] >>> DOC_SHIFT !== doc) found.push(rarest[at])
  }
  return found
}

/** Of the candidates, those in which the path occurs, with how often. */
function confirmed(text: TextData, field: TextFieldData, path: BoundPath, candidates: number[]): number[] {
  const docs = candidates.map((posting) => posting >>> DOC_SHIFT)
  const frequencies = docs.map(() => 0)
  findOccurrences(text, field, path, docs, 0, (at) => frequencies[at]++)
  const found: number[] = []
  for (let at = 0; at < docs.length; at++)
    if (frequencies[at] > 0) found.push(withFrequency(candidates[at], frequencies[at]))
  return found
}

function merged(known: Uint32Array, added: readonly number[]): Uint32Array {
  const all = new Uint32Array(known.length + added.length)
  let taken = 0
  for (let at = 0; at < added.length; at++) {
    for (; taken < known.length && known[taken] < added[at]; taken++) all[taken + at] = known[taken]
    all[taken + at] = added[at]
  }
  for (; taken < known.length; taken++) all[taken + added.length] = known[taken]
  return all
}

/** Postings for the products whose field has any of the paths. Shorter paths should come first: they cost less. */
export function postingsOfPaths(
  text: TextData,
  field: TextFieldData,
  paths: readonly BoundPath[],
  isWorth?: Worth,
): Uint32Array {
  let postings = NO_POSTINGS
  for (const path of paths) {
    if (postings.length === 0 && !isRun(path)) postings = postingsOf(field, path.terms[0])
    else {
      const candidates = candidatesOf(field, path, postings, isWorth)
      const added = candidates.length > 0 && isRun(path) ? confirmed(text, field, path, candidates) : candidates
      if (added.length > 0) postings = merged(postings, added)
    }
  }
  return postings
}
