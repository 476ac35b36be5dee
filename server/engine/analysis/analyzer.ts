import { type CharFilter, movedBy, type SourceOffsets, type Token, type TokenFilter, type Tokenizer } from './token'
import { isSpace, keywordTokenizer, LONGEST_TOKEN } from './tokenizers'
import { isNumberEnd } from './units'

export interface Chain {
  charFilters: CharFilter[]
  tokenizer: Tokenizer
  filters: TokenFilter[]
  /** No part looks across white space, so each chunk between spaces can be analysed once and remembered. */
  chunkwise: boolean
  /** Every term begins as a word of the text does, or is the name of a unit. */
  keepsInitials: boolean
}

/** The tokens of one chunk, with positions and offsets that count from its start. */
export interface Chunk {
  tokens: readonly Token[]
  /** How many positions they take. */
  width: number
}

const MOST_REMEMBERED = 20_000
const LONGEST_SPAN = 255

/** A copy, since a slice would keep alive the whole text that it was cut from. */
export const detached = (text: string): string => text.split('').join('')

/** Numbers the positions that are in use without gaps, so that a phrase matches across a dropped word. */
function closeGaps(tokens: Token[]): Chunk {
  if (tokens.length === 1 && tokens[0].position === 0 && tokens[0].span === 1) return { tokens, width: 1 }
  let width = 0
  const positions = tokens.map((token) => token.position)
  tokens.forEach((token, index) => {
    if (index === 0 || positions[index] !== positions[index - 1]) width++
    let span = 1
    for (let at = index + 1; at < tokens.length && positions[at] < positions[index] + token.span; at++) {
      if (positions[at] !== positions[at - 1]) span++
    }
    token.position = width - 1
    token.span = Math.min(span, LONGEST_SPAN)
  })
  return { tokens, width }
}

export class Analyzer {
  private readonly remembered = [new Map<string, Chunk>(), new Map<string, Chunk>()]

  constructor(private readonly chain: Chain) {}

  /**
   * Calls back with the bounds of each part of the text that can be analysed by itself, until told `true`. `nextWanted`
   * gives a place in the first such part from `at` on that is worth the call, or the text's length.
   */
  eachChunk(
    text: string,
    visit: (start: number, end: number, afterNumber: boolean) => boolean | void,
    nextWanted?: (at: number, afterNumber: boolean) => number,
  ): void {
    if (!this.chain.chunkwise) return void visit(0, text.length, false)
    let afterNumber = false
    for (let at = 0; at < text.length; at++) {
      let wanted = nextWanted ? nextWanted(at, afterNumber) : at
      if (wanted >= text.length) return
      while (wanted > at && !isSpace(text.charCodeAt(wanted - 1))) wanted--
      let before = wanted - 1
      while (before >= at && isSpace(text.charCodeAt(before))) before--
      if (before >= at) afterNumber = isNumberEnd(text.charCodeAt(before))
      at = wanted
      const start = at
      while (at < text.length && !isSpace(text.charCodeAt(at))) at++
      if (at === start) continue
      if (visit(start, Math.min(at, start + LONGEST_TOKEN), afterNumber)) return
      afterNumber = isNumberEnd(text.charCodeAt(at - 1))
    }
  }

  get isChunkwise(): boolean {
    return this.chain.chunkwise
  }

  get keepsInitials(): boolean {
    return this.chain.chunkwise && this.chain.keepsInitials
  }

  /** A value is one token, as a code is, so several typed words may together be one term. */
  get keepsValuesWhole(): boolean {
    return this.chain.tokenizer === keywordTokenizer
  }

  /** Runs the chain. */
  analyzeChunk(source: string, afterNumber: boolean): Chunk {
    let text = source
    const mappings: SourceOffsets[] = []
    for (const charFilter of this.chain.charFilters) {
      const filtered = charFilter(text)
      text = filtered.text
      mappings.unshift(filtered)
    }
    let tokens = this.chain.tokenizer(text)
    for (const filter of this.chain.filters) tokens = filter(tokens, afterNumber)
    for (const { starts, ends } of mappings) {
      for (const token of tokens) [token.start, token.end] = [starts[token.start], ends[token.end - 1]]
    }
    return closeGaps(tokens.filter((token) => token.term !== ''))
  }

  /** As `analyzeChunk`, remembering recent answers. */
  chunk(text: string, afterNumber: boolean): Chunk {
    if (text.length > LONGEST_TOKEN) return this.analyzeChunk(text, afterNumber)
    const remembered = this.remembered[afterNumber ? 1 : 0]
    let chunk = remembered.get(text)
    if (!chunk) {
      if (remembered.size === MOST_REMEMBERED) remembered.clear()
      const own = detached(text)
      remembered.set(own, (chunk = this.analyzeChunk(own, afterNumber)))
    }
    return chunk
  }

  analyze(text: string, startsAfterNumber: boolean = false): Token[] {
    const tokens: Token[] = []
    let base = 0
    this.eachChunk(text, (start, end, afterNumber) => {
      const chunk = this.chunk(text.slice(start, end), start === 0 ? startsAfterNumber : afterNumber)
      for (const token of chunk.tokens) {
        tokens.push(movedBy(token, base, start))
      }
      base += chunk.width
    })
    return tokens
  }
}
