import { fold } from '../analysis/fold'
import { isUnitName } from '../analysis/units'

const LETTERS = 27
const PAIRS = 128
/** A shorter stem may end otherwise than its word: `dri` is of `dry`. */
const SHORTEST_WITH_FIXED_THIRD = 4
/** None, as in `wi-fi`, and the `e` that the German stemmer takes out of `Kuehlschrank`. */
const ANY_TERMS_THIRDS = 1 | (1 << 5)

/** 1 to 26 for a letter of ASCII in either case, and otherwise 0. */
function letterOf(code: number): number {
  const letter = (code | 32) - 96
  return letter >= 1 && letter <= 26 ? letter : 0
}

/** A few pairs share each number. */
function pairOf(first: number, second: number): number {
  return (first * LETTERS + second) % PAIRS
}

/**
 * Rules out, without analysing it, a chunk of text that cannot give any of some terms, because none of its words begins
 * with the same letters as one of them. It holds for analyzers that keep the beginnings of words.
 */
export class Initials {
  /** By a word's first letter, a bit for each second one. A word of one letter may be the start of a longer term, as in `t-shirt`. */
  private readonly pairs: number[] = new Array<number>(LETTERS).fill(0)
  /** By `pairOf` its first two letters, a bit for each third one. */
  private readonly thirds: number[] = new Array<number>(PAIRS).fill(0)
  private hasNumber = false
  private hasUnit = false

  add(term: string): void {
    const folded = fold(term)
    const [first, second] = [letterOf(folded.charCodeAt(0)), letterOf(folded.charCodeAt(1))]
    this.pairs[first] |= 1 | (1 << second)
    this.thirds[pairOf(first, second)] |=
      folded.length < SHORTEST_WITH_FIXED_THIRD ? -1 : ANY_TERMS_THIRDS | (1 << letterOf(folded.charCodeAt(2)))
    this.hasNumber ||= first === 0
    this.hasUnit ||= isUnitName(term)
  }

  /** The first place from `start`, which is not inside a word, and before `end`, that cannot be ruled out; else -1. */
  firstAdmitted(text: string, start: number, end: number, afterNumber: boolean): number {
    if (afterNumber && this.hasUnit) return start
    const { pairs, thirds } = this
    const wantsDigits = this.hasNumber || this.hasUnit
    for (let at = start; at < end;) {
      const code = text.charCodeAt(at)
      const first = letterOf(code)
      if (first === 0) {
        if (code > 127 || (wantsDigits && code >= 48 && code <= 57)) return at
        at++
        continue
      }
      let next = ++at < text.length ? letterOf(text.charCodeAt(at)) : 0
      if ((pairs[first] & (1 << next)) !== 0) {
        if (next === 0 || (thirds[pairOf(first, next)] & (1 << letterOf(text.charCodeAt(at + 1)))) !== 0) return at - 1
      }
      while (next !== 0) next = ++at < text.length ? letterOf(text.charCodeAt(at)) : 0
    }
    return -1
  }
}
