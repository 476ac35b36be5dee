import type { Analyzer } from '../analysis/analyzer'
import { isNumberEnd, SIZES_IN_WORDS } from '../analysis/units'
import type { Origin, QueryWord, TextQuery } from '../plan'
import type { Snapshot } from '../snapshot'
import { type Found, type Lookup, readTyped, readWholeValue } from './lookup'
import { lookupIn, type Reading } from './reading'
import { inverseDocumentFrequency, SCORING } from './scoring'
import { type SearchFields, searchFields } from './search-fields'
import { MOST_PATHS, type TermPath } from './term-paths'

/** A reading of the words `from` up to but not including `to`. */
export interface Choice<R = Reading> {
  from: number
  to: number
  text: string
  weight: number
  origin?: Origin
  reading: R
}

export interface BoundWord<R = Reading> {
  text: string
  /** It may add to the score, but does not count as matched. */
  optional: boolean
  /** A product scores for the word by the best of these that it has. */
  choices: Choice<R>[]
  /** One rarity for all the choices, that of the commonest, so that a rare synonym or typo gains nothing by it. */
  idf: number
  docs: number
}

export interface Unwanted<R> {
  /** "light" */
  thing: R
  /** "lightless" */
  absence: R
}

/** A text query, analysed and looked up in one index. */
export interface BoundText<R> {
  words: BoundWord<R>[]
  /** How many words are not optional, and how many of those a product needs. */
  required: number
  minimumMatch: number
  phrases: { text: string; reading: R }[]
  negated: Unwanted<R>[]
  negatedFields: TextQuery['negatedFields']
  slop: number
}

export interface BoundQuery extends BoundText<Reading> {
  fields: SearchFields
}

