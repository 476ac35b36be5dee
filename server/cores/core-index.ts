import { Segment } from '@/server/engine/index/segment'
import type { FieldValue, SearchPlan } from '@/server/engine/plan'
import type { FacetCounts } from '@/server/engine/result'
import { search } from '@/server/engine/search'
import { Snapshot } from '@/server/engine/snapshot'
import { listTerms } from '@/server/engine/terms'
import type { CoreDefinition } from './core-definition'
import type { StoredFields } from './core-rows-sql'
import type { CoreSegment } from './core-segment'

export interface CoreHit {
  id: string
  score: number
  /** The stored fields. A date is in milliseconds since 1970. */
  fields: Map<string, FieldValue[]>
  /** By field: each value that matched, with the [start, end) offsets of its matches. */
  highlights: Map<string, { text: string; spans: [number, number][] }[]>
}

export interface CoreResult {
  total: number
  hits: CoreHit[]
  facets: FacetCounts[]
}

export interface TermsRequest {
  prefix?: string
  limit?: number
  order?: 'count' | 'index'
}

const EVERYTHING: SearchPlan = {
  ...{ text: null, filters: [], boosts: [], pins: [], sort: [] },
  ...{ offset: 0, limit: 10, facets: [], highlight: [], explain: false },
}

/** One unchanging view of a core, as of one commit. */
export class CoreIndex {
  /** For whatever else the engine can do, such as spelling. */
  readonly snapshot: Snapshot

  constructor(
    readonly definition: CoreDefinition,
    { data, sources }: CoreSegment,
  ) {
    const { schema } = definition
    this.snapshot = new Snapshot(schema, [{ segment: new Segment(data, schema, (doc) => Buffer.from(sources[doc])) }])
  }

  /** What the plan leaves out is as in `q=*:*`. */
  select(given: Partial<SearchPlan> = {}): CoreResult {
    const plan = { ...EVERYTHING, ...given }
    const { total, hits, facets, highlighter } = search(this.snapshot, plan)
    return {
      total,
      facets,
      hits: hits.map(({ doc, score }) => {
        const fields = this.storedFields(doc)
        const highlights = plan.highlight.flatMap((field) => {
          const texts = (fields.get(field) ?? []).map(String)
          const marked = texts.map((text) => ({ text, spans: highlighter?.spans(field, text) ?? [] }))
          const matched = marked.filter(({ spans }) => spans.length > 0)
          return matched.length > 0 ? [[field, matched] as const] : []
        })
        return { id: this.snapshot.id(doc), score, fields, highlights: new Map(highlights) }
      }),
    }
  }

  /** A field's indexed terms, each with the number of documents that have it. */
  terms(
    field: string,
    { prefix = '', limit = 10, order = 'count' }: TermsRequest = {},
  ): { term: string; count: number }[] {
    const terms = listTerms(this.snapshot, field, (term) => term.startsWith(prefix))
    return (order === 'count' ? terms.sort((a, b) => b.count - a.count) : terms).slice(0, limit)
  }

  storedFields(doc: number): Map<string, FieldValue[]> {
    return new Map(JSON.parse(this.snapshot.source(doc).toString()) as StoredFields)
  }
}
