import { LRUCache } from 'lru-cache'
import type { Analyzer } from '../analysis/analyzer'
import { type Bitset, hasBit } from '../index/bitset'
import type { Column } from '../index/column'
import { growable32 } from '../index/growable'
import { findString } from '../index/string-table'
import { DOC_SHIFT, findPosting, postingOf, SHAPE_MASK } from '../index/text-data'
import type { QueryWord } from '../plan'
import type { Snapshot } from '../snapshot'
import type { Found, Lookup } from './lookup'
import { type BoundPath, isRun } from './occurrences'
import { postingsOfPaths } from './phrase'
import type { FieldGroup, SearchField, SearchFields } from './search-fields'
import { type TermPath, termPaths } from './term-paths'

/** The products of one segment that have a reading in one field. */
export interface Source {
  field: SearchField
  postings: Uint32Array
  firstDoc: number
  /** Where the postings are simply those of one term. */
  term: number | undefined
}

export interface GroupPaths {
  group: FieldGroup
  paths: TermPath[]
  /** By segment: the paths all of whose terms it has. */
  bound: BoundPath[][]
}

function isSameSource({ field, firstDoc, term }: Source, other: Source): boolean {
  return term !== undefined && term === other.term && field === other.field && firstDoc === other.firstDoc
}

function postingsOfValue(snapshot: Snapshot, column: Column, ordinal: number): Uint32Array {
  const hasValue = Uint8Array.from({ length: column.cellLimit }, (_, cell) =>
    Number(cell > column.valueCount ? Array.from(column.ordinalsOf(cell)).includes(ordinal) : cell === ordinal),
  )
  const cells = column.cells()
  const postings = growable32()
  for (let doc = 0; doc < snapshot.docCount; doc++) {
    let found = 0
    for (let row = snapshot.firstRow(doc); row < snapshot.firstRow(doc + 1); row++) found |= hasValue[cells[row]]
    if (found) postings.push(postingOf(doc, 1, 1))
  }
  return postings.finish()
}

/** One way to read some words of a query, looked up in all of its fields. */
export class Reading implements Found {
  readonly groups: GroupPaths[] = []
  /** About how many products have it. Exact for one term; never too low to be 0 when some product has it. */
  docs: number = 0
  /** Analysis left nothing of it in any field. */
  readonly isBlank: boolean
  private readonly values: Source[] = []
  private found: Source[] | undefined
  private partly: { among: Bitset; found: Source[] } | undefined

  constructor(
    private readonly fields: SearchFields,
    pathsFor: (analyzer: Analyzer) => TermPath[],
    /** To be compared with whole values in the fields that have no postings. */
    wholeValue?: string,
  ) {
    const { snapshot } = fields
    for (const group of fields.groups) {
      const paths = pathsFor(group.analyzer)
      if (paths.length === 0) continue
      let docs = 0
      const bound = snapshot.segments.map(({ segment }) => {
        const { strings, termDocs } = segment.data.text
        const present: BoundPath[] = []
        let most = 0
        for (const path of paths) {
          const terms = path.terms.map((term) => findString(strings, term))
          const fewest = terms.reduce((least, term) => Math.min(least, term < 0 ? 0 : termDocs[term]), Infinity)
          if (fewest === 0) continue
          // A run of terms is far rarer than its rarest term, so a whole term that is there gives the better count.
          if (terms.length === 1 || most === 0) most = Math.max(most, fewest)
          present.push({ terms, spellings: path.spellings })
        }
        docs += most
        return present
      })
      this.docs = Math.max(this.docs, docs)
      this.groups.push({ group, paths, bound })
    }
    for (const field of fields.columns) {
      const ordinal = wholeValue === undefined ? 0 : field.column.ordinalOf(wholeValue)
      if (ordinal === 0) continue
      const postings = postingsOfValue(snapshot, field.column, ordinal)
      this.values.push({ field, postings, firstDoc: 0, term: undefined })
      this.docs = Math.max(this.docs, postings.length)
    }
    const hasProse = fields.prose.length > 0
    this.isBlank = this.docs === 0 && hasProse && this.groups.every(({ group }) => group.analyzer.keepsValuesWhole)
  }

