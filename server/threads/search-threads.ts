import type { CacheStatistics } from '@/server/caches/response-cache'
import { EmbeddedIndexManager } from '@/server/indexing/embedded-index-manager'
import type { Services } from '@/server/services'
import { SearchThread } from './search-thread'

export interface ThreadsReport {
  running: number
  most: number
  /** Since the server started. */
  answered: number
}

/** Enough to keep a thread busy while the main one answers a request itself. */
const MOST_WAITING = 3
/** A lone request is answered sooner where it arrived. Threads are used for this long after two have overlapped. */
const CROWDED_MS = 100
/** A thread is started when this many requests in one second have found none free. A page's few do not. */
const UNPLACED_TO_START = 40
const TICK_MS = 1000
const IDLE_MS = 5 * 60_000
const PAUSE_AFTER_FAILURE_MS = 30_000

/**
 * Threads that answer shoppers beside the main one while it is busy. They search its indexes, in shared memory, and are
 * given work only while they would answer just as it does.
 */
export class SearchThreads {
  private readonly threads = new Set<SearchThread>()
  private readonly ended = { hits: 0, misses: 0 }
  private most = 0
  private answered = 0
  private unplaced = 0
  private crowdedAt = -Infinity
  private failedAt = -Infinity
  private hasArrivalThisTurn = false
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly services: () => Services) {}

  /** With Solr, the searching is not done here, so there are none. */
  allow(most: number): void {
    this.most = this.services().indexes instanceof EmbeddedIndexManager ? most : 0
    if (this.most > 0) this.timer ??= setInterval(() => this.tend(), TICK_MS).unref()
  }

  /** `job` is plain data for `search.worker.ts`. Gives or resolves to undefined when the caller is to do it. */
  offer<Result>(job: () => unknown): Promise<Result | undefined> | undefined {
    if (this.most === 0 || !this.isCrowded()) return undefined
    let chosen: SearchThread | undefined
    for (const thread of this.threads) {
      if (thread.keepCurrent() && thread.backlog < (chosen?.backlog ?? MOST_WAITING)) chosen = thread
    }
    if (!chosen) return void (++this.unplaced >= UNPLACED_TO_START && this.startAnother())
    this.answered++
    return chosen.perform(job()) as Promise<Result | undefined>
  }

  report(): ThreadsReport {
    const running = [...this.threads].filter(({ hasCaughtUpOnce }) => hasCaughtUpOnce).length
    return { running, most: this.most, answered: this.answered }
  }

  /** The main thread's figures, with those of the others' caches added. */
  withTheirCaches(own: CacheStatistics): CacheStatistics {
    const sum = { ...own, hits: own.hits + this.ended.hits, misses: own.misses + this.ended.misses }
    for (const { cache } of this.threads) {
      if (cache) for (const name of Object.keys(sum) as (keyof CacheStatistics)[]) sum[name] += cache[name]
    }
    return sum
  }

  async close(): Promise<void> {
    this.most = 0
    clearInterval(this.timer)
    await Promise.all([...this.threads].map((thread) => thread.stop()))
  }

  private isCrowded(): boolean {
    const now = performance.now()
    if (this.hasArrivalThisTurn || [...this.threads].some(({ isBusy }) => isBusy)) this.crowdedAt = now
    if (!this.hasArrivalThisTurn) setImmediate(() => (this.hasArrivalThisTurn = false))
    this.hasArrivalThisTurn = true
    return now - this.crowdedAt < CROWDED_MS
  }

  private startAnother(): void {
    this.unplaced = 0
    const isStarting = this.report().running < this.threads.size
    if (isStarting || this.threads.size >= this.most || performance.now() - this.failedAt < PAUSE_AFTER_FAILURE_MS)
      return
    const services = this.services()
    const thread = new SearchThread({ ...services, indexes: services.indexes as EmbeddedIndexManager }, (cause) => {
      this.threads.delete(thread)
      this.ended.hits += thread.cache?.hits ?? 0
      this.ended.misses += thread.cache?.misses ?? 0
      if (cause === undefined) return
      this.failedAt = performance.now()
      services.log.error(`A search thread stopped, and the others take its work. ${cause}`)
    })
    this.threads.add(thread)
  }

  private tend(): void {
    this.unplaced = 0
    for (const thread of this.threads) {
      if (!thread.isBusy && performance.now() - thread.usedAt > IDLE_MS) void thread.stop()
      // So that an unused one lets go of an index that has been replaced.
      else thread.keepCurrent()
    }
  }
}
