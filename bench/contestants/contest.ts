import type { Product } from '@/server/catalog/product'
import { stemmerFor } from '@/server/engine/analysis/stemmers'
import { readProducts } from '../support/catalog'
import { type Latency, measureLatency, memoryInUse, timed } from '../support/measure'
import { warmUpQueries } from '../support/queries'

export const PAGE_SIZE = 24

export interface ContestInput {
  /** A catalog file for a peer; an imported data folder for Endcap. */
  source: string
  queries: string[]
}

export interface ContestResult extends Latency {
  buildMs: number
  /** Without stored text. */
  bytes: number
  /** The mean number of matches, which shows that the engines did like work. */
  meanTotal: number
}

/** The text that Endcap searches by default, as five fields. */
export interface PeerDocument {
  id: string
  name: string
  brand: string
  category: string
  description: string
  attributes: string
  /** For the facets. */
  brandValue: string
  department: string
}

export const PEER_WEIGHTS = { name: 3, brand: 2, category: 2, description: 0.5, attributes: 0.5 }

const stem = stemmerFor('en')
const stems = new Map<string, string>()

/** Endcap's stemmer, behind a cache so that it does not slow a peer's build. */
export function cachedStem(word: string): string {
  let stemmed = stems.get(word)
  if (stemmed === undefined) stems.set(word, (stemmed = stem(word)))
  return stemmed
}

function toPeerDocument({
  id,
  name,
  brand = '',
  category = [],
  description = '',
  attributes = {},
}: Product): PeerDocument {
  const values = Object.values(attributes).flat()
  return {
    ...{ id, name, brand, description, category: category.join(' '), brandValue: brand, department: category[0] ?? '' },
    attributes: values.filter((value) => typeof value !== 'boolean').join(' '),
  }
}

/** The products are parsed before the clock starts, and their text is not counted as the peer's memory. */
export async function runPeer(
  { source, queries }: ContestInput,
  build: (documents: PeerDocument[]) => Promise<(query: string) => Promise<{ total: number }>>,
): Promise<ContestResult> {
  const documents = readProducts(source).map(toPeerDocument)
  const before = await memoryInUse()
  let search: (query: string) => Promise<{ total: number }>
  const buildMs = await timed(async () => (search = await build(documents)))
  stems.clear()
  const bytes = (await memoryInUse()) - before
  const totals = new Map<string, number>()
  const warmUp = warmUpQueries(documents.slice(0, 2000).map(({ name }) => name))
  const latency = await measureLatency(queries, warmUp, async (query) => totals.set(query, (await search(query)).total))
  return { ...latency, buildMs, bytes, meanTotal: meanOf(queries, totals) }
}

export function meanOf(queries: string[], totals: Map<string, number>): number {
  return queries.reduce((sum, query) => sum + (totals.get(query) ?? 0), 0) / queries.length
}
