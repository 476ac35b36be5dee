import { emptyBits, hasBit, setBit } from '../index/bitset'
import type { Snapshot } from '../snapshot'
import { accumulate } from './accumulate'
import type { BoundQuery } from './bound-query'
import { stanceFactor, stanceOn } from './negation'
import type { Reading } from './reading'
import { workspaceFor } from './workspace'

function keep(docs: Uint32Array, test: (doc: number) => boolean): Uint32Array {
  let length = 0
  for (let at = 0; at < docs.length; at++) if (test(docs[at])) docs[length++] = docs[at]
  return docs.subarray(0, length)
}

function docsWith(snapshot: Snapshot, reading: Reading): (doc: number) => boolean {
  const bits = emptyBits(snapshot.docCount)
  reading.eachDoc((doc) => setBit(bits, doc))
  return (doc) => hasBit(bits, doc)
}

/** The matching products in rising order, as a view of the workspace's `matched`. Their scores are in its `scores`. */
export function matchText(snapshot: Snapshot, query: BoundQuery): Uint32Array {
  const work = workspaceFor(snapshot.docCount + 1)
  let docs = accumulate(query, work)
  for (const { reading } of query.phrases) if (docs.length > 0) docs = keep(docs, docsWith(snapshot, reading))
  for (const unwanted of query.negated) {
    if (docs.length === 0) break
    const stanceOf = stanceOn(query, unwanted, docs)
    docs = keep(docs, (doc) => {
      const stance = stanceOf(doc)
      work.scores[doc] *= stanceFactor(stance)
      return stance !== 'has'
    })
  }
  return docs
}
