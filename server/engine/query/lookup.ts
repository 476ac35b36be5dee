// What binding a query and weighing its spellings ask of an index. Each backend answers in its own way, so that all
// of them read a query alike.
import type { Analyzer } from '../analysis/analyzer'
import { type TermPath, termPaths, type Typed } from './term-paths'

/** One way to read some words of a query, looked up in all of its fields. */
export interface Found {
  /** About how many products have it. It is 0 only when none has. */
  readonly docs: number
  /** Analysis left nothing of it in any field. */
  readonly isBlank: boolean
  /** True only when it is sure to find all that the other does, and to score it as high. */
  covers?(other: this): boolean
  /** In the fields that analyse a query so. */
  pathsFor(analyzer: Analyzer): readonly TermPath[]
}

export interface Lookup<Reading extends Found> {
  readonly docCount: number
  /** Some of the fields have no postings, and match when a whole value does. */
  readonly hasColumns: boolean
  /** Keeps what `readTyped` gives, for a search that is tried more than once. */
  readonly remembered?: Map<string, Reading>
  /** For a merchandiser's term, which comes up again and again, a backend may keep its reading. */
  readTerm?(text: string): Reading
  /** `wholeValue` is for the fields that have no postings. */
  read(pathsFor: (analyzer: Analyzer) => TermPath[], wholeValue?: string): Reading
}

export function readTyped<Reading extends Found>(lookup: Lookup<Reading>, typed: Typed): Reading {
  const key = `${Number(typed.afterNumber === true)}${Number(typed.exact === true)}${typed.text}`
  const reading = lookup.remembered?.get(key) ?? lookup.read((analyzer) => termPaths(analyzer, typed), typed.text)
  lookup.remembered?.set(key, reading)
  return reading
}

/** Looks only at whole values, such as codes. */
export function readWholeValue<Reading extends Found>(lookup: Lookup<Reading>, text: string): Reading {
  return lookup.read((analyzer) => (analyzer.keepsValuesWhole ? termPaths(analyzer, { text }) : []), text)
}
