import { type Bitset, bitsIn } from '../index/bitset'
import { DOC_SHIFT } from '../index/text-data'
import type { QueryWord, WeightedField } from '../plan'
import type { Found, Lookup } from '../query/lookup'
import { lookupIn, type Reading, type Source } from '../query/reading'
import type { SearchFields } from '../query/search-fields'
import { select } from '../query/selection'
import { type Workspace, workspaceFor } from '../query/workspace'
import type { LexiconWord } from './lexicon'

/** How well the visible products bear out a spelling. */
export interface Support {
  docs: number
  /** The most other words of the query that any of those products has, and how many products have that many. */
  company: number
  docsInCompany: number
  /** How many have it in a heavy field such as the name, where a catalog seldom misspells. */
  prominent: number
}

/** For a reading of the words `from` up to but not including `to`. */
export type Weigher<R> = (reading: R, from: number, to: number) => Support

/** What an index can tell of spellings. Only the products that the shopper may see give support. */
export interface Evidence<R extends Found> extends Lookup<R> {
  /** The words within so many edits of a folded word, each perhaps more than once. Rarer ones may be left out. */
  near(typed: string, edits: 1 | 2, fewestDocs: number): (LexiconWord & { cost: number })[]
  hasWord(word: string): boolean
  /** `typed` has a reading for each of the words. */
  weigher(words: readonly QueryWord[], typed: readonly R[]): Weigher<R>
}

const MOST_WORDS = 31

/** From this weight on, a field is prominent. `prose` has the heaviest first. */
export function prominentWeight(prose: readonly WeightedField[]): number {
  return (prose[0]?.weight ?? 0) / 3
}

function markDocs(wordsIn: Int32Array, { postings, firstDoc }: Source, bit: number): void {
  for (let at = 0; at < postings.length; at++) wordsIn[firstDoc + (postings[at] >>> DOC_SHIFT)] |= bit
}

/** By product: a bit for each word that it has as typed. */
function markWords(wordsIn: Int32Array, words: readonly QueryWord[], typed: readonly Reading[]): Int32Array {
  typed.slice(0, MOST_WORDS).forEach((reading, index) => {
    if (!words[index].optional) for (const source of reading.sources()) markDocs(wordsIn, source, 1 << index)
  })
  return wordsIn
}

// The loops below run for each product that has a spelling. A branch in them would be mispredicted half the time.

/** Adds to `touched` the source's products that are not there yet. Returns its new length. */
function listUnseen({ isSeen, touched }: Workspace, { postings, firstDoc }: Source, length: number): number {
  for (let at = 0; at < postings.length; at++) {
    const doc = firstDoc + (postings[at] >>> DOC_SHIFT)
    touched[length] = doc
    length += 1 - isSeen[doc]
    isSeen[doc] = 1
  }
  return length
}

const byCompany = new Int32Array(33)

/** The most of the `others` words that any of the products has, and how many products have that many. */
function companyOf(docs: Uint32Array, wordsIn: Int32Array, others: number): Pick<Support, 'company' | 'docsInCompany'> {
  byCompany.fill(0)
  for (let at = 0; at < docs.length; at++) byCompany[bitsIn(wordsIn[docs[at]] & others)]++
  let company = byCompany.length - 1
  while (company > 0 && byCompany[company] === 0) company--
  return { company, docsInCompany: byCompany[company] }
}

function weigherIn(
  { snapshot, prose }: SearchFields,
  visible: Bitset | undefined,
  words: readonly QueryWord[],
  typed: readonly Reading[],
): Weigher<Reading> {
  const work = workspaceFor(snapshot.docCount + 1)
  const { isSeen, touched, wordBits } = work
  const heavy = prominentWeight(prose)
  const shown = (docs: Uint32Array): Uint32Array =>
    select(
      snapshot,
      snapshot.dead ? work.keepWithBit(docs, snapshot.dead, 0, work.passing) : docs,
      visible,
      work,
      work.passing,
    ).docs
  let wordsIn: Int32Array | undefined
  return (reading, from, to) => {
    const sources = reading.sources()
    let length = 0
    for (const source of sources) if (source.field.weight >= heavy) length = listUnseen(work, source, length)
    const prominent = length === 0 ? 0 : shown(touched.subarray(0, length)).length
    for (const source of sources) if (source.field.weight < heavy) length = listUnseen(work, source, length)
    for (let at = 0; at < length; at++) isSeen[touched[at]] = 0
    if (length === 0) return { docs: 0, company: 0, docsInCompany: 0, prominent }
    const docs = shown(touched.subarray(0, length))
    const others = to - from === words.length ? 0 : from < MOST_WORDS ? ~(((1 << (to - from)) - 1) << from) : -1
    if (others === 0) return { docs: docs.length, company: 0, docsInCompany: docs.length, prominent }
    wordsIn ??= markWords(wordBits.fill(0, 0, snapshot.docCount), words, typed)
    const { company, docsInCompany } = companyOf(docs, wordsIn, others)
    return { docs: docs.length, company, docsInCompany, prominent }
  }
}

/** `words` are those of the query, when it will be run too. */
export function evidenceIn(
  fields: SearchFields,
  visible: Bitset | undefined,
  words?: readonly QueryWord[],
): Evidence<Reading> {
  const { segments } = fields.snapshot
  return {
    ...lookupIn(fields, words),
    near: (typed, edits, fewestDocs) =>
      segments.flatMap(({ segment }) => segment.lexicon.near(typed, edits, fewestDocs)),
    hasWord: (word) => segments.some(({ segment }) => segment.hasWord(word)),
    weigher: (all, typed) => weigherIn(fields, visible, all, typed),
  }
}
