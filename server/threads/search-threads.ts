import { performance } from 'node:perf_hooks'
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

interface Waiting {
  job(): unknown
  resolve(result: Promise<unknown> | undefined): void
}

/** Enough to keep a thread busy while the main one answers a request itself. */
const MOST_BACKLOG = 3
/** A thread is started when the main one has been behind this often in one second. A page's few requests do not. */
const OVERLOADS_TO_START = 40
/** A thread takes about a quarter of this, and the next build needs room too. */
const LEAST_FREE_BYTES = 2 ** 29
const TICK_MS = 1000
const IDLE_MS = 5 * 60_000
const PAUSE_AFTER_FAILURE_MS = 30_000

/**
 * Threads that answer shoppers beside the main one while it is busy. They search its indexes, in shared memory, and are
 * given work only while they would answer just as it does.
 */
export class SearchThreads {
  private readonly threads = new Set<SearchThread>()
  private readonly queue: Waiting[] = []
  private readonly ended = { hits: 0, misses: 0 }
  private most = 0
  private answered = 0
  private overloads = 0
  private failedAt = -Infinity
  /** How long the main thread had been idle in all, when it last took a job itself. */
  private idleMs = 0
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly services: () => Services) {}

  /** With Solr, the searching is not done here, so there are none. */
  allow(most: number): void {
    this.most = this.services().indexes instanceof EmbeddedIndexManager ? most : 0
    if (this.most > 0) this.timer ??= setInterval(() => this.tend(), TICK_MS).unref()
  }

  /** `job` gives plain data for `search.worker.ts`. This gives or resolves to undefined when the caller is to do it. */
  offer<Result>(job: () => unknown): Promise<Result | undefined> | undefined {
    if (this.most === 0) return undefined
    return new Promise((resolve) => {
      if (this.queue.push({ job, resolve } as Waiting) === 1) setImmediate(() => this.shareOut())
    })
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

  /** The main thread takes at most one job in each turn of its loop, so that the others' answers are not held up. */
  private shareOut(): void {
    const { queue } = this
    const threads = [...this.threads].filter((thread) => thread.keepCurrent())
    const idleMs = performance.nodeTiming.idleTime
    const isBehind = queue.length > 1 || idleMs === this.idleMs
    // A lone request is answered sooner where it arrived.
    if (isBehind || threads.some(({ isBusy }) => isBusy)) {
      for (const thread of threads) if (!thread.isBusy) this.give(thread)
    }
    const own = queue.shift()
    if (!own) return
    for (let backlog = 1; backlog <= MOST_BACKLOG; backlog++) {
      for (const thread of threads) if (thread.backlog < backlog) this.give(thread)
    }
    if (isBehind && ++this.overloads >= OVERLOADS_TO_START) this.startAnother()
    if (queue.length > 0) setImmediate(() => this.shareOut())
    this.idleMs = idleMs
    own.resolve(undefined)
  }

  private give(thread: SearchThread): void {
    const waiting = this.queue.shift()
    if (!waiting) return
    this.answered++
    waiting.resolve(thread.perform(waiting.job()))
  }

  private startAnother(): void {
    this.overloads = 0
    const isStarting = this.report().running < this.threads.size
    if (isStarting || this.threads.size >= this.most || performance.now() - this.failedAt < PAUSE_AFTER_FAILURE_MS)
      return
    if (process.availableMemory() < LEAST_FREE_BYTES) return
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
    this.overloads = 0
    for (const thread of this.threads) {
      if (!thread.isBusy && performance.now() - thread.usedAt > IDLE_MS) void thread.stop()
      // So that an unused one lets go of an index that has been replaced.
      else thread.keepCurrent()
    }
  }
}
