import { readAttributeDefinitions, readCategoryDefinitions } from '@/server/catalog/definition-reader'
import type { CatalogOverlay } from '@/server/catalog/draft/overlay'
import { EndcapError, messageOf } from '@/server/errors'
import type { Platform } from '@/server/platform'
import type { IndexScope, SearchBackend, Searcher } from '@/server/search/backends/backend'
import { readMainIndexRevision } from '@/server/pricing/price-rows'
import type { Progress } from './build-tasks'
import { type ExtensionRow, writeExtension } from './extension-writer'
import type { IndexStatus } from './index-status'
import { LiveSchema } from './live-schema'
import { type CatalogDefinitions, productRecipe, type Recipe } from './recipe'
import type { Update, UpdateOptions } from './update-index'

export interface BuildRequest {
  catalogId: string
  /** `auto` builds a delta, or in full when that is needed. `delta` throws `conflict` then. */
  kind: 'auto' | 'delta' | 'full'
  /** An extension index to build and report on, in place of the product index. */
  name?: string
  onProgress?: Progress
  signal?: AbortSignal
}

export interface BuildReport {
  built: Update['built']
  /** How many the catalog's index now serves. */
  products: number
  changes: number
}

const SCHEMA_POLL_MS = 700
const RETRY_MS = 30_000

/** Keeps this process's indexes in step with the database. Searches go on, on the old ones, whatever it is doing. */
export abstract class IndexManager<Held extends { version: string } = { version: string }> implements SearchBackend {
  /** Another map whenever an index is swapped. */
  protected catalogs: ReadonlyMap<string, Held> = new Map()
  protected readonly schema: LiveSchema
  protected readonly closing = new AbortController()
  /** Updates run one at a time. Full builds that nothing waits for run beside them. */
  private queue: Promise<unknown> = Promise.resolve()
  private waitingRefresh: Promise<void> | undefined
  private timer: NodeJS.Timeout | undefined
  private failure: { error: unknown; at: number } | undefined

  constructor(readonly platform: Platform) {
    this.schema = new LiveSchema(platform.site)
  }

  abstract searcher(scope: IndexScope): Searcher

  abstract preview(scope: IndexScope, overlay: CatalogOverlay): Promise<Searcher>

  /** Resolves once the result is saved and serving here. When it rejects, the old index is still serving. */
  abstract build(request: BuildRequest): Promise<BuildReport>

  /** Of the indexes that this process has loaded. It builds nothing. */
  abstract status(): Promise<IndexStatus[]>

  /** Brings one catalog's indexes up to date, and calls `swap`. */
  protected abstract catchUp(catalogId: string): Promise<void>

  /** Resolves when every index holds all that was committed before the call: loaded if saved and current, else built. */
  refresh(): Promise<void> {
    return (this.waitingRefresh ??= this.enqueue(async () => {
      this.waitingRefresh = undefined
      try {
        for (const catalogId of this.catalogIds()) await this.catchUp(catalogId)
        this.failure = undefined
      } catch (error) {
        this.failure = { error, at: Date.now() }
        throw error
      }
    }))
  }

  /** Resolves when every copy of the indexes that a backend keeps is up to date. Returns warnings of those it skipped. */
  async awaitReplicas(_signal?: AbortSignal): Promise<string[]> {
    return []
  }

  /** Stores rows of an extension index, all or none, and returns how many changed. `refresh()` then serves them. */
  putExtension(
    catalogId: string,
    name: string,
    rows: Iterable<ExtensionRow> | AsyncIterable<ExtensionRow>,
    options: { replace: boolean },
  ): Promise<number> {
    return this.platform.db.write((tx) => writeExtension(tx, { catalogId, name }, rows, options))
  }

  /** For a server: from now on, refreshes whenever the catalog or the schema changes, in any process. */
  follow(): void {
    if (this.timer) return
    for (const topic of ['catalog', 'index', 'stores', 'prices'] as const) {
      this.platform.revisions.onChange(topic, () => this.refreshInBackground())
    }
    this.timer = setInterval(() => {
      const isRetryDue = this.failure !== undefined && Date.now() - this.failure.at > RETRY_MS
      if (isRetryDue || this.schema.hasChanged() || (!this.failure && this.needsRepair())) this.refreshInBackground()
    }, SCHEMA_POLL_MS).unref()
  }

  /** Whether an index that is serving has turned out to be damaged. */
  protected needsRepair(): boolean {
    return false
  }

  /** Why the indexes are not following the schema or the catalog, when they are not. */
  fault(): string | undefined {
    const error = this.schema.fault ?? this.failure?.error
    return error === undefined ? undefined : messageOf(error)
  }

  async close(): Promise<void> {
    clearInterval(this.timer)
    this.closing.abort(new EndcapError('unavailable', 'Endcap is shutting down.'))
    await this.queue
  }

  protected get isFollowing(): boolean {
    return this.timer !== undefined
  }

  protected swap(catalogId: string, next: Held): void {
    if (next.version === this.catalogs.get(catalogId)?.version) return
    this.catalogs = new Map(this.catalogs).set(catalogId, next)
  }

  private catalogIds(): string[] {
    return [...new Set(this.platform.stores.list().map((store) => store.catalogId))]
  }

  protected loaded(catalogId: string): Held {
    const indexes = this.catalogs.get(catalogId)
    if (indexes) return indexes
    const cause = this.failure ? 'could not be built. The log gives the cause' : 'is not ready yet'
    throw new EndcapError('unavailable', `The search index ${cause}.`)
  }

  protected enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => {})
    return result
  }

  private refreshInBackground(): void {
    if (this.failure) this.failure.at = Date.now()
    this.refresh().catch((error: unknown) => this.logFailure(error))
  }

  protected logFailure(error: unknown): void {
    if (this.closing.signal.aborted) return
    if (error instanceof EndcapError) this.platform.log.error(`The index was not updated. ${error.message}`)
    else this.platform.log.error({ err: error }, 'The index was not updated')
  }

  protected async readRecipe(catalogId: string): Promise<{ recipe: Recipe; definitions: CatalogDefinitions }> {
    const { db, stores } = this.platform
    const sharing = stores.list().filter((store) => store.catalogId === catalogId)
    if (sharing.length === 0) throw new EndcapError('not_found', `No store has the catalog "${catalogId}".`)
    const earlierFault = this.schema.fault
    const schemaFiles = this.schema.current(sharing[0].locale)
    if (this.schema.fault && this.schema.fault !== earlierFault) {
      this.platform.log.error(`The changed schema is not used.\n${messageOf(this.schema.fault)}`)
    }
    const attributes = await readAttributeDefinitions(db.read, catalogId)
    const definitions = { attributes, categories: await readCategoryDefinitions(db.read, catalogId) }
    return {
      recipe: productRecipe(sharing, schemaFiles, definitions, await readMainIndexRevision(db.read, catalogId)),
      definitions,
    }
  }

  protected taskOptions(catalogId: string, options: UpdateOptions): UpdateOptions {
    const signal = options.signal ? AbortSignal.any([options.signal, this.closing.signal]) : this.closing.signal
    return { ...options, signal, givesWay: this.isFollowing && this.catalogs.has(catalogId) }
  }
}
