import type { CatalogOverlay } from '@/server/catalog/draft/overlay'
import type { IndexScope } from '@/server/search/backends/backend'
import type { EmbeddedSearcher } from '@/server/search/backends/embedded-searcher'
import { CatalogIndexes } from './catalog-indexes'
import { buildInFull, withBuildLock } from './full-build'
import type { Catalogs } from './index-copy'
import { type BuildReport, type BuildRequest, IndexManager } from './index-manager'
import { type IndexStatus, statusOf } from './index-status'
import { deltaSize, isDamaged, type LoadedIndex } from './loaded-index'
import { buildPreview } from './preview'
import { extensionRecipe, PRODUCT_INDEX, type Recipe } from './recipe'
import { type Update, updateIndex, type UpdateOptions } from './update-index'

/** Past this many documents in deltas, a server builds a new base in the background. */
const MOST_IN_DELTAS = 10_000

/** By then, no search is still using the index that was replaced. */
const RELEASE_AFTER_MS = 2000
/** Above the growth in buffers at which V8 starts a full collection. */
const PROMPT_BYTES = 2 ** 27

/**
 * V8 does not count shared memory, so an idle thread might keep a replaced index for ever. This buffer is never written
 * and so costs nothing, but it is counted.
 */
function promptCollection(): void {
  new ArrayBuffer(PROMPT_BYTES)
}

const basesOf = ({ products, extensions }: CatalogIndexes): string =>
  [products, ...extensions.values()].map(({ buildId, builtAt }) => `${buildId} ${builtAt}`).join()

/** Each process holds its own indexes in memory, and saves them in its data folder. */
export class EmbeddedIndexManager extends IndexManager<CatalogIndexes> {
  private readonly previews = new WeakMap<CatalogOverlay, WeakMap<EmbeddedSearcher, Promise<EmbeddedSearcher>>>()
  private readonly rebuilds = new Map<string, Promise<void>>()

  async build({ catalogId, kind, name = PRODUCT_INDEX, onProgress, signal }: BuildRequest): Promise<BuildReport> {
    const { recipe } = await this.readRecipe(catalogId)
    if (this.schema.fault) throw this.schema.fault
    if (kind === 'full')
      await this.rebuild(name === PRODUCT_INDEX ? recipe : extensionRecipe(recipe, name), { onProgress, signal })
    const updates = await this.enqueue(() =>
      this.update(catalogId, { onProgress, signal, deltaOnly: kind === 'delta' }, name),
    )
    const { built = 'none', changes = 0 } = updates.get(name) ?? {}
    const products = this.searcher({ catalogId, locale: recipe.settings.locale }).productCount
    return { built: kind === 'full' ? 'full' : built, products, changes }
  }

  searcher({ catalogId, locale }: IndexScope): EmbeddedSearcher {
    return this.loaded(catalogId).searcher(locale)
  }

  async preview(scope: IndexScope, overlay: CatalogOverlay): Promise<EmbeddedSearcher> {
    const live = this.searcher(scope)
    const known = this.previews.get(overlay) ?? new WeakMap()
    this.previews.set(overlay, known)
    if (!known.has(live)) {
      const preview = buildPreview(
        this.platform,
        live,
        this.loaded(scope.catalogId).products.recipe,
        overlay,
        this.closing.signal,
      )
      known.set(live, preview)
      preview.catch(() => known.delete(live))
    }
    return known.get(live) as Promise<EmbeddedSearcher>
  }

  /** The same object until an index changes. */
  get held(): Catalogs {
    return this.catalogs
  }

  /** For a thread that serves another's indexes, and never refreshes its own. */
  adopt(catalogs: Catalogs): void {
    for (const [catalogId, indexes] of catalogs) this.swap(catalogId, indexes)
  }

  async status(): Promise<IndexStatus[]> {
    const indexes = [...this.catalogs.values()].flatMap(({ products, extensions }) => [
      products,
      ...extensions.values(),
    ])
    return (await Promise.all(indexes.map((index) => statusOf(this.platform.db, index)))).flat()
  }

  override async close(): Promise<void> {
    await super.close()
    await Promise.allSettled(this.rebuilds.values())
  }

  protected override swap(catalogId: string, next: CatalogIndexes): void {
    const held = this.catalogs.get(catalogId)
    super.swap(catalogId, next)
    if (held && basesOf(held) !== basesOf(next)) setTimeout(promptCollection, RELEASE_AFTER_MS).unref()
  }

  protected override needsRepair(): boolean {
    return [...this.catalogs.values()].some(({ products }) => isDamaged(products))
  }

  protected async catchUp(catalogId: string): Promise<void> {
    await this.update(catalogId, {})
  }

  /** Brings a catalog's indexes up to date and swaps them in together. `options` are for the index called `name`. */
  private async update(
    catalogId: string,
    options: UpdateOptions,
    name: string = PRODUCT_INDEX,
  ): Promise<Map<string, Update>> {
    this.closing.signal.throwIfAborted()
    const { platform } = this
    const { recipe, definitions } = await this.readRecipe(catalogId)
    const held = this.catalogs.get(catalogId)
    const updates = new Map<string, Update>()
    const updated = async (own: Recipe, index: LoadedIndex | undefined): Promise<LoadedIndex> => {
      const ownOptions = this.taskOptions(catalogId, own.name === name ? options : { signal: options.signal })
      const update = await updateIndex(platform, own, index, ownOptions)
      updates.set(own.name, update)
      return update.index
    }
    const products = await updated(recipe, held?.products)
    const extensions = new Map<string, LoadedIndex>()
    const where = { catalogId, name: { not: PRODUCT_INDEX } }
    for (const record of await platform.db.read.searchIndex.findMany({ where, orderBy: { name: 'asc' } })) {
      extensions.set(
        record.name,
        await updated(extensionRecipe(recipe, record.name), held?.extensions.get(record.name)),
      )
    }
    this.swap(catalogId, new CatalogIndexes(products, extensions, definitions))
    for (const index of this.isFollowing ? [products, ...extensions.values()] : []) this.compactIfDue(index)
    return updates
  }

  private compactIfDue(index: LoadedIndex): void {
    const { recipe } = index
    if (deltaSize(index) <= MOST_IN_DELTAS || this.rebuilds.has(`${recipe.catalogId} ${recipe.name}`)) return
    this.rebuild(recipe, {}, true).catch((error: unknown) => this.logFailure(error))
  }

  /** Deltas go on being applied to the old base meanwhile. The new one is taken up by the next update. */
  private rebuild(recipe: Recipe, given: UpdateOptions, yieldsToOthers = false): Promise<void> {
    const key = `${recipe.catalogId} ${recipe.name}`
    const options = this.taskOptions(recipe.catalogId, given)
    const rebuild: Promise<void> = withBuildLock(this.platform, recipe, options.signal, async (hasWaited) => {
      if (!hasWaited || !yieldsToOthers) await buildInFull(this.platform, recipe, 'new', options)
    }).finally(() => this.rebuilds.get(key) === rebuild && this.rebuilds.delete(key))
    this.rebuilds.set(key, rebuild)
    return rebuild
  }
}
