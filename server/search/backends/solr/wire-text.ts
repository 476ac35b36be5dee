import { type Analyzer, type Chunk, detached } from '@/server/engine/analysis/analyzer'
import { fold } from '@/server/engine/analysis/fold'
import type { Token } from '@/server/engine/analysis/token'
import { DENIALS_AFTER, DENIALS_BEFORE } from '@/server/engine/query/negation'
import { deniedTerm, spelledTerm, wireTerm } from './layout'

/** What stands at one position of a text. */
export interface Slot {
  /** Its terms as they are sent, and the same with the markers of being said to be absent. */
  plain: string
  denied: string
  /** The words that start here, each with its folded spelling. */
  words: [word: string, folded: string][]
  /** How many of the following positions it denies, and whether it denies the one before. */
  deniesNext: number
  deniesPrevious: boolean
}

/** Far more than an analyzer remembers for queries: a build spends most of its time on the chunks that it has forgotten. */
const MOST_REMEMBERED = 150_000

function slotsOfChunk({ tokens, width }: Chunk): Slot[] {
  const byPosition = Array.from({ length: width }, (): Token[] => [])
  for (const token of tokens) {
    byPosition[token.position].push(token)
    // Lucene keeps no spans. A term that covers several positions is put at both ends, so a phrase can pass either.
    if (token.span > 1) byPosition[token.position + token.span - 1].push(token)
  }
  return byPosition.map((here, position): Slot => {
    const words = [...new Set(here.flatMap((token) => (token.position === position && token.word) || []))]
    const terms = new Set(here.flatMap(({ term, word }) => [wireTerm(term), spelledTerm(fold(word))]))
    const plain = [...terms].join('|')
    return {
      plain,
      denied: [plain, ...new Set(here.map(({ term }) => deniedTerm(term)))].join('|'),
      words: words.map((word) => [word, fold(word)]),
      deniesNext: Math.max(0, ...words.map((word) => (DENIALS_BEFORE.get(word) ?? -1) + 1)),
      deniesPrevious: words.some((word) => DENIALS_AFTER.includes(word)),
    }
  })
}

/** One analyzer's slots, for the length of one feed. */
export class SlotReader {
  /** For chunks that do not follow a number, and for those that do. */
  private readonly remembered = [new Map<string, Slot[]>(), new Map<string, Slot[]>()]

  constructor(private readonly analyzer: Analyzer) {}

  read(text: string): Slot[] {
    const { analyzer } = this
    if (!analyzer.isChunkwise) return slotsOfChunk(analyzer.analyzeChunk(text, false))
    const slots: Slot[] = []
    analyzer.eachChunk(text, (start, end, afterNumber) => {
      for (const slot of this.slotsOf(text.slice(start, end), afterNumber)) slots.push(slot)
    })
    return slots
  }

  private slotsOf(chunk: string, afterNumber: boolean): Slot[] {
    const remembered = this.remembered[afterNumber ? 1 : 0]
    let slots = remembered.get(chunk)
    if (slots) return slots
    if (remembered.size === MOST_REMEMBERED) remembered.clear()
    const own = detached(chunk)
    remembered.set(own, (slots = slotsOfChunk(this.analyzer.analyzeChunk(own, afterNumber))))
    return slots
  }
}

/** The value of a `terms` field. */
export function wireText(slots: readonly Slot[]): string {
  let deniedUpTo = -1
  const terms = slots.map((slot, position) => {
    const isDenied = position <= deniedUpTo || slots[position + 1]?.deniesPrevious
    deniedUpTo = Math.max(deniedUpTo, position + slot.deniesNext)
    return isDenied ? slot.denied : slot.plain
  })
  return terms.join(' ')
}