const MOST_WORDS_IN_CODE = 6
const SHORTEST_JOINED_NUMBER = 5
const HAS_DIGIT = /\d/
const INCH_OR_FOOT_MARK = /(?<=[\d¼-¾⅐-⅞])(?:["”″'’′]|'')$/
const SIZE_NAMES = new Map([...SIZES_IN_WORDS].map(([name, words]) => [words, name]))

export function followsNumber(words: readonly QueryWord[], index: number): boolean {
  const before = words[index - 1]?.text ?? ''
  return isNumberEnd(before.charCodeAt(before.length - 1))
}

/** The other ways in which a catalog may write a code or a size that was typed. These are not typos. */
function otherWritings<R extends Found>(lookup: Lookup<R>, words: readonly QueryWord[]): Choice<R>[] {
  const choices: Choice<R>[] = []
  const add = (from: number, to: number, text: string, weight = 1, reading = readTyped(lookup, { text })): void => {
    if (reading.docs > 0) choices.push({ from, to, text, weight, origin: undefined, reading })
  }
  words.forEach((word, from) => {
    if (word.replaced) return
    if (INCH_OR_FOOT_MARK.test(word.text))
      add(from, from + 1, word.text.replace(INCH_OR_FOOT_MARK, ''), SCORING.respelled)
    const inWords = SIZES_IN_WORDS.get(word.text.toLowerCase())
    if (inWords) add(from, from + 1, inWords)

    let text = ''
    for (let to = from + 1; to <= words.length && to - from <= MOST_WORDS_IN_CODE && !words[to - 1].replaced; to++) {
      text += to === from + 1 ? word.text : ` ${words[to - 1].text}`
      const isWholeQuery = to - from === words.length
      if (isWholeQuery || (to - from > 1 && (lookup.hasColumns || HAS_DIGIT.test(text)))) {
        const weight = isWholeQuery && HAS_DIGIT.test(text) ? SCORING.wholeCode : 1
        add(from, to, text, weight, readWholeValue(lookup, text))
      }
      if (to - from === 1) continue
      const size = to - from === 2 ? SIZE_NAMES.get(text.toLowerCase()) : undefined
      if (size) add(from, to, size)
      const joined = text.replaceAll(' ', '')
      if (joined.length >= SHORTEST_JOINED_NUMBER && /^\w*\d(?: \d\w*)+$/.test(text)) add(from, to, joined)
    }
  })
  return choices
}

/** The words of a phrase in order, each as any of its choices. */
function phraseReading<R extends Found>(
  lookup: Lookup<R>,
  choices: Choice<R>[],
  blank: boolean[],
  from: number,
  to: number,
): R {
  const pathsFor = (analyzer: Analyzer): TermPath[] => {
    // endings[i] holds the paths that cover the words from i to the end of the phrase.
    const endings: string[][][] = []
    endings[to] = [[]]
    for (let at = to - 1; at >= from; at--) {
      const starting = choices.filter((choice) => choice.from === at && choice.to <= to)
      const paths = starting.flatMap(({ reading, to: next }) => {
        return reading.pathsFor(analyzer).flatMap(({ terms }) => endings[next].map((ending) => [...terms, ...ending]))
      })
      endings[at] = blank[at] ? endings[at + 1] : paths.slice(0, MOST_PATHS)
    }
    return endings[from].filter((terms) => terms.length > 0).map((terms) => ({ terms }))
  }
  const whole = choices.findLast((choice) => choice.from === from && choice.to === to && !choice.origin)
  return lookup.read(pathsFor, whole?.text)
}

/** As "lamp" does its synonym "lamps", since a product scores by its best choice alone. */
function makesNeedless(one: Choice<Found>, other: Choice<Found>): boolean {
  const isAsGood = one.from === other.from && one.to === other.to && one.weight >= other.weight
  return isAsGood && (one.reading.covers?.(other.reading) ?? false)
}

/** `respellings` are further choices, from typo tolerance. */
export function bindText<R extends Found>(
  lookup: Lookup<R>,
  query: TextQuery,
  respellings: readonly Choice<R>[] = [],
): BoundText<R> {
  const choices: Choice<R>[] = []
  const blank = query.words.map(({ text, exact, replaced }, from) => {
    if (replaced) return false
    const reading = readTyped(lookup, { text, exact, afterNumber: followsNumber(query.words, from) })
    choices.push({ from, to: from + 1, text, weight: 1, origin: undefined, reading })
    return reading.isBlank
  })
  for (const alternative of query.alternatives) {
    const { from, to, text, weight, origin } = alternative
    const kept = lookup.readTerm?.(text)
    if (kept?.docs === 0) continue
    const choice = { from, to, text, weight, origin, reading: kept ?? readTyped(lookup, alternative) }
    if (!choices.some((other) => makesNeedless(other, choice))) choices.push(choice)
  }
  choices.push(...otherWritings(lookup, query.words), ...respellings)

  const words = query.words.map(({ text, optional = false }, index): BoundWord<R> => {
    const own = choices.filter(({ from, to, reading }) => from <= index && index < to && reading.docs > 0)
    const docs = own.reduce((most, { reading }) => Math.max(most, reading.docs), 0)
    const idf = inverseDocumentFrequency(docs, lookup.docCount)
    return { text, optional: optional || (blank[index] && own.length === 0), choices: own, idf, docs }
  })
  const required = words.filter((word) => !word.optional).length
  const phrases = query.phrases.filter(({ from, to }) => blank.slice(from, to).includes(false))
  return {
    words,
    required,
    minimumMatch: Math.max(1, Math.min(query.minimumMatch, required)),
    phrases: phrases.map(({ from, to }) => ({
      text: words
        .slice(from, to)
        .map((word) => word.text)
        .join(' '),
      reading: phraseReading(lookup, choices, blank, from, to),
    })),
    negated: query.negated.map((text) => ({
      thing: readTyped(lookup, { text }),
      absence: readTyped(lookup, { text: `${text.replace(/(?<!s)s$/i, '')}less` }),
    })),
    negatedFields: query.negatedFields,
    slop: query.slop,
  }
}

export function bindQuery(snapshot: Snapshot, query: TextQuery, respellings?: readonly Choice[]): BoundQuery {
  const fields = searchFields(snapshot, query.fields)
  return { fields, ...bindText(lookupIn(fields, query.words), query, respellings) }
}
