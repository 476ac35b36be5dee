import { Worker } from 'node:worker_threads'
import type { CacheStatistics } from '@/server/caches/response-cache'
import { messageOf } from '@/server/errors'
import type { EmbeddedIndexManager } from '@/server/indexing/embedded-index-manager'
import { type Catalogs, IndexSender } from '@/server/indexing/index-copy'
import { keepErrors } from '@/server/operations/log'
import { workerFile } from '@/server/package-root'
import type { Services } from '@/server/services'
import { errorOf, type Message, type Outcome, type Request, type ThreadInput } from './messages'

/** All that tells whether a thread would answer as the main one does. */
function standingOf({ indexes, caches, merchandising, search }: Services): unknown[] {
  return [
    (indexes as EmbeddedIndexManager).held,
    // It rises with every change to stores, prices or secrets, and with every invalidation.
    caches.responses.generation,
    merchandising.workspaces.releasesLoaded,
    search.configurationVersion,
  ]
}

interface Awaited {
  id: number
  askedAt: number
  /** For a job: how many were given before it. */
  place: number | undefined
  resolve(outcome: Outcome): void
  /** Held so that their files stay open. */
  catalogs: Catalogs | undefined
}

/** Far past the time that a site's extension may take. */
const OVERDUE_MS = 60_000
const INTERRUPTED: Outcome = { failure: { code: 'unavailable', message: 'The search was interrupted. Try again.' } }

/** One worker, as the main thread sees it. */
export class SearchThread {
  cache: CacheStatistics | undefined
  hasCaughtUpOnce = false
  usedAt: number = performance.now()
  private readonly worker: Worker
  private readonly sender = new IndexSender()
  private readonly begun = new Int32Array(new SharedArrayBuffer(4))
  /** Not a Map, whose outgrown tables keep every answer that passed through until a full collection. */
  private readonly awaited: Awaited[] = []
  private given = 0
  private lastId = 0
  private sent: Catalogs | undefined
  private standing: unknown[] | undefined
  private isCatchingUp = false
  private hasEnded = false

  constructor(
    private readonly host: Services,
    private readonly onEnd: (cause: string | undefined) => void,
  ) {
    const workerData: ThreadInput = { settings: host.settings, begun: this.begun }
    this.worker = new Worker(workerFile('search'), { workerData })
      .on('message', (message: Message) => this.receive(message))
      .on('error', (error) => void this.abandon(messageOf(error)))
      .on('exit', (status) => void this.abandon(`It ended with status ${status}.`))
    this.keepCurrent()
  }

  get isBusy(): boolean {
    return this.awaited.length > Number(this.isCatchingUp)
  }

  /** The jobs that it has not begun. This is known before its answers have been read. */
  get backlog(): number {
    return (this.given - Atomics.load(this.begun, 0)) | 0
  }

  get isOverdue(): boolean {
    return this.awaited.length > 0 && performance.now() - this.awaited[0].askedAt > OVERDUE_MS
  }

  /** Whether it can be given a job now. If it is behind, it starts to catch up. */
  keepCurrent(): boolean {
    const standing = standingOf(this.host)
    if (standing.every((part, at) => part === this.standing?.[at])) return true
    // The main thread then goes by files that are gone, which no other can load.
    if (this.isCatchingUp || this.host.search.configurationVersion === undefined) return false
    this.catchUp(standing).catch((error: unknown) => this.stop(messageOf(error)))
    return false
  }

  /** Undefined when the main thread must do it after all. */
  async perform(job: unknown): Promise<unknown> {
    this.usedAt = performance.now()
    const { result, failure } = await this.ask({ type: 'job', job }, this.given++)
    if (failure) throw errorOf(failure)
    return result
  }

  /** Its jobs go back to the main thread. */
  async stop(cause?: string): Promise<void> {
    if (this.hasEnded) return
    this.hasEnded = true
    this.onEnd(cause)
    for (const { resolve } of this.awaited) resolve({})
    await this.worker.terminate()
  }

  /** For one that has died or hangs. A job that it had begun may be the cause, so that is not tried again. */
  abandon(cause: string): Promise<void> {
    const begun = this.given - this.backlog
    for (const { place, resolve } of this.awaited) if (place !== undefined && place < begun) resolve(INTERRUPTED)
    return this.stop(cause)
  }

  private async catchUp(standing: unknown[]): Promise<void> {
    const { held } = this.host.indexes as EmbeddedIndexManager
    this.isCatchingUp = true
    const indexes = held === this.sent ? undefined : this.sender.copyOf(held)
    this.sent = held
    const { failure } = await this.ask({ type: 'catchUp', indexes })
    if (failure) throw errorOf(failure)
    // It may have read later things than this thread has, and no shopper must see a change go back.
    await this.host.revisions.check()
    await this.host.search.loadConfiguration()
    this.standing = standing
    this.hasCaughtUpOnce = true
    this.isCatchingUp = false
  }

  private ask(request: Request, place?: number): Promise<Outcome> {
    return new Promise((resolve) => {
      this.awaited.push({ id: ++this.lastId, askedAt: performance.now(), place, resolve, catalogs: this.sent })
      this.worker.postMessage([this.lastId, request])
    })
  }

  private receive(message: Message): void {
    if (this.hasEnded) return
    if (message.type === 'report') {
      this.cache = message.cache
      return keepErrors(this.host.recentErrors, message.errors)
    }
    if (message.outcome.unfit) return void this.stop(message.outcome.unfit)
    const at = this.awaited.findIndex(({ id }) => id === message.id)
    this.awaited.splice(at, 1)[0].resolve(message.outcome)
    for (const search of message.searches) this.host.insights.recordSearch(...search)
  }
}
