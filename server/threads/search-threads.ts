import { totalmem } from 'node:os'
import { performance } from 'node:perf_hooks'
import type { CacheStatistics } from '@/server/caches/response-cache'
import { messageOf } from '@/server/errors'
import { EmbeddedIndexManager } from '@/server/indexing/embedded-index-manager'
import type { Services } from '@/server/services'
import { SearchThread } from './search-thread'

export interface ThreadsReport {
  running: number
  most: number
  /** How many requests they were given since the server started. */
  given: number
}

interface Waiting {
  job(): unknown
  resolve(result: Promise<unknown> | undefined): void
}

/** Enough to keep a thread busy while the main one answers a request itself. */
const MOST_BACKLOG = 4
/** A thread is started when requests have waited for the main one this long in one tick. A page's few do not. */
const BEHIND_TO_START_MS = 250
/** No thread is started with less, and one is stopped with less than half. The next build needs room too. */
const LEAST_FREE_BYTES = 2 ** 29
const TICK_MS = 1000
const IDLE_MS = 5 * 60_000
const PAUSE_AFTER_FAILURE_MS = 30_000

/** Not the system's figure for free memory, which may count its file cache as used. */
function freeBytes(): number {
  return Math.min(process.constrainedMemory() || Infinity, totalmem()) - process.memoryUsage.rss()
}

/**
 * Threads that answer shoppers beside the main one while it is busy. They search its indexes, in shared memory, and are
 * given work only while they would answer just as it does.
 */
export class SearchThreads {
  private readonly threads = new Set<SearchThread>()
  private readonly queue: Waiting[] = []
  private readonly ended = { hits: 0, misses: 0 }
  private most = 0
  private given = 0
  private behindMs = 0
  private failedAt = -Infinity
  /** How long the main thread had been idle and active in all, when it last took a job itself. */
  private earlier = performance.eventLoopUtilization()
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
    return { running, most: this.most, given: this.given }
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
    const loop = performance.eventLoopUtilization()
    const isBehind = queue.length > 1 || loop.idle === this.earlier.idle
    // A lone request is answered sooner where it arrived.
    if (isBehind || threads.some(({ isBusy }) => isBusy)) {
      for (const thread of threads) if (!thread.isBusy) this.give(thread)
    }
    const own = queue.shift()
    if (!own) return
    for (let backlog = 1; backlog <= MOST_BACKLOG; backlog++) {
      for (const thread of threads) if (thread.backlog < backlog) this.give(thread)
    }
    if (queue.length > 0) setImmediate(() => this.shareOut())
    own.resolve(undefined)
    // After a long quiet, most of the activity was other work than requests.
    if (isBehind) this.behindMs += Math.min(loop.active - this.earlier.active, BEHIND_TO_START_MS / 4)
    this.earlier = loop
    if (this.behindMs >= BEHIND_TO_START_MS) this.startAnother()
  }

  private give(thread: SearchThread): void {
    const waiting = this.queue.shift()
    if (!waiting) return
    this.given++
    waiting.resolve(thread.perform(waiting.job()))
  }

  private startAnother(): void {
    this.behindMs = 0
    const { threads } = this
    if (threads.size >= this.most || this.report().running < threads.size) return
    if (performance.now() - this.failedAt < PAUSE_AFTER_FAILURE_MS || freeBytes() < LEAST_FREE_BYTES) return
    if (this.services().search.configurationVersion === undefined) return
    try {
      const thread: SearchThread = new SearchThread(this.services(), (cause) => {
        threads.delete(thread)
        this.ended.hits += thread.cache?.hits ?? 0
        this.ended.misses += thread.cache?.misses ?? 0
        if (cause !== undefined) this.noteFailure(cause)
      })
      threads.add(thread)
    } catch (error) {
      this.noteFailure(messageOf(error))
    }
  }

  private noteFailure(cause: string): void {
    this.failedAt = performance.now()
    this.services().log.error(`A search thread stopped, and the others take its work. ${cause}`)
  }

  private tend(): void {
    this.behindMs = 0
    const [first] = this.threads
    if (!first) return
    if (freeBytes() < LEAST_FREE_BYTES / 2) void first.stop('Memory is short.')
    // The main thread looks at the site's files only when it searches, which the others may be sparing it.
    this.services()
      .search.loadConfiguration()
      .catch(() => {})
    for (const thread of this.threads) {
      if (thread.isOverdue) void thread.abandon('It gave no answer for a minute.')
      else if (!thread.isBusy && performance.now() - thread.usedAt > IDLE_MS) void thread.stop()
      // So that an unused one lets go of an index that has been replaced.
      else thread.keepCurrent()
    }
  }
}
