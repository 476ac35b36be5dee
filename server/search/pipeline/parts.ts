import type { BackendHit } from '../backends/backend'
import { memoize } from '../collections'
import type { SearchHit } from '../response'
import type { Search } from './search'

type Done = void | Promise<void>

/** Adds to the plan: text, filters, boosts, pins. */
export interface ExpressionProvider {
  kind: 'provider'
  run(search: Search): Done
}

/** Adjusts the finished plan before the backend runs it. */
export interface QueryPreprocessor {
  kind: 'preprocessor'
  run(search: Search): Done
}

/** Turns `search.result` into `search.response`. */
export interface QueryPostprocessor {
  kind: 'postprocessor'
  run(search: Search): Done
}

/** Copies what it is responsible for from an index hit to the response's. It runs for every hit, so it cannot wait. */
export interface Mediator {
  kind: 'mediator'
  run(hit: SearchHit, source: BackendHit, search: Search): void
}

/** Has the last word on the page's hits. It is too late to change the total or the facets. */
export interface ResultFilter {
  kind: 'filter'
  run(hits: SearchHit[], search: Search): Done
}

export type Part = ExpressionProvider | QueryPreprocessor | QueryPostprocessor | Mediator | ResultFilter
export type PartKind = Part['kind']

export type NamedPart<Kind extends PartKind = PartKind> = Extract<Part, { kind: Kind }> & {
  name: string
  /** A site's own code, which is run under a time limit. */
  extension: boolean
}

/** A profile's enabled parts, in order. */
export type Parts = { readonly [Kind in PartKind]: readonly NamedPart<Kind>[] }

export const hasOwnParts: (parts: Parts) => boolean = memoize((parts: Parts) =>
  Object.values(parts).some((ofKind) => ofKind.some(({ extension }) => extension)),
)
