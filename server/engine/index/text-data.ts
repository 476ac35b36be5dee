// The searchable text of a segment: for each field, what each product says and which products say each term.
import { DOC_SHIFT, SHAPE_MASK } from '../kernels/assembly/posting'
import { lowerBound } from './growable'
import type { StringTable } from './string-table'

export interface TextFieldData {
  field: string
  /**
   * The forward index: each product's tokens in order, which phrases and proximity are checked against. A token is
   * its form times 2, plus 1 when it shares the position of the one before. From 2^15 it takes two units, the first
   * with its top bit set.
   */
  tokens: Uint16Array
  tokenStarts: Uint32Array
  /** The terms that this field has, in rising order, and where the postings of each start. */
  terms: Uint32Array
  postingStarts: Uint32Array
  postings: Uint32Array
  totalLength: number
  docsWithText: number
}

export interface TextData {
  /** Terms, and the words behind them. */
  strings: StringTable
  /** By string: in how many products it is a term. */
  termDocs: Uint32Array
  /** A form is a term, the word it came from and its span. Form 0 separates two values of a field. */
  formTerms: Uint32Array
  formWords: Uint32Array
  formSpans: Uint8Array
  /** The forms of each term are a linked list, which starts by string, goes on by form, and ends at form 0. */
  firstForms: Uint32Array
  nextForms: Uint32Array
  fields: TextFieldData[]
}

export { DOC_SHIFT, SHAPE_MASK }
export const MOST_DOCS = 2 ** (32 - DOC_SHIFT)

/** No posting of this product is lower, and all of earlier ones are. */
export function leastPostingOf(doc: number): number {
  return doc * (SHAPE_MASK + 1)
}

/** The first is for a term that occurs only as a piece of a code, and is stored as a frequency of 0. */
const FREQUENCIES = [0.25, 1, 2, 3, 4, 6, 10, 20]
const EXACT_LENGTHS = 24
const LENGTHS = Array.from({ length: 64 }, (_, step) =>
  step < EXACT_LENGTHS ? step + 1 : Math.round(EXACT_LENGTHS * 1.125 ** (step - EXACT_LENGTHS + 1)),
)

function classesOf(steps: number[]): Uint8Array {
  return Uint8Array.from({ length: steps[steps.length - 1] + 1 }, (_, value) => lowerBound(steps, value))
}

const FREQUENCY_CLASSES = classesOf(FREQUENCIES)
const LENGTH_CLASSES = classesOf(LENGTHS)

function frequencyBits(frequency: number): number {
  return (frequency < FREQUENCY_CLASSES.length ? FREQUENCY_CLASSES[frequency] : FREQUENCIES.length - 1) << 6
}

export function postingOf(doc: number, frequency: number, length: number): number {
  const lengthClass = length < LENGTH_CLASSES.length ? LENGTH_CLASSES[length] : LENGTHS.length - 1
  return ((doc << DOC_SHIFT) | frequencyBits(frequency) | lengthClass) >>> 0
}

/** For the same product and field. */
export function withFrequency(posting: number, frequency: number): number {
  return ((posting & ~(7 << 6)) | frequencyBits(frequency)) >>> 0
}

/** What the low bits of a posting stand for. */
export function shapeOf(shape: number): { frequency: number; length: number } {
  return { frequency: FREQUENCIES[shape >>> 6], length: LENGTHS[shape & 63] }
}

export const NO_POSTINGS: Uint32Array = new Uint32Array(0)

export function postingsOf({ terms, postingStarts, postings }: TextFieldData, term: number): Uint32Array {
  const at = lowerBound(terms, term)
  return terms[at] === term ? postings.subarray(postingStarts[at], postingStarts[at + 1]) : NO_POSTINGS
}

/** The index of a product's posting, or -1. */
export function findPosting(postings: Uint32Array, doc: number): number {
  const at = lowerBound(postings, leastPostingOf(doc))
  return at < postings.length && postings[at] >>> DOC_SHIFT === doc ? at : -1
}

/** The distance put between two values of one field, so that no phrase or proximity bridges them. */
export const VALUE_GAP = 100

/** One field of one product, decoded. The arrays are reused, so they hold only what was read last. */
export class TokenReader {
  forms = new Uint32Array(256)
  positions = new Uint32Array(256)
  count = 0
  /** In positions, without the gaps between values. */
  length = 0

  read({ tokens, tokenStarts }: Pick<TextFieldData, 'tokens' | 'tokenStarts'>, doc: number): void {
    this.decode(tokens, tokenStarts[doc], tokenStarts[doc + 1])
  }

  /**
   * Of the units from `start` to `end`, decodes the token that ends with unit `last`, and at least so many positions
   * before and after its own. Returns that token's index, or -1 when it separates two values.
   */
  readAround(tokens: Uint16Array, start: number, end: number, last: number, before: number, after: number): number {
    if (tokens[last] === 0 && (last === start || tokens[last - 1] < 0x8000)) return -1
    let from = last + 1
    let index = -1
    // A token's last unit is even when it starts a position.
    for (let left = before; from > start && left >= 0;) {
      const unit = tokens[--from]
      const isLong = from > start && tokens[from - 1] >= 0x8000
      if (isLong) from--
      if (isLong || unit !== 0) index++
      left -= 1 - (unit & 1)
    }
    let to = last + 1
    for (let left = after; to < end && left > 0; to++) {
      if (tokens[to] >= 0x8000) to++
      left -= 1 - (tokens[to] & 1)
    }
    // The last position is read whole.
    while (to < end && (tokens[tokens[to] >= 0x8000 ? to + 1 : to] & 1) === 1) to += tokens[to] >= 0x8000 ? 2 : 1
    this.decode(tokens, from, to)
    return index
  }

  private decode(tokens: Uint16Array, at: number, end: number): void {
    if (end - at > this.forms.length) {
      this.forms = new Uint32Array((end - at) * 2)
      this.positions = new Uint32Array((end - at) * 2)
    }
    const { forms, positions } = this
    let count = 0
    let length = 0
    let gaps = 0
    while (at < end) {
      let token = tokens[at++]
      if (token >= 0x8000) token = ((token & 0x7fff) << 15) | tokens[at++]
      if (token === 0) gaps += VALUE_GAP
      else {
        length += 1 - (token & 1)
        forms[count] = token >>> 1
        positions[count++] = length + gaps
      }
    }
    this.count = count
    this.length = length
  }
}
