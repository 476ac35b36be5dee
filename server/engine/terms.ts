// The term dictionary as other protocols see it: wildcards, ranges and prefixes are all tests of a field's terms.
import { type Bitset, emptyBits, setBits } from './index/bitset'
import type { Column } from './index/column'
import { stringAt } from './index/string-table'
import { DOC_SHIFT } from './index/text-data'
import { rowsWithOrdinals } from './query/conditions'
import { countValues } from './query/counting'
import { hasRowIn, select } from './query/selection'
import { workspaceFor } from './query/workspace'
import type { Snapshot } from './snapshot'

export type TermTest = (term: string) => boolean

/** A field of whole values that ignores letter case has its terms in lower case. */
function termOf(column: Column, ordinal: number): string {
  const text = String(column.value(ordinal))
  return column.parts.type.caseSensitive ? text : text.toLowerCase()
}

function eachPosting(
  snapshot: Snapshot,
  field: string,
  test: TermTest,
  visit: (term: string, doc: number) => void,
): void {
  for (const { segment, firstDoc } of snapshot.segments) {
    const data = segment.textField(field)
    data?.terms.forEach((id, index) => {
      const term = stringAt(segment.data.text.strings, id)
      if (!test(term)) return
      for (let at = data.postingStarts[index]; at < data.postingStarts[index + 1]; at++) {
        visit(term, firstDoc + (data.postings[at] >>> DOC_SHIFT))
      }
    })
  }
}

function wholeValues(snapshot: Snapshot, field: string): Column | undefined {
  return snapshot.schema.field(field)?.type.analyzers ? undefined : snapshot.column(field)
}

/**
 * The indexed terms of a field that pass a test, in order, each with the number of live documents that have it. With
 * `visible`, only documents that have one of those rows count, and a term that none of them has is left out.
 */
export function listTerms(
  snapshot: Snapshot,
  field: string,
  test: TermTest,
  visible?: Bitset,
): { term: string; count: number }[] {
  const counts = new Map<string, number>()
  const column = wholeValues(snapshot, field)
  if (column) {
    const { counts: byOrdinal } = countValues(
      snapshot,
      column,
      select(snapshot, snapshot.liveDocs(), visible, workspaceFor(snapshot.docCount + 1)),
    )
    for (let ordinal = 1; ordinal <= column.valueCount; ordinal++) {
      if (byOrdinal[ordinal] > 0 && test(termOf(column, ordinal)))
        counts.set(termOf(column, ordinal), byOrdinal[ordinal])
    }
  } else {
    eachPosting(snapshot, field, test, (term, doc) => {
      if (snapshot.isLive(doc) && (!visible || hasRowIn(snapshot, visible, doc)))
        counts.set(term, (counts.get(term) ?? 0) + 1)
    })
  }
  const terms = [...counts].map(([term, count]) => ({ term, count }))
  return column ? terms : terms.sort((a, b) => (a.term < b.term ? -1 : 1))
}

/** The rows that have any term of the field that passes the test. */
export function rowsWithTerm(snapshot: Snapshot, field: string, test: TermTest): Bitset {
  const column = wholeValues(snapshot, field)
  if (column) {
    const accepted = new Uint8Array(column.cellLimit)
    for (let ordinal = 1; ordinal <= column.valueCount; ordinal++)
      accepted[ordinal] = Number(test(termOf(column, ordinal)))
    return rowsWithOrdinals(column, accepted)
  }
  const rows = emptyBits(snapshot.rowCount)
  eachPosting(snapshot, field, test, (_, doc) => setBits(rows, snapshot.firstRow(doc), snapshot.firstRow(doc + 1)))
  return rows
}
