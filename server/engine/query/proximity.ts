import { prefetchTokens } from '../index/prefetch'
import { type TextData, type TextFieldData, VALUE_GAP } from '../index/text-data'
import type { BoundQuery } from './bound-query'
import { SCORING } from './scoring'
import type { SearchFields } from './search-fields'

/** One bit each. */
const MOST_WORDS = 30
const SIEVE_WORDS = 16
const NEVER = -1e6

const closeness = new Float64Array(MOST_WORDS)
const lastSeen = new Int32Array(MOST_WORDS)

/** The terms of one segment that the query's words can stand for. */
interface QueryTerms {
  /** By term: a bit for each such word. */
  words: Map<number, number>
  /** A bit for each of their forms' remainders, which spares most look-ups. */
  sieve: Int32Array
}

/** Raises each pair's `closeness` by what one field shows. `gaps[i]` is how far apart words i and i + 1 were typed. */
function measureField(
  { formTerms }: TextData,
  { tokens, tokenStarts }: TextFieldData,
  doc: number,
  { words, sieve }: QueryTerms,
  gaps: number[],
  slop: number,
  strength: number,
): void {
  for (let word = 0; word <= gaps.length; word++) lastSeen[word] = NEVER
  // Decodes as `TokenReader` does, but keeps nothing: few tokens are the query's.
  for (let at = tokenStarts[doc], end = tokenStarts[doc + 1], position = 0; at < end;) {
    let token = tokens[at++]
    if (token >= 0x8000) token = ((token & 0x7fff) << 15) | tokens[at++]
    position += token === 0 ? VALUE_GAP : 1 - (token & 1)
    const form = token >>> 1
    if ((sieve[(form >>> 5) & (SIEVE_WORDS - 1)] & (1 << form)) === 0) continue
    for (let left = form === 0 ? 0 : (words.get(formTerms[form]) ?? 0); left !== 0; left &= left - 1) {
      const word = 31 - Math.clz32(left & -left)
      lastSeen[word] = position
      if (word > 0) {
        const stray = Math.max(position - lastSeen[word - 1] - gaps[word - 1], 0)
        if (stray <= slop) closeness[word - 1] = Math.max(closeness[word - 1], strength / (1 + stray))
      }
      if (word < gaps.length) {
        const stray = position - lastSeen[word + 1]
        if (stray <= slop) closeness[word] = Math.max(closeness[word], strength / (1 + stray))
      }
    }
  }
}

/** The heaviest field of all the products, and the others of the first few. Deltas are small, and likely cached. */
function prefetchBase({ snapshot, prose }: SearchFields, docs: readonly number[], deep: number): void {
  const inBase = docs.filter((doc) => doc < snapshot.segments[0].segment.data.docCount)
  prose.forEach(({ data: [base] }, at) => {
    if (base) prefetchTokens(base, inBase, 0, at === 0 ? inBase.length : Math.min(deep, inBase.length))
  })
}

/** For each product, best first, a factor of 1 or more: the closer the query's neighbouring words stand in it, the higher. */
export function proximityFactors({ fields, words, slop }: BoundQuery, docs: readonly number[]): number[] {
  const { snapshot, prose } = fields
  const needed = [...words.keys()].filter((index) => !words[index].optional).slice(0, MOST_WORDS)
  const gaps = needed.slice(1).map((index, at) => index - needed[at])
  const termsBySegment = snapshot.segments.map(({ segment: { data } }, segment) => {
    const { firstForms, nextForms } = data.text
    const terms: QueryTerms = { words: new Map(), sieve: new Int32Array(SIEVE_WORDS) }
    needed.forEach((index, word) => {
      for (const { reading } of words[index].choices) {
        for (const { bound } of reading.groups) {
          for (const path of bound[segment]) {
            for (const term of path.terms) {
              terms.words.set(term, (terms.words.get(term) ?? 0) | (1 << word))
              for (let form = firstForms[term]; form !== 0; form = nextForms[form])
                terms.sieve[(form >>> 5) & (SIEVE_WORDS - 1)] |= 1 << form
            }
          }
        }
      }
    })
    return terms
  })
  const strengths = prose.map(({ weight }) => Math.sqrt(weight / prose[0].weight))

  const deep = docs.length < SCORING.proximityWindow ? docs.length : SCORING.deepProximityWindow
  prefetchBase(fields, docs, deep)
  return docs.map((doc, rank) => {
    const fieldCount = rank < deep ? prose.length : Math.min(prose.length, 1)
    const placed = snapshot.segmentOf(doc)
    const segment = snapshot.segments.indexOf(placed)
    for (let pair = 0; pair < gaps.length; pair++) closeness[pair] = 0
    let sum = 0
    let least = 0
    // Lighter fields cannot improve on a pair that a heavier one has shown to be close.
    for (let at = 0; at < fieldCount && least < strengths[at]; at++) {
      const data = prose[at].data[segment]
      if (!data) continue
      measureField(
        placed.segment.data.text,
        data,
        doc - placed.firstDoc,
        termsBySegment[segment],
        gaps,
        slop,
        strengths[at],
      )
      sum = 0
      least = 1
      for (let pair = 0; pair < gaps.length; pair++) {
        sum += closeness[pair]
        least = Math.min(least, closeness[pair])
      }
    }
    return 1 + (SCORING.proximity * sum) / gaps.length
  })
}

export function usesProximity(query: BoundQuery): boolean {
  return query.slop > 0 && query.required > 1
}
