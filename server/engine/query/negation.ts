import { type Bitset, emptyBits, hasBit, setBit } from '../index/bitset'
import { findString } from '../index/string-table'
import { DOC_SHIFT, type TextData, type TokenReader } from '../index/text-data'
import type { BoundQuery, Unwanted } from './bound-query'
import { findOccurrences } from './occurrences'
import { Reading, type Source } from './reading'
import { SCORING } from './scoring'
import type { SearchField, SearchFields } from './search-fields'
import { termPaths } from './term-paths'

/** Words after which a thing is said to be absent, with how many words may stand between. */
export const DENIALS_BEFORE = new Map(
  Object.entries({ without: 2, no: 1, non: 0, not: 1, zero: 0, ohne: 2, kein: 1, keine: 1, sans: 2, sin: 2 }),
)
/** As in "gelatin-free". */
export const DENIALS_AFTER = ['free', 'less', 'frei']

/** In positions. No denial stands further from its thing. */
const FURTHEST_DENIAL = 3

interface Denials {
  before: Map<number, number>
  after: Set<number>
}

const denialsBySegment = new WeakMap<TextData, Denials>()

function denialsIn(text: TextData): Denials {
  let denials = denialsBySegment.get(text)
  if (denials) return denials
  denials = {
    before: new Map([...DENIALS_BEFORE].map(([word, reach]) => [findString(text.strings, word), reach])),
    after: new Set(DENIALS_AFTER.map((word) => findString(text.strings, word))),
  }
  denialsBySegment.set(text, denials)
  return denials
}

function isDenied(
  text: TextData,
  { before, after }: Denials,
  reader: TokenReader,
  token: number,
  endPosition: number,
): boolean {
  const { forms, positions, count } = reader
  for (let at = token - 1; at >= 0 && positions[token] - positions[at] <= FURTHEST_DENIAL; at--) {
    const reach = before.get(text.formWords[forms[at]])
    if (reach !== undefined && positions[token] - positions[at] - 1 <= reach) return true
  }
  for (let at = token + 1; at < count && positions[at] <= endPosition; at++) {
    if (positions[at] === endPosition && after.has(text.formWords[forms[at]])) return true
  }
  return false
}

/** It says "without light"; or has one by a field that counts; or speaks of one elsewhere; or does not. */
export type Stance = 'denies' | 'has' | 'mentions' | 'silent'

const knownDenying = new WeakMap<SearchFields, Map<SearchField, Bitset>>()

/** For each field, the products that have any word of denial in it. No other needs reading. */
function denyingIn(fields: SearchFields): Map<SearchField, Bitset> {
  const known = knownDenying.get(fields)
  if (known) return known
  const denying = new Map<SearchField, Bitset>()
  for (const text of [...DENIALS_BEFORE.keys(), ...DENIALS_AFTER]) {
    new Reading(fields, (analyzer) => termPaths(analyzer, { text })).eachDoc((doc, _, field) => {
      const bits = denying.get(field) ?? emptyBits(fields.snapshot.docCount)
      denying.set(field, bits)
      setBit(bits, doc)
    })
  }
  knownDenying.set(fields, denying)
  return denying
}

/** Marks as `lacking` those of one segment's products that say, in one field, that they lack the thing. */
function markDenying(
  fields: SearchFields,
  thing: Reading,
  { field, firstDoc }: Source,
  docs: number[],
  lacking: Bitset,
): void {
  const { segments } = fields.snapshot
  const index = segments.findLastIndex((placed, at) => placed.firstDoc === firstDoc && field.data[at])
  const data = field.data[index]
  if (!data) return
  const { text } = segments[index].segment.data
  const denials = denialsIn(text)
  for (const path of thing.groups.find(({ group }) => group.fields.includes(field))?.bound[index] ?? []) {
    findOccurrences(text, data, path, docs, FURTHEST_DENIAL, (at, reader, token, end) => {
      if (isDenied(text, denials, reader, token, end)) setBit(lacking, firstDoc + docs[at])
    })
  }
}

/** It answers only for the products that are `asked` about, since theirs is the only text that is read. */
export function stanceOn(
  { fields, negatedFields }: BoundQuery,
  { thing, absence }: Unwanted<Reading>,
  asked: ArrayLike<number>,
): (doc: number) => Stance {
  const noDocs = (): Bitset => emptyBits(fields.snapshot.docCount)
  const [isAsked, lacking, mentioning, having] = [noDocs(), noDocs(), noDocs(), noDocs()]
  for (let at = 0; at < asked.length; at++) setBit(isAsked, asked[at])
  absence.eachDoc((doc) => setBit(lacking, doc))
  for (const source of thing.sources()) {
    const { field, postings, firstDoc } = source
    const counts = negatedFields?.includes(field.field) ?? true
    const denying = denyingIn(fields).get(field)
    const doubtful: number[] = []
    for (let at = 0; at < postings.length; at++) {
      const doc = firstDoc + (postings[at] >>> DOC_SHIFT)
      if (!hasBit(isAsked, doc)) continue
      setBit(mentioning, doc)
      if (counts) setBit(having, doc)
      if (denying && hasBit(denying, doc) && !hasBit(lacking, doc)) doubtful.push(doc - firstDoc)
    }
    if (doubtful.length > 0) markDenying(fields, thing, source, doubtful, lacking)
  }
  return (doc) => {
    if (hasBit(lacking, doc)) return 'denies'
    if (!hasBit(mentioning, doc)) return 'silent'
    return hasBit(having, doc) ? 'has' : 'mentions'
  }
}

export function stanceFactor(stance: Stance): number {
  return stance === 'denies' ? SCORING.statedAbsence : stance === 'mentions' ? SCORING.unwantedMention : 1
}
