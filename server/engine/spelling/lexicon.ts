import { fold } from '../analysis/fold'
import { partitionPoint } from '../index/growable'
import { packStrings, type StringList, stringReader } from '../index/string-list'
import { stringAt, type StringTable } from '../index/string-table'
import { editCost } from './edit-cost'

/** The words of a segment as they are written, in the alphabetical order of their folded spellings. */
export interface LexiconData {
  words: StringList
  /** In how many products each is. */
  docs: Uint32Array
  /** The words that typo tolerance may use, by length and then commonest first, with a bit for each letter that they have. */
  byLength: Uint32Array
  letterSets: Int32Array
  lengthStarts: Uint32Array
}

export interface LexiconWord {
  word: string
  docs: number
}

const LONGEST_WORD = 32
const STARTS_WITH_LETTER = /^\p{L}/u

/** Anything with a digit is a code, which is never corrected and never offered as a correction. */
export function isSpellable(word: string): boolean {
  return word.length <= LONGEST_WORD && /^[\p{L}\p{M}]+$/u.test(word)
}

function letterSetOf(word: string): number {
  let letters = 0
  for (let at = 0; at < word.length; at++) letters |= 1 << word.charCodeAt(at)
  return letters
}

/**
 * From `at`, the first of the letter sets that lacks at most `mayLose` of the letters and has at most `mayGain` others,
 * or `end`. Neither may be above 2.
 */
function nextAlike(
  sets: Int32Array,
  at: number,
  end: number,
  letters: number,
  mayLose: number,
  mayGain: number,
): number {
  // `bits & (bits - 1)` takes one bit away, and `bits & (bits - 0)` none.
  const [lose1, lose2, gain1, gain2] = [(mayLose + 1) >> 1, mayLose >> 1, (mayGain + 1) >> 1, mayGain >> 1]
  for (; at < end; at++) {
    let lost = letters & ~sets[at]
    let gained = sets[at] & ~letters
    lost &= lost - lose1
    gained &= gained - gain1
    if (((lost & (lost - lose2)) | (gained & (gained - gain2))) === 0) break
  }
  return at
}

export function buildLexicon(strings: StringTable, wordDocs: Uint32Array): LexiconData {
  const entries: (LexiconWord & { key: string })[] = []
  wordDocs.forEach((docs, id) => {
    if (docs === 0 || strings.starts[id + 1] - strings.starts[id] > LONGEST_WORD) return
    const word = stringAt(strings, id)
    if (STARTS_WITH_LETTER.test(word)) entries.push({ word, docs, key: fold(word) })
  })
  entries.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : b.docs - a.docs))
  const spellable = [...entries.keys()].filter((index) => isSpellable(entries[index].key))
  const byLength = Uint32Array.from(
    spellable.sort((a, b) => entries[a].key.length - entries[b].key.length || entries[b].docs - entries[a].docs),
  )
  return {
    words: packStrings(entries.map(({ word }) => word)),
    docs: Uint32Array.from(entries, ({ docs }) => docs),
    byLength,
    letterSets: Int32Array.from(byLength, (index) => letterSetOf(entries[index].key)),
    lengthStarts: Uint32Array.from({ length: LONGEST_WORD + 2 }, (_, length) =>
      partitionPoint(byLength.length, (at) => entries[byLength[at]].key.length < length),
    ),
  }
}

export class Lexicon {
  private readonly wordAt: (index: number) => string

  constructor(private readonly data: LexiconData) {
    this.wordAt = stringReader(data.words)
  }

  /** The words within so many edits of a folded word. Each edit changes at most one letter on either side. */
  near(typed: string, edits: 1 | 2, fewestDocs: number): (LexiconWord & { cost: number })[] {
    const { byLength, letterSets, lengthStarts, docs } = this.data
    const letters = letterSetOf(typed)
    const found: (LexiconWord & { cost: number })[] = []
    for (
      let length = Math.max(typed.length - edits, 1);
      length <= Math.min(typed.length + edits, LONGEST_WORD);
      length++
    ) {
      // An edit that only lengthens the word takes no letter away, and one that shortens it adds none.
      const mayLose = edits - Math.max(length - typed.length, 0)
      const mayGain = edits - Math.max(typed.length - length, 0)
      const start = lengthStarts[length]
      // Words of one length lie commonest first.
      const end =
        start + partitionPoint(lengthStarts[length + 1] - start, (at) => docs[byLength[start + at]] >= fewestDocs)
      for (let at = start; (at = nextAlike(letterSets, at, end, letters, mayLose, mayGain)) < end; at++) {
        const word = this.wordAt(byLength[at])
        const cost = editCost(typed, fold(word), edits)
        if (cost !== undefined) found.push({ word, docs: docs[byLength[at]], cost })
      }
    }
    return found
  }

  /** The commonest words that start with a folded prefix. */
  startingWith(prefix: string, limit: number): LexiconWord[] {
    const { docs } = this.data
    const from = partitionPoint(docs.length, (index) => fold(this.wordAt(index)) < prefix)
    const to = partitionPoint(docs.length, (index) => fold(this.wordAt(index)) < `${prefix}\uffff`)
    const best: number[] = []
    for (let index = from; index < to; index++) {
      if (best.length === limit && docs[index] <= docs[best[limit - 1]]) continue
      const place = partitionPoint(best.length, (at) => docs[best[at]] >= docs[index])
      best.splice(place, 0, index)
      if (best.length > limit) best.pop()
    }
    return best.map((index) => ({ word: this.wordAt(index), docs: docs[index] }))
  }
}
