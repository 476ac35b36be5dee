// Finds a run of terms in products' forward index. Only the tokens around each candidate are decoded.
import { fold } from '../analysis/fold'
import { PREFETCH_BATCH, prefetchTokens } from '../index/prefetch'
import { stringAt } from '../index/string-table'
import { type TextData, type TextFieldData, TokenReader } from '../index/text-data'

/** Terms that must follow one another, by their numbers in one segment. */
export interface BoundPath {
  terms: number[]
  /** For a protected word: the folded spelling that must be behind each term. */
  spellings?: string[]
}

/** Whether only a product's text can tell that it has the path. */
export const isRun = ({ terms, spellings }: BoundPath): boolean => terms.length > 1 || spellings !== undefined

/**
 * `at` is the product's place in the list. `reader` holds the surroundings, `token` is the occurrence's first there,
 * and `endPosition` the position after it.
 */
type OccurrenceVisitor = (at: number, reader: TokenReader, token: number, endPosition: number) => void

const reader = new TokenReader()
/** By unit: 1 when a token of the term that is sought may end with it. All zero between uses. */
const sieve = new Uint8Array(2 ** 16)

function fillSieve({ firstForms, nextForms }: TextData, term: number, value: number): void {
  for (let form = firstForms[term]; form !== 0; form = nextForms[form]) {
    sieve[(form * 2) & 0x7fff] = sieve[(form * 2 + 1) & 0x7fff] = value
  }
}

/** The first unit from `at` that passes the sieve, or `end`. */
function nextSieved(tokens: Uint16Array, at: number, end: number): number {
  const marks = sieve
  for (; at + 4 <= end; at += 4) {
    if (marks[tokens[at]] | marks[tokens[at + 1]] | marks[tokens[at + 2]] | marks[tokens[at + 3]]) break
  }
  while (at < end && marks[tokens[at]] === 0) at++
  return at
}

/** The most positions that an occurrence can cover. */
function reachOf({ firstForms, nextForms, formSpans }: TextData, { terms }: BoundPath): number {
  let reach = 0
  for (const term of terms) {
    let widest = 0
    for (let form = firstForms[term]; form !== 0; form = nextForms[form]) widest = Math.max(widest, formSpans[form])
    reach += widest
  }
  return reach
}

/** The position after the path, when its terms from `step` on start at this token of the reader, or else -1. */
function follow(text: TextData, path: BoundPath, step: number, at: number): number {
  const { forms, positions, count } = reader
  const form = forms[at]
  if (text.formTerms[form] !== path.terms[step]) return -1
  if (path.spellings && fold(stringAt(text.strings, text.formWords[form])) !== path.spellings[step]) return -1
  const next = positions[at] + text.formSpans[form]
  if (step === path.terms.length - 1) return next
  for (let later = at + 1; later < count && positions[later] <= next; later++) {
    const end = positions[later] === next ? follow(text, path, step + 1, later) : -1
    if (end >= 0) return end
  }
  return -1
}

/** Visits each occurrence in each of the products. A visitor can see `margin` positions on either side of one. */
export function findOccurrences(
  text: TextData,
  field: TextFieldData,
  path: BoundPath,
  docs: readonly number[],
  margin: number,
  visit: OccurrenceVisitor,
): void {
  const { tokens, tokenStarts } = field
  const reach = reachOf(text, path)
  fillSieve(text, path.terms[0], 1)
  for (let at = 0; at < docs.length; at++) {
    if (at % PREFETCH_BATCH === 0) prefetchTokens(field, docs, at, Math.min(at + PREFETCH_BATCH, docs.length))
    const start = tokenStarts[docs[at]]
    const end = tokenStarts[docs[at] + 1]
    for (let unit = nextSieved(tokens, start, end); unit < end; unit = nextSieved(tokens, unit + 1, end)) {
      const token = reader.readAround(tokens, start, end, unit, margin, reach + margin)
      const endPosition = token < 0 ? -1 : follow(text, path, 0, token)
      if (endPosition >= 0) visit(at, reader, token, endPosition)
    }
  }
  fillSieve(text, path.terms[0], 0)
}