  covers(other: Reading): boolean {
    if (this.docs < other.docs || this.needsReading || other.needsReading) return false
    const own = this.sources()
    return other.sources().every((source) => own.some((one) => isSameSource(one, source)))
  }

  pathsFor(analyzer: Analyzer): readonly TermPath[] {
    return this.groups.find(({ group }) => group.analyzer === analyzer)?.paths ?? []
  }

  /** Whether `sources` has yet to read products' text, as it must for a run of terms. */
  get needsReading(): boolean {
    return !this.found && this.groups.some(({ bound }) => bound.some((paths) => paths.some(isRun)))
  }

  /** With `among`, other products may be left out. */
  sources(among?: Bitset): Source[] {
    if (this.found) return this.found
    if (among && among === this.partly?.among) return this.partly.found
    const found = [...this.values]
    for (const { group, bound } of this.groups) {
      this.fields.snapshot.segments.forEach(({ segment, firstDoc }, index) => {
        if (bound[index].length === 0) return
        const [first] = bound[index]
        const term = bound[index].length === 1 && !isRun(first) ? first.terms[0] : undefined
        const isWorth = among && ((doc: number): boolean => hasBit(among, firstDoc + doc))
        for (const field of group.fields) {
          const data = field.data[index]
          const postings = data && postingsOfPaths(segment.data.text, data, bound[index], isWorth)
          if (postings?.length) found.push({ field, postings, firstDoc, term })
        }
      })
    }
    if (among) this.partly = { among, found }
    else this.found = found
    return found
  }

  /** Visits a product once for each field that has the reading. Dead products are visited too. */
  eachDoc(visit: (doc: number, frequency: number, field: SearchField) => void): void {
    for (const { field, postings, firstDoc } of this.sources()) {
      for (let at = 0; at < postings.length; at++) {
        visit(firstDoc + (postings[at] >>> DOC_SHIFT), field.frequencies[postings[at] & SHAPE_MASK], field)
      }
    }
  }

  /** The weighted frequency in each field of one product that has the reading. */
  frequenciesIn(doc: number): { field: string; frequency: number }[] {
    return this.sources().flatMap(({ field, postings, firstDoc }) => {
      const at = doc < firstDoc ? -1 : findPosting(postings, doc - firstDoc)
      return at < 0 ? [] : { field: field.field, frequency: field.frequencies[postings[at] & SHAPE_MASK] }
    })
  }
}

const MOST_KEPT_BYTES = 16 * 2 ** 20
const READING_BYTES = 1000
const keptTerms = new WeakMap<SearchFields, LRUCache<string, Reading>>()

/** A single term's postings are views of the index; only a phrase's are arrays of their own. */
function bytesOf(reading: Reading): number {
  const isPhrase = reading.groups.some(({ paths }) => paths.some(({ terms }) => terms.length > 1))
  return reading.sources().reduce((sum, { postings }) => sum + (isPhrase ? postings.byteLength : 0), READING_BYTES)
}

function readTerm(fields: SearchFields, text: string): Reading {
  let kept = keptTerms.get(fields)
  if (!kept) keptTerms.set(fields, (kept = new LRUCache({ maxSize: MOST_KEPT_BYTES, sizeCalculation: bytesOf })))
  let reading = kept.get(text)
  if (reading) return reading
  reading = new Reading(fields, (analyzer) => termPaths(analyzer, { text }), text)
  // Its words may each be common and yet never stand together.
  if (reading.sources().length === 0) reading.docs = 0
  kept.set(text, reading)
  return reading
}

/** A search that finds too little is run again, more loosely, with the very same array of words. */
const latestIn = new WeakMap<SearchFields, { words: readonly QueryWord[] | undefined; lookup: Lookup<Reading> }>()

export function lookupIn(fields: SearchFields, words?: readonly QueryWord[]): Lookup<Reading> {
  const latest = latestIn.get(fields)
  if (words && latest?.words === words) return latest.lookup
  const lookup: Lookup<Reading> = {
    docCount: fields.snapshot.docCount,
    hasColumns: fields.columns.length > 0,
    remembered: new Map(),
    readTerm: (text) => readTerm(fields, text),
    read: (pathsFor, wholeValue) => new Reading(fields, pathsFor, wholeValue),
  }
  latestIn.set(fields, { words, lookup })
  return lookup
}
