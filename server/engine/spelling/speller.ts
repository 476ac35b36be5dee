import { fold } from '../analysis/fold'
import type { QueryWord } from '../plan'
import { followsNumber } from '../query/bound-query'
import { type Found, readTyped } from '../query/lookup'
import type { Evidence, Support, Weigher } from './evidence'
import { isSpellable } from './lexicon'

export interface Spelling<R> {
  text: string
  reading: R
  support: Support
  /** Higher is likelier to be what was meant. It is on a logarithmic scale. */
  likelihood: number
  isSplit: boolean
}

const SHORTEST_WITH_ONE_EDIT = 4
const SHORTEST_WITH_TWO_EDITS = 8
/** A three-letter word is near too many others, so only a swap or a dropped letter is put right. */
const MOST_COST_OF_SHORT_WORD = 0.85
const SPLIT_COST = 0.8
const LIKELIHOOD = { perCost: -5, perLogDoc: 0.4, perLogProminent: 0.4, perCompany: 2.5, perLogInCompany: 0.4 }
const MOST_WEIGHED = 6
const MOST_COUNTED = 300

/** Weighs other spellings of a query's words against the products that the shopper may see. */
export class Speller<R extends Found> {
  readonly typed: R[]
  private readonly weigh: Weigher<R>
  private readonly weighed = new Map<R, { from: number; to: number; support: Support }>()
  private readonly nearWords = new Map<string, ReturnType<Evidence<R>['near']>>()

  constructor(
    readonly evidence: Evidence<R>,
    private readonly words: readonly QueryWord[],
  ) {
    this.typed = words.map((word, index) => readTyped(evidence, { ...word, afterNumber: followsNumber(words, index) }))
    this.weigh = evidence.weigher(words, this.typed)
  }

  support(reading: R, from: number, to: number): Support {
    const known = this.weighed.get(reading)
    if (known?.from === from && known.to === to) return known.support
    const support = this.weigh(reading, from, to)
    this.weighed.set(reading, { from, to, support })
    return support
  }

  /** About how many visible products have a word as typed. */
  docsWith(index: number): number {
    const reading = this.typed[index]
    const isWorthCounting = reading.docs > 0 && reading.docs <= MOST_COUNTED
    return isWorthCounting ? this.support(reading, 0, this.words.length).docs : reading.docs
  }

  /**
   * The near spellings and splits of one word that some visible product has, likeliest first. With `fewestDocs`, the
   * word is a known one: only a spelling that common, and one edit away, is a rival to it. A split must seem to be in
   * more than `splitDocs` products, since finding out which do have it is costly.
   */
  spellings(index: number, fewestDocs: number, splitDocs: number): Spelling<R>[] {
    const { text, exact, optional } = this.words[index]
    if (exact || optional || /\p{N}/u.test(text)) return []
    const near = this.near(text, fewestDocs)
      .sort((a, b) => b.prior - a.prior || (a.text < b.text ? -1 : 1))
      .slice(0, MOST_WEIGHED)
    return [...near, ...this.splits(text, fewestDocs > 0 ? 3 : 2)]
      .flatMap(({ text: spelling, cost, prior }) => {
        const reading = readTyped(this.evidence, { text: spelling })
        const isSplit = spelling.includes(' ')
        if (isSplit && reading.docs <= splitDocs) return []
        const support = this.support(reading, index, index + 1)
        if (support.docs === 0) return []
        // Words with one stem have the same support: the prior tells them apart.
        const likelihood = LIKELIHOOD.perCost * cost + likelihoodOf(support) + prior / 10
        return { text: spelling, reading, support, likelihood, isSplit }
      })
      .sort((a, b) => b.likelihood - a.likelihood)
  }

  /** Each run of letters is tried in turn, so that `t-shrit` becomes `t-shirt`. */
  private near(text: string, fewestDocs: number): { text: string; cost: number; prior: number }[] {
    const found = new Map<string, { cost: number; docs: number }>()
    for (const { 0: run, index } of text.matchAll(/[\p{L}\p{M}]{3,}/gu)) {
      const typed = fold(run)
      if (!isSpellable(typed)) continue
      const edits = typed.length >= SHORTEST_WITH_TWO_EDITS && fewestDocs === 0 ? 2 : 1
      const key = `${fewestDocs} ${typed}`
      const near = this.nearWords.get(key) ?? this.evidence.near(typed, edits, fewestDocs)
      this.nearWords.set(key, near)
      for (const { word, cost, docs } of near) {
        if (cost === 0 || word.length < 3 || docs < fewestDocs) continue
        if (typed.length < SHORTEST_WITH_ONE_EDIT && cost > MOST_COST_OF_SHORT_WORD) continue
        const spelling = text.slice(0, index) + word + text.slice(index + run.length)
        found.set(spelling, { cost, docs: docs + (found.get(spelling)?.docs ?? 0) })
      }
    }
    return [...found].map(([spelling, { cost, docs }]) => ({
      text: spelling,
      cost,
      prior: LIKELIHOOD.perCost * cost + Math.log(docs),
    }))
  }

  private splits(text: string, shortest: number): { text: string; cost: number; prior: number }[] {
    const word = text.toLowerCase()
    if (!isSpellable(word)) return []
    const splits = []
    for (let cut = shortest; cut <= word.length - shortest; cut++) {
      const halves = [word.slice(0, cut), word.slice(cut)]
      if (halves.every((half) => this.evidence.hasWord(half)))
        splits.push({ text: halves.join(' '), cost: SPLIT_COST, prior: LIKELIHOOD.perCost })
    }
    return splits
  }
}

function likelihoodOf({ docs, prominent, company, docsInCompany }: Support): number {
  return (
    LIKELIHOOD.perLogDoc * Math.log(docs) +
    LIKELIHOOD.perLogProminent * Math.log1p(prominent) +
    LIKELIHOOD.perCompany * company +
    LIKELIHOOD.perLogInCompany * Math.log(docsInCompany)
  )
}
