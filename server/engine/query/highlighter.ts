import type { Analyzer } from '../analysis/analyzer'
import { movedBy, type Token } from '../analysis/token'
import type { Schema } from '../schema/schema'
import type { BoundText } from './bound-query'
import { Initials } from './initials'
import type { Found } from './lookup'

export type Span = [start: number, end: number]

interface Sought {
  /** By their first term. */
  paths: Map<string, string[][]>
  terms: Set<string>
  initials: Initials
  /** Some path has several terms. */
  hasRuns: boolean
}

/** The last token of the path, if it runs from this one. */
function follow(tokens: readonly Token[], terms: string[], step: number, at: number): Token | undefined {
  const token = tokens[at]
  if (token.term !== terms[step]) return undefined
  if (step === terms.length - 1) return token
  const next = token.position + token.span
  for (let later = at + 1; later < tokens.length && tokens[later].position <= next; later++) {
    const last = tokens[later].position === next ? follow(tokens, terms, step + 1, later) : undefined
    if (last) return last
  }
  return undefined
}

function addPath(sought: Sought, terms: string[]): void {
  const alike = sought.paths.get(terms[0])
  if (alike) alike.push(terms)
  else sought.paths.set(terms[0], [terms])
  sought.hasRuns ||= terms.length > 1
  for (const term of terms) {
    sought.initials.add(term)
    sought.terms.add(term)
  }
}

function addSpan(spans: Span[], start: number, end: number): void {
  const last = spans.at(-1)
  if (!last || start > last[1]) spans.push([start, end])
  else [last[0], last[1]] = [Math.min(last[0], start), Math.max(last[1], end)]
}

/** The tokens of a text that are sought. Their positions tell only which stand next to which. */
function soughtTokens(analyzer: Analyzer, text: string, { terms, initials, hasRuns }: Sought, reach: number): Token[] {
  const tokens: Token[] = []
  let base = 0
  let soughtEnd = -1
  let limit = text.length
  const nextWanted = (at: number, afterNumber: boolean): number => {
    // Right after a sought token, only analysis can tell whether the chunk takes a position or is dropped.
    if (!analyzer.keepsInitials || (hasRuns && base === soughtEnd)) return at
    const admitted = initials.firstAdmitted(text, at, Math.min(limit + 1, text.length), afterNumber)
    return admitted < 0 ? text.length : admitted
  }
  const visit = (start: number, end: number, afterNumber: boolean): boolean => {
    if (start > limit) return true
    const chunk = analyzer.chunk(text.slice(start, end), afterNumber)
    for (const token of chunk.tokens) {
      if (!terms.has(token.term)) continue
      tokens.push(movedBy(token, base, start))
      soughtEnd = Math.max(soughtEnd, base + token.position + token.span)
    }
    base += chunk.width
    if (!hasRuns && tokens.length > 0) limit = tokens[0].end + reach
    return false
  }
  analyzer.eachChunk(text, visit, nextWanted)
  return tokens
}

/** Finds what a query matches in any text, by analysing the text as its field was. */
export class Highlighter {
  private readonly soughtByAnalyzer = new Map<Analyzer, Sought>()

  constructor(
    private readonly schema: Schema,
    private readonly query: BoundText<Found>,
  ) {}

  /** In order and not touching, as offsets into the text. Those more than `reach` past the first may be left out. */
  spans(field: string, text: string, reach: number = Infinity): Span[] {
    const analyzers = this.schema.field(field)?.type.analyzers
    if (!analyzers) return []
    const sought = this.soughtByAnalyzer.get(analyzers.query) ?? this.seek(analyzers.query)
    const tokens = sought.paths.size === 0 ? [] : soughtTokens(analyzers.index, text, sought, reach)
    const spans: Span[] = []
    for (let at = 0; at < tokens.length; at++) {
      for (const terms of sought.paths.get(tokens[at].term) ?? []) {
        const last = follow(tokens, terms, 0, at)
        if (last) addSpan(spans, tokens[at].start, last.end)
      }
    }
    return spans
  }

  private seek(analyzer: Analyzer): Sought {
    const sought: Sought = { paths: new Map(), terms: new Set(), initials: new Initials(), hasRuns: false }
    // A stop word is not why a product was found, and marking each "for" would bury the words that are.
    for (const [at, { optional, choices }] of this.query.words.entries()) {
      for (const { reading, text, from } of optional ? [] : choices) {
        // One that covers several words is among the choices of each.
        if (from < at && !this.query.words[at - 1].optional) continue
        const paths = reading.pathsFor(analyzer)
        for (const { terms } of paths) addPath(sought, terms)
        // The typed spelling too, for the few words whose stems begin otherwise, such as "dying".
        if (paths.length > 0) sought.initials.add(text)
      }
    }
    this.soughtByAnalyzer.set(analyzer, sought)
    return sought
  }
}
