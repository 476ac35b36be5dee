import { Worker } from 'node:worker_threads'
import type { CacheStatistics } from '@/server/caches/response-cache'
import { messageOf } from '@/server/errors'
import type { EmbeddedIndexManager } from '@/server/indexing/embedded-index-manager'
import { type Catalogs, IndexSender } from '@/server/indexing/index-copy'
import { keepErrors } from '@/server/operations/log'
import { workerFile } from '@/server/package-root'
import type { Services } from '@/server/services'
import { errorOf, type Message, type Outcome, type Request, type ThreadInput } from './messages'

type Host = Pick<Services, 'settings' | 'log' | 'recentErrors' | 'revisions' | 'caches' | 'insights'> & {
  indexes: EmbeddedIndexManager
}

/** All that tells whether a thread would answer as the main one does. */
interface Standing {
  catalogs: Catalogs
  /** The response cache's, which rises with every release, price change and invalidation. */
  generation: number
}

interface Awaited {
  id: number
  resolve(outcome: Outcome): void
  /** Held so that their files stay open. */
  catalogs: Catalogs | undefined
}

const STOPPED: Outcome = { failure: { code: 'unavailable', message: 'The search was interrupted. Try again.' } }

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
  private standing: Standing | undefined
  private isCatchingUp = false
  private hasEnded = false

  constructor(
    private readonly host: Host,
    private readonly onEnd: (cause: string | undefined) => void,
  ) {
    const workerData: ThreadInput = { settings: host.settings, begun: this.begun }
    this.worker = new Worker(workerFile('search'), { workerData })
      .on('message', (message: Message) => this.receive(message))
      .on('error', (error) => void this.stop(messageOf(error)))
      .on('exit', (status) => void this.stop(`It ended with status ${status}.`))
    this.keepCurrent()
  }

  get isBusy(): boolean {
    return this.awaited.length > Number(this.isCatchingUp)
  }

  /** The jobs that it has not begun. This is known before its answers have been read. */
  get backlog(): number {
    return (this.given - Atomics.load(this.begun, 0)) | 0
  }

  /** Whether it can be given a job now. If it is behind, it starts to catch up. */
  keepCurrent(): boolean {
    const { standing, host } = this
    if (standing?.catalogs === host.indexes.held && standing.generation === host.caches.responses.generation)
      return true
    if (!this.isCatchingUp) this.catchUp().catch((error: unknown) => this.stop(messageOf(error)))
    return false
  }

  /** Undefined when the main thread must do it after all. */
  async perform(job: unknown): Promise<unknown> {
    this.given++
    this.usedAt = performance.now()
    const { result, failure } = await this.ask({ type: 'job', job })
    if (failure) throw errorOf(failure)
    return result
  }

  async stop(cause?: string): Promise<void> {
    if (this.hasEnded) return
    this.hasEnded = true
    this.onEnd(cause)
    for (const { resolve } of this.awaited) resolve(STOPPED)
    await this.worker.terminate()
  }

  private async catchUp(): Promise<void> {
    const { indexes, caches, revisions } = this.host
    const standing = { catalogs: indexes.held, generation: caches.responses.generation }
    this.isCatchingUp = true
    const copy = standing.catalogs === this.sent ? undefined : this.sender.copyOf(standing.catalogs)
    this.sent = standing.catalogs
    const { failure } = await this.ask({ type: 'catchUp', indexes: copy })
    if (failure) throw errorOf(failure)
    // It may have read a later release than this thread has, and no shopper must see one go back.
    await revisions.check()
    this.standing = standing
    this.hasCaughtUpOnce = true
    this.isCatchingUp = false
  }

  private ask(request: Request): Promise<Outcome> {
    return new Promise((resolve) => {
      this.awaited.push({ id: ++this.lastId, resolve, catalogs: this.sent })
      this.worker.postMessage([this.lastId, request])
    })
  }

  private receive(message: Message): void {
    if (message.type === 'report') {
      this.cache = message.cache
      return keepErrors(this.host.recentErrors, message.errors)
    }
    const at = this.awaited.findIndex(({ id }) => id === message.id)
    this.awaited.splice(at, 1)[0].resolve(message.outcome)
    for (const search of message.searches) this.host.insights.recordSearch(...search)
  }
}
