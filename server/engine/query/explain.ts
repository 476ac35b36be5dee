import type { ScoreExplanation } from '../result'
import type { BoundQuery, BoundWord } from './bound-query'
import { stanceFactor, stanceOn } from './negation'
import { coordinationFactor, saturate } from './scoring'
import type { Reading } from './reading'

type WordScore = ScoreExplanation['words'][number]

export function explainWord(
  { text, choices, idf }: BoundWord<Pick<Reading, 'frequenciesIn'>>,
  doc: number,
): WordScore | undefined {
  let best: WordScore | undefined
  for (const { reading, weight, origin, text: matched } of choices) {
    const found = reading.frequenciesIn(doc)
    const score = idf * weight * saturate(found.reduce((sum, { frequency }) => sum + frequency, 0))
    if (score > (best?.score ?? 0))
      best = { word: text, matched, fields: found.map(({ field }) => field), score, origin }
  }
  return best
}

/** The words' scores, and the factors that the text puts on their sum. Factors of 1 are left out. */
export function explainText(query: BoundQuery, doc: number, proximity: number): Omit<ScoreExplanation, 'boosts'> {
  const words = query.words.map((word) => explainWord(word, doc))
  const matched = query.words.filter((word, index) => !word.optional && words[index]).length
  const stances = query.negated.map((unwanted) => stanceOn(query, unwanted, [doc])(doc))
  const factors: ScoreExplanation['factors'] = [
    { kind: 'wordsMatched', factor: matched === 0 ? 1 : coordinationFactor(matched, query.required) },
    { kind: 'proximity', factor: proximity },
    ...stances.map((stance) => ({
      kind: stance === 'denies' ? ('statedAbsence' as const) : ('unwantedMention' as const),
      factor: stanceFactor(stance),
    })),
  ]
  return { words: words.filter((word) => word !== undefined), factors: factors.filter(({ factor }) => factor !== 1) }
}
