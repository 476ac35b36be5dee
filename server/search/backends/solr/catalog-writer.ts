import { randomBytes } from 'node:crypto'
import { raiseRevision } from '@/server/db/revisions'
import { messageOf } from '@/server/errors'
import { readBuildRecord, recordBuild } from '@/server/indexing/full-build'
import { sourceOf } from '@/server/indexing/index-source'
import { extensionRecipe, PRODUCT_INDEX, type Recipe } from '@/server/indexing/recipe'
import { perform, type TaskOptions } from '@/server/indexing/task-runner'
import type { Platform } from '@/server/platform'
import { withLockInTurn } from '@/server/scheduler/locks'
import type { Collections } from './collections'
import { deliver } from './delivery'
import type { Fed } from './feed'
import { LAYOUT_VERSION, LIVE } from './layout'
import { type LanguageState, readState, type SolrState, writeState } from './state'
import { summarize } from './summary'
import { term } from './syntax'

export interface Delta {
  /** Of products. */
  ids: string[]
  sequences: SolrState['sequences']
}

/** Why a delta will not do. */
export interface FullBuildNeed {
  reason: string
}

const IDS_PER_READ = 500

/**
 * Writes one catalog to Solr. Any process may: deltas take turns under one lock, and full builds under another, so
 * that deltas go on reaching the old collections until the new ones are swapped in.
 */
export class CatalogWriter {
  readonly fingerprint: string

  constructor(
    private readonly platform: Platform,
    private readonly collections: Collections,
    private readonly recipe: Recipe,
    private readonly options: TaskOptions,
  ) {
    this.fingerprint = `${recipe.fingerprint}-${LAYOUT_VERSION}`
  }

  /** What Solr lacks, by the database's account. */
  async pending(state: SolrState | undefined): Promise<Delta | FullBuildNeed> {
    if (state?.installation !== this.collections.installation) return { reason: 'it has never been built in Solr' }
    if (state.fingerprint !== this.fingerprint) return { reason: 'its schema or its languages have changed' }
    const known = new Map(state.sequences)
    const delta: Delta = { ids: [], sequences: [] }
    for (const recipe of await this.recipes()) {
      const from = known.get(recipe.name) ?? 0
      const { sequence, ids } = await sourceOf(this.platform.db, recipe).changesAfter(from)
      // Read second: a build that was recorded meanwhile may have forgotten some of those changes.
      if (!ids || (await readBuildRecord(this.platform, recipe)).sequence > from)
        return { reason: 'too much has changed' }
      delta.ids = delta.ids.concat(ids, recipe.name === PRODUCT_INDEX ? [] : await this.productsWithVariants(ids))
      delta.sequences.push([recipe.name, sequence])
    }
    return { ...delta, ids: [...new Set(delta.ids)] }
  }

  /** Applies what is pending, once it has checked that Solr holds what the database says. Returns how many changed. */
  applyDelta(): Promise<number | FullBuildNeed> {
    return this.withLock('update', async () => {
      const state = await readState(this.platform.db, this.recipe.catalogId)
      const delta = await this.pending(state)
      if ('reason' in delta || !state) return delta as FullBuildNeed
      if (!(await this.isInSolr(state))) return { reason: 'its collections are missing, or are not those last written' }
      if (delta.ids.length === 0) return 0
      await this.platform.db.write((tx) => writeState(tx, this.recipe.catalogId, { ...state, isWriting: true }))
      const updated = await this.update(state, delta)
      if (updated.sequences !== delta.sequences) return { reason: 'it has a new language' }
      await this.save(updated)
      return delta.ids.length
    })
  }

  /** `yieldsToOthers`: do nothing, and return false, if another process has built since `state` was read. */
  buildInFull(state: SolrState | undefined, yieldsToOthers: boolean): Promise<boolean> {
    return this.withLock('build', async () => {
      const latest = await readState(this.platform.db, this.recipe.catalogId)
      if (yieldsToOthers && latest?.buildId !== state?.buildId) return false
      let locales: string[] | undefined
      try {
        const built = await this.fill()
        await this.withLock('update', () => this.swapIn(built))
        locales = built.languages.map(({ locale }) => locale)
        return true
      } finally {
        await this.collections.removeUnused(locales).catch((error: unknown) => {
          if (locales)
            this.platform.log.warn(`An old collection is left until the next full build. ${messageOf(error)}`)
        })
      }
    })
  }

  async extensionNames(): Promise<string[]> {
    const where = { catalogId: this.recipe.catalogId, name: { not: PRODUCT_INDEX } }
    return (await this.platform.db.read.searchIndex.findMany({ where, orderBy: { name: 'asc' } })).map(
      ({ name }) => name,
    )
  }

  private async recipes(): Promise<Recipe[]> {
    return [this.recipe, ...(await this.extensionNames()).map((name) => extensionRecipe(this.recipe, name))]
  }

