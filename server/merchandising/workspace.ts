import { type Actor, requireRole } from '@/server/auth/roles'
import { movesOf } from '@/server/catalog/draft/resolve'
import type { Transaction } from '@/server/db/database'
import { raiseRevision } from '@/server/db/revisions'
import type { Platform } from '@/server/platform'
import { followPublication } from '@/server/pricing/price-upkeep'
import { followCategoryMoves } from './category-moves'
import { type Change, changesBetween } from './changes'
import { DraftState } from './draft-state'
import type { Item } from './model/item'
import { BEFORE_FIRST_RELEASE, newestReleaseNumber, readRelease, type Release } from './read-release'

/** A store's draft beside its live release, at one moment. */
export class Workspace {
  private knownChanges: Change[] | undefined

  constructor(
    readonly draft: DraftState,
    readonly live: Release,
  ) {}

  get storeId(): string {
    return this.draft.storeId
  }

  /** What publishing everything would change. */
  get changes(): readonly Change[] {
    return (this.knownChanges ??= changesBetween(this.live.items, this.draft.items))
  }
}

/** Keeps each store's draft and live release in memory, in step with the database. */
export class Workspaces {
  /** Rises whenever another release goes live here, which can be before the revision watcher tells of it. */
  releasesLoaded = 0
  private readonly releases = new Map<string, Release>()
  private readonly workspaces = new Map<string, Workspace>()

  constructor(private readonly platform: Platform) {
    platform.revisions.onChange('release', async () => {
      const stores = await platform.db.read.release.groupBy({ by: ['storeId'] })
      for (const { storeId } of stores) await this.refreshLive(platform.db.read, storeId)
    })
  }

  /** At most one poll behind another process's publish, and never behind this one's. */
  live(storeId: string): Release {
    return this.releases.get(storeId) ?? BEFORE_FIRST_RELEASE
  }

  /** Whether the item is live in the store's asset store. */
  inherits(storeId: string, itemId: string): boolean {
    const { assetStoreId } = this.platform.stores.get(storeId)
    return assetStoreId !== undefined && this.live(assetStoreId).items.some(({ id }) => id === itemId)
  }

  /** Always up to date. The default store's when no id is given. */
  async read(storeId?: string, db: Transaction = this.platform.db.read): Promise<Workspace> {
    const { id } = this.platform.stores.get(storeId)
    const known = this.workspaces.get(id)
    const draft = await (known?.draft ?? new DraftState(id)).refreshed(db)
    const live = await this.refreshLive(db, id)
    if (known?.draft === draft && known.live === live) return known
    const workspace = new Workspace(draft, live)
    this.workspaces.set(id, workspace)
    return workspace
  }

  /** Runs a merchandiser's change in one transaction, on a workspace that nobody else can change meanwhile. */
  async edit<Result>(
    actor: Actor,
    storeId: string | undefined,
    work: (workspace: Workspace, tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    requireRole(actor, 'merchandiser')
    const result = await this.platform.db.write(async (tx) => {
      // Writing the revision first also locks its row, which is what keeps two editors apart on any database.
      await raiseRevision(tx, 'draft')
      const workspace = await this.read(storeId, tx)
      const outcome = await work(workspace, tx)
      await this.followRelease(tx, actor, workspace)
      return outcome
    })
    await this.platform.revisions.check()
    return result
  }

  /** Not through `read`, which would keep a release that may yet be rolled back. */
  private async followRelease(tx: Transaction, actor: Actor, { storeId, live }: Workspace): Promise<void> {
    const number = live.release + 1
    const made = await tx.release.findFirst({ where: { storeId, number }, select: { catalogEdits: true } })
    if (!made) return
    const store = this.platform.stores.get(storeId)
    const moves = movesOf((JSON.parse(made.catalogEdits) as Item<'catalogEdit'>[]).map(({ content }) => content))
    await followCategoryMoves(tx, actor, this.platform, { catalogId: store.catalogId, moves, exceptStoreId: storeId })
    const publication = { actor, store, before: live }
    await followPublication(tx, this.platform.site, { ...publication, after: await readRelease(tx, storeId, number) })
  }

  private async refreshLive(db: Transaction, storeId: string): Promise<Release> {
    const newest = await newestReleaseNumber(db, storeId)
    if (newest > this.live(storeId).release) {
      const release = await readRelease(db, storeId, newest)
      // Checked again, because a later release may have been loaded while this one was being read.
      if (newest <= this.live(storeId).release) return this.live(storeId)
      this.releases.set(storeId, release)
      this.releasesLoaded++
    }
    return this.live(storeId)
  }
}
