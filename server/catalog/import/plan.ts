import { EndcapError } from '@/server/errors'
import { quoted } from '@/server/files/line-error'
import { applyChanges, partOf } from '../apply-changes'
import { catalogRevision, type Reader, selectDocuments, selectIdsAfter, selectOwners } from '../catalog-sql'
import type { Product } from '../product'
import { attributeNamesOf, toRow } from '../product-row'
import { EffectTally } from './effect-tally'
import { Findings } from './findings'
import type { Effect, Finding } from './report'
import type { LooseCode, Stage, StagedChange, StagedProduct } from './stage'

/** The outcome of comparing the staged changes with the catalog. The products to write are in the stage. */
export interface Plan {
  /** The plan holds for as long as the catalog has this revision. */
  revision: number
  effect: Effect
  attributeNames: string[]
  badRows: Finding[]
  badRowCount: number
  warnings: string[]
}

const parse = (document: string | undefined): Product | undefined =>
  document === undefined ? undefined : (JSON.parse(document) as Product)

export class Planner {
  private readonly findings = new Findings()
  private readonly tally = new EffectTally()
  private readonly attributeNames = new Set<string>()

  constructor(
    private readonly db: Reader,
    private readonly catalogId: string,
    private readonly stage: Stage,
    /** The files are the whole catalog, so nothing that is in it now carries over. */
    private readonly replace: boolean,
  ) {}

  async plan(onProgress: (done: number) => void): Promise<Plan> {
    const revision = await catalogRevision(this.db)
    this.stage.forgetPlan()
    for (const codes of this.stage.looseCodes()) await this.findOwners(codes)

    const total = this.stage.changeCount
    let done = 0
    for (const products of this.stage.changesByProduct()) {
      const documents = await selectDocuments(this.db, this.catalogId, [...products.keys()])
      for (const [id, staged] of products) {
        if (staged.whole) this.planWholeProduct(id, documents.get(id), staged.whole)
        else this.planProduct(id, documents.get(id), staged.changes())
        done += staged.changeCount
      }
      onProgress(Math.min(1, done / total))
    }
    if (this.replace) await this.removeUnmentioned()

    const { badRows, badRowCount, warnings } = this.findings
    return {
      revision,
      effect: this.tally.effect,
      attributeNames: [...this.attributeNames],
      badRows,
      badRowCount,
      warnings,
    }
  }

  /** Decides which product each code belongs to, and moves a variant that has been given another parent. */
  private async findOwners(codes: LooseCode[]): Promise<void> {
    const asked = this.replace ? [] : codes.flatMap(({ id, parent }) => (parent === null ? id : [id, parent]))
    const present = await selectOwners(this.db, this.catalogId, asked)
    const doubtful = codes.filter(({ parent, hasPartNumber }) => parent !== null || hasPartNumber)
    const documents = await selectDocuments(
      this.db,
      this.catalogId,
      doubtful.flatMap(({ id }) => present.get(id) ?? []),
    )

    const owners = new Map<string, string>()
    for (const { id, parent, hasPartNumber, stagedOwner } of codes) {
      const holder = parse(documents.get(present.get(id) ?? ''))
      const entry = holder?.id === id ? holder : holder?.variants?.find((variant) => variant.id === id)
      if (parent === null) {
        owners.set(id, stagedOwner ?? (hasPartNumber && !entry ? id : (present.get(id) ?? id)))
        continue
      }
      const owner = present.get(parent) ?? parent
      owners.set(id, owner)
      if (holder && entry && holder.id !== owner && !(entry === holder && holder.variants?.length)) {
        this.stage.prepend(holder.id, { action: 'delete', id })
        this.stage.prepend(owner, { action: 'patch', id, parent: owner, patch: partOf(entry, 'variant') })
      }
    }
    this.stage.assignOwners(owners)
  }

  private planWholeProduct(id: string, stored: string | undefined, whole: NonNullable<StagedProduct['whole']>): void {
    const staged = stored !== undefined || this.tally.wantsAddedExample ? whole.document() : undefined
    if (staged !== undefined && staged === stored) return this.tally.countUnseen('unchanged', whole.variants)
    this.stage.keepWhole(id, whole.sequence)
    if (staged === undefined) this.tally.countUnseen('added', whole.variants)
    else this.tally.count(stored === undefined ? 'added' : 'changed', parse(staged)!, parse(stored))
  }

  private planProduct(id: string, document: string | undefined, staged: StagedChange[]): void {
    const before = parse(document)
    const base = this.replace ? undefined : before
    const changes = staged.map(({ change }) => change)
    let after: Product | undefined
    try {
      after = applyChanges(id, base, changes)
    } catch (error) {
      if (!(error instanceof EndcapError)) throw error
      const { file, line } = staged.find((step) => step.line > 0) ?? staged[0]
      return this.findings.addBadRow({ file, line, message: error.message })
    }
    if (!after) return before && this.remove(before)

    this.warnOfSurprises(id, base, staged)
    const row = toRow(after)
    if (row.document === document) return this.tally.count('unchanged', after)
    this.tally.count(before ? 'changed' : 'added', after, before)
    this.stage.putResult(row)
    for (const name of attributeNamesOf(after)) this.attributeNames.add(name)
  }

  private warnOfSurprises(id: string, base: Product | undefined, staged: StagedChange[]): void {
    const [first, second] = staged.filter(({ change }) => change.action === 'replace')
    if (second && second.file === first.file) {
      const message = `The id ${quoted(id)} is also on line ${first.line}. The later product replaces the earlier.`
      this.findings.warn({ file: second.file, line: second.line, message }, 'repeated ids')
    }
    const isOrphan = ({ change }: StagedChange): boolean =>
      change.id !== id && !(change.action === 'patch' && change.describesParent)
    if (!base && staged.every(isOrphan)) {
      const { file, line } = staged[staged.length - 1]
      const message = `The parent ${quoted(id)} is in neither the file nor the catalog, so it was made from its variants.`
      this.findings.warn({ file, line, message }, 'missing parents')
    }
  }

  private async removeUnmentioned(): Promise<void> {
    const idsAfter = (id: string): Promise<string[]> => selectIdsAfter(this.db, this.catalogId, id)
    for (let ids = await idsAfter(''); ids.length > 0; ids = await idsAfter(ids[ids.length - 1])) {
      const documents = await selectDocuments(this.db, this.catalogId, this.stage.unmentioned(ids))
      for (const document of documents.values()) this.remove(parse(document)!)
    }
  }

  private remove(product: Product): void {
    this.tally.count('removed', product)
    this.stage.putRemoval(product.id)
  }
}