  private async productsWithVariants(ids: string[]): Promise<string[]> {
    const found: string[] = []
    for (let at = 0; at < ids.length; at += IDS_PER_READ) {
      const where = { catalogId: this.recipe.catalogId, code: { in: ids.slice(at, at + IDS_PER_READ) } }
      for (const { productId } of await this.platform.db.read.productCode.findMany({ where })) found.push(productId)
    }
    return found
  }

  /** It is not when Solr has been emptied, or the database restored. */
  private async isInSolr({ buildId, languages, generation, isWriting }: SolrState): Promise<boolean> {
    const { collections } = this
    const aliases = await collections.aliases()
    for (const { locale } of languages) {
      const collection = collections.name(locale, buildId)
      if (aliases.get(collections.alias(locale)) !== collection) return false
      if (!isWriting && (await collections.generationOf(collection)) !== generation) return false
    }
    return true
  }

  private async fill(): Promise<SolrState> {
    const { platform, recipe, fingerprint } = this
    // Read before any product is: a change made during the build is then applied after it.
    const sequences: SolrState['sequences'] = []
    for (const own of await this.recipes()) {
      const recorded = (await readBuildRecord(platform, own)).sequence
      sequences.push([own.name, Math.max(await sourceOf(platform.db, own).latestSequence(), recorded)])
    }
    const buildId = randomBytes(4).toString('hex')
    // A second attempt would be a whole new build, which is for the caller to start.
    const { locales, problems, generation } = await deliver(
      this.collections,
      () => this.send({ buildId, generation: 0 }, recipe.locales),
      1,
    )
    const summary = { productCount: 0, columns: [], texts: [], joined: [], categories: [] }
    const languages = locales.map((locale, index) => ({ locale, summary, bytes: 0, problems: problems[index] }))
    const { installation } = this.collections
    const made = { installation, buildId, builtAt: Date.now(), fingerprint, settings: recipe.settings }
    const built = await this.summarized({ ...made, generation, isWriting: false, sequences, languages })
    for (const language of built.languages)
      language.bytes = await this.collections.bytesOf(this.collections.name(language.locale, buildId))
    return built
  }

  /** The new collections first take in what the old ones were sent meanwhile, so that no change is seen to go back. */
  private async swapIn(built: SolrState): Promise<void> {
    const locales = built.languages.map(({ locale }) => locale)
    const delta = await this.pending(built)
    const state = 'ids' in delta && delta.ids.length > 0 ? await this.update(built, delta) : built
    for (const locale of locales) await this.collections.pointAlias(locale, built.buildId)
    await this.save(state)
    await recordBuild(this.platform, this.recipe, { buildId: built.buildId, sequence: state.sequences[0][1] })
  }

  /** With a language that there is no collection for, the sequences stay behind, so that a full build follows. */
  private async update(state: SolrState, delta: Delta): Promise<SolrState> {
    const locales = state.languages.map(({ locale }) => locale)
    const fed = await deliver(this.collections, () => this.send(state, locales, delta.ids))
    const { sequences } = fed.locales.length > locales.length ? state : delta
    return this.summarized({ ...state, sequences, generation: fed.generation, isWriting: false })
  }

  /** Sends products, and commits them as the generation after the one given. */
  private async send(
    { buildId, generation: earlier }: Pick<SolrState, 'buildId' | 'generation'>,
    locales: string[],
    ids?: string[],
  ): Promise<Fed & { generation: number }> {
    const { platform, recipe } = this
    const { installation, client } = this.collections
    const extensions = await this.extensionNames()
    const task = {
      kind: 'solr',
      address: client.address,
      installation,
      recipe,
      extensions,
      buildId,
      locales,
      ids,
    } as const
    const size = ids?.length ?? (await sourceOf(platform.db, recipe).count())
    const fed = await perform(platform, task, size, this.options)
    const generation = Math.max(Date.now(), earlier + 1)
    for (const { collection } of fed.deliveries) await this.collections.commit(collection, generation)
    return { ...fed, generation }
  }

  private async summarized(state: SolrState): Promise<SolrState> {
    const { collections } = this
    const languages: LanguageState[] = []
    for (const language of state.languages) {
      const collection = collections.name(language.locale, state.buildId)
      const summary = await summarize(
        (asked) => collections.select(collection, asked),
        term('layer', LIVE),
        language.summary,
      )
      languages.push({ ...language, summary })
    }
    return { ...state, languages }
  }

  private save(state: SolrState): Promise<unknown> {
    return this.platform.db.write(async (tx) => {
      await writeState(tx, this.recipe.catalogId, state)
      await raiseRevision(tx, 'index')
    })
  }

  private withLock<Result>(kind: 'update' | 'build', work: () => Promise<Result>): Promise<Result> {
    return withLockInTurn(this.platform, `solr ${kind} ${this.recipe.catalogId}`, this.options.signal, work)
  }
}
