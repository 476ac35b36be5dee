import { LRUCache } from 'lru-cache'
import { isToSend, type ToSend } from '@/server/search/answer-json'
import type { ShopperContext } from '@/server/search/request'
import { CLEAR_ALL, type InvalidationBatch } from './invalidations'

/** All that an answer follows from. */
export interface Question {
  /** The kind of answer, by which it can be invalidated. */
  template: string
  request: object
  shopper: ShopperContext
  /** The clock that the answer is worked out for. */
  now: number
  /** The index version, release and settings in use. An answer is stale once any of them is another value or object. */
  sources: readonly unknown[]
}

export interface CacheStatistics {
  maxBytes: number
  bytes: number
  entries: number
  hits: number
  misses: number
}

interface Entry {
  template: string
  json: string
  /** The members that `json` leaves out, which are never parsed. */
  written?: Pick<ToSend, 'hits' | 'facets'>
  /** Schedules start and end on whole minutes, so an answer that lives within one is never early or late. */
  minute: number
  sources: readonly unknown[]
  dependencyIds: readonly string[]
}

const ENTRY_OVERHEAD_BYTES = 300

function sizeOf({ json, written, dependencyIds }: Entry, key: string): number {
  const characters = dependencyIds.reduce((sum, id) => sum + id.length + 16, key.length + json.length)
  return ENTRY_OVERHEAD_BYTES + 2 * characters + (written ? written.hits.length + written.facets.length : 0)
}

function contentsOf(answer: unknown): Pick<Entry, 'json' | 'written'> {
  if (!isToSend(answer)) return { json: JSON.stringify(answer) }
  const { hits, facets, ...others } = answer
  return { json: JSON.stringify(others), written: { hits: hits.joined(), facets: facets.joined() } }
}

function answerIn({ json, written }: Entry): unknown {
  return written ? { ...(JSON.parse(json) as object), ...written } : JSON.parse(json)
}

const spellOut = (_: string, value: unknown): unknown =>
  value instanceof Map || value instanceof Set ? [...value] : value

/** Answers as JSON text, so that no caller can change what the next one gets. The least recently used go first. */
export class ResponseCache {
  /** Raised by each invalidation, which an answer still being worked out may have missed. */
  generation = 0
  private readonly entries: LRUCache<string, Entry> | undefined
  private minute = 0
  private hits = 0
  private misses = 0

  constructor(private readonly maxBytes: number) {
    if (maxBytes === 0) return
    this.entries = new LRUCache({ maxSize: maxBytes, maxEntrySize: Math.ceil(maxBytes / 8), sizeCalculation: sizeOf })
  }

  /** `compute` must use the shopper that it is given: an answer that never read the visitor's id serves all visitors. */
  async answer<Answer>(
    { template, request, shopper, now, sources }: Question,
    compute: (shopper: ShopperContext) => Promise<Answer>,
    dependenciesOf: (answer: Answer) => string[],
  ): Promise<Answer> {
    if (!this.entries) return compute(shopper)
    const minute = Math.floor(now / 60_000)
    if (minute > this.minute) {
      this.minute = minute
      // Expired answers would otherwise keep old indexes and releases in memory.
      this.entries.clear()
    }
    const { visitorId, ...context } = shopper
    const sharedKey = JSON.stringify([template, request, context, visitorId !== undefined], spellOut)
    const ownKey = sharedKey + visitorId
    for (const key of visitorId === undefined ? [sharedKey] : [sharedKey, ownKey]) {
      const entry = this.entries.get(key)
      if (entry?.minute !== minute || entry.sources.some((source, i) => source !== sources[i])) continue
      this.hits++
      return answerIn(entry) as Answer
    }

    this.misses++
    const { generation } = this
    let key = sharedKey
    const watched: ShopperContext = {
      ...context,
      get visitorId() {
        key = ownKey
        return visitorId
      },
    }
    const answer = await compute(visitorId === undefined ? shopper : watched)
    if (generation !== this.generation) return answer
    const entry = { template, ...contentsOf(answer), minute, sources, dependencyIds: dependenciesOf(answer) }
    this.entries.set(key, entry)
    return entry.written ? { ...answer, ...entry.written } : answer
  }

  invalidate({ clearAll, templates, dependencyIds, named }: InvalidationBatch): void {
    if (clearAll) return this.clear()
    this.generation++
    const ids = new Set(dependencyIds)
    const isStale = ({ template, dependencyIds: own }: Entry): boolean =>
      templates.includes(template) ||
      own.some((id) => ids.has(id)) ||
      named.some(({ cache, id }) => cache === template && (id === CLEAR_ALL || own.includes(id)))
    for (const [key, entry] of [...(this.entries?.entries() ?? [])]) if (isStale(entry)) this.entries?.delete(key)
  }

  clear(): void {
    this.generation++
    this.entries?.clear()
  }

  statistics(): CacheStatistics {
    const { maxBytes, hits, misses, entries } = this
    return { maxBytes, bytes: entries?.calculatedSize ?? 0, entries: entries?.size ?? 0, hits, misses }
  }
}
