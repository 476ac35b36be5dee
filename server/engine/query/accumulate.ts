// Hands a query's postings to the scoring kernel, which cannot reach the index: they are copied into its memory.
import { type Bitset, emptyBits, setBit } from '../index/bitset'
import { lowerBound } from '../index/growable'
import { leastPostingOf } from '../index/text-data'
import type { BoundQuery, BoundWord } from './bound-query'
import type { Source } from './reading'
import { coordinationFactor, SCORING } from './scoring'
import type { SearchField } from './search-fields'
import type { Workspace } from './workspace'

/** As `Source` in `kernels/assembly/scoring.ts`: eight whole numbers, and then a float. */
interface Step {
  source: Source
  floor: number
  counted: number
  ends: number
  weight: number
}
const STEP_UNITS = 9
const ENDS = { nothing: 0, choice: 1, word: 2 }

/** The commonest choice comes last, which the kernel credits most cheaply. */
function addSteps(steps: Step[], { choices, optional, idf }: BoundWord, floor: number, among?: Bitset): void {
  const first = steps.length
  const counted = optional ? 0 : 1
  for (const { reading, weight } of choices.toSorted((a, b) => a.reading.docs - b.reading.docs)) {
    const sources = weight > 0 ? reading.sources(among) : []
    for (let at = 0; at < sources.length; at++) {
      const ends = at === sources.length - 1 ? ENDS.choice : ENDS.nothing
      steps.push({ source: sources[at], floor, counted, ends, weight: idf * weight })
    }
  }
  if (steps.length > first) steps[steps.length - 1].ends = ENDS.word
}

const needsReading = ({ choices }: BoundWord): boolean => choices.some(({ reading }) => reading.needsReading)

/** Where every word is needed, a run of terms such as "5x6" is sought only in the products that have a plain word. */
function candidatesFor({ words, fields }: BoundQuery, needed: BoundWord[]): Bitset | undefined {
  const plain = words.some(needsReading) && needed.find((word) => !needsReading(word))
  if (!plain) return undefined
  const docs = emptyBits(fields.snapshot.docCount)
  for (const { reading } of plain.choices) reading.eachDoc((doc) => setBit(docs, doc))
  return docs
}

function stepsOf(query: BoundQuery): Step[] {
  const { words, minimumMatch } = query
  // Rarest first: once too few words are left for a newcomer to qualify, commoner words only add to those found.
  const needed = words.filter((word) => !word.optional && word.docs > 0).sort((a, b) => a.docs - b.docs)
  const steps: Step[] = []
  if (needed.length < minimumMatch) return steps
  const among = needed.length === minimumMatch ? candidatesFor(query, needed) : undefined
  needed.forEach((word, index) => addSteps(steps, word, minimumMatch - (needed.length - index), among))
  for (const word of words) if (word.optional) addSteps(steps, word, minimumMatch, among)
  return steps
}

function postingsBetween({ postings, firstDoc }: Source, from: number, to: number): Uint32Array {
  const startOf = (doc: number): number => lowerBound(postings, leastPostingOf(doc - firstDoc))
  return postings.subarray(startOf(from), startOf(to))
}

/** Puts the fields' tables after the steps. Returns their addresses, and the unit at which free room starts. */
function copyTables({ input }: Workspace, steps: Step[]): { tables: Map<SearchField, number>; free: number } {
  const tables = new Map<SearchField, number>()
  let free = steps.length * STEP_UNITS
  for (const { source } of steps) {
    if (tables.has(source.field)) continue
    tables.set(source.field, input.units.byteOffset + free * 4)
    input.floats.set(source.field.frequencies, free)
    free += source.field.frequencies.length
  }
  return { tables, free }
}

/** The live products that have enough of the words, in rising order, as a view of the workspace's `matched`. */
export function accumulate(query: BoundQuery, work: Workspace): Uint32Array {
  const { minimumMatch, required } = query
  const { docCount, dead } = query.fields.snapshot
  const { kernels, factors, scores, matched } = work
  const { units, floats } = work.input
  const steps = stepsOf(query)
  if (steps.length === 0) return matched.subarray(0, 0)
  const { tables, free } = copyTables(work, steps)
  // A source has at most one posting for a product, so the postings of this many products are sure to fit.
  const span = Math.floor((units.length - free) / steps.length) - 1
  if (span < 1 || required >= factors.length) throw new RangeError('The query has too many terms to be scored.')
  for (let count = 0; count <= required; count++) {
    factors[count] = count < minimumMatch ? 0 : coordinationFactor(count, required)
  }

  const fitsAtOnce = steps.reduce((sum, { source }) => sum + source.postings.length + 1, free) <= units.length
  let length = 0
  for (let from = 0, to = 0; from < docCount; from = to) {
    to = fitsAtOnce ? docCount : Math.min(from + span, docCount)
    for (let index = 0, next = free; index < steps.length; index++) {
      const { source, floor, counted, ends, weight } = steps[index]
      const postings = fitsAtOnce ? source.postings : postingsBetween(source, from, to)
      const at = index * STEP_UNITS
      // Shared memory is copied a byte at a time, unless both ends lie alike within their 8-byte words.
      next += (next ^ (postings.byteOffset / 4)) & 1
      units.set(postings, next)
      units[at] = units.byteOffset + next * 4
      units[at + 1] = units.byteOffset + (next += postings.length) * 4
      units[at + 2] = tables.get(source.field) as number
      units[at + 3] = source.firstDoc
      units[at + 4] = floor
      units[at + 5] = counted
      units[at + 6] = ends
      units[at + 7] = from
      floats[at + 8] = weight
    }
    length = kernels.scoreProducts(
      units.byteOffset,
      steps.length,
      SCORING.saturation,
      from,
      to,
      factors.byteOffset,
      scores.byteOffset,
      matched.byteOffset,
      length,
    )
  }
  const docs = matched.subarray(0, length)
  return dead ? work.keepWithBit(docs, dead, 0, matched) : docs
}
