import { type Actor, requireRole } from '@/server/auth/roles'
import type { CatalogService } from '@/server/catalog/catalog-service'
import { recordAudit } from '@/server/db/audit'
import type { InStore } from '@/server/merchandising/draft-service'
import type { MerchandisingService } from '@/server/merchandising/merchandising-service'
import { parseInput } from '@/server/parse-input'
import type { Platform } from '@/server/platform'
import type { ShopperContext } from '@/server/search/request'
import { localTime } from '@/server/search/rules/schedule'
import type { SearchService } from '@/server/search/search-service'
import { LOCALE, type ShopperEvents } from './events'
import { Experiments } from './experiments'
import { type JudgedQuery, Judgments } from './judgments'
import { type ListFilter, type QueryRow, Reports } from './reports'
import { dropEmptyExperiments, readRetentionDays, retentionSchema, writeRetentionDays } from './retention'
import type { Moment, SearchAnswered, SearchAsked } from './traffic-counter'
import { TrafficLog } from './traffic-log'

/** A search, with no more of it than is counted. */
export type ReportedSearch = [request: SearchAsked, response: SearchAnswered, shopper: ShopperContext]

const MOST_LOCALES = 50

/** What shoppers search for, click and order, and what merchandisers think of the results. */
export class InsightsService {
  readonly traffic: TrafficLog
  readonly reports: Reports
  readonly experiments: Experiments
  readonly judgments: Judgments
  private readonly locales = new Set<string>()
  private report: ((search: ReportedSearch) => void) | undefined

  constructor(
    private readonly platform: Platform,
    search: SearchService,
    merchandising: MerchandisingService,
    catalog: CatalogService,
  ) {
    this.traffic = new TrafficLog(platform, merchandising)
    this.reports = new Reports(platform, search, merchandising, catalog)
    this.experiments = new Experiments(platform, merchandising.workspaces, catalog)
    this.judgments = new Judgments(platform)
  }

  /** For a door that has answered a shopper. It only adds to counts in memory. */
  recordSearch(request: SearchAsked, response: SearchAnswered, shopper: ShopperContext = {}): void {
    if (this.report) {
      const { q, page, filters, within } = request
      const { total, rules, redirect, relaxed } = response
      const { storeId, locale, visitorId } = shopper
      return this.report([
        { q, page, filters, within },
        { total, rules, redirect, relaxed },
        { storeId, locale, visitorId },
      ])
    }
    this.traffic.counter.search(this.momentOf(shopper), request, response)
    this.traffic.flushSoon()
  }

  /** For a search thread. One counter must see all that a visitor does, so it counts nothing itself. */
  reportSearchesTo(report: (search: ReportedSearch) => void): void {
    this.report = report
  }

  recordEvents({ visitor, store, locale, events }: ShopperEvents): void {
    const moment = { ...this.momentOf({ storeId: store, locale }), visitor }
    for (const event of events) this.traffic.counter.event(moment, event)
    this.traffic.flushSoon()
  }

  /** The commonest searches, of the last 30 days unless told. */
  topQueries(filter: ListFilter): Promise<QueryRow[]> {
    return this.reports.topQueries(filter)
  }

  judgedQueries(place: InStore = {}): Promise<JudgedQuery[]> {
    return this.judgments.list(place)
  }

  retentionDays(): Promise<number> {
    return readRetentionDays(this.platform.db.read)
  }

  /** Whatever is older is deleted at once. */
  async setRetentionDays(actor: Actor, days: number): Promise<void> {
    requireRole(actor, 'admin')
    const { retentionDays } = parseInput(retentionSchema, { retentionDays: days })
    await this.platform.db.write(async (tx) => {
      await writeRetentionDays(tx, retentionDays)
      await recordAudit(tx, actor, { action: 'Set how long statistics are kept', subject: `${retentionDays} days` })
    })
    await this.traffic.tidy()
  }

  async removeSimulatedTraffic(actor: Actor): Promise<void> {
    requireRole(actor, 'merchandiser')
    await this.platform.db.write(async (tx) => {
      const { count } = await tx.tally.deleteMany({ where: { simulated: true } })
      await tx.experimentVisitor.deleteMany({ where: { simulated: true } })
      await dropEmptyExperiments(tx)
      if (count > 0) await recordAudit(tx, actor, { action: 'Removed simulated traffic', subject: 'Sample shop' })
    })
  }

  close(): Promise<void> {
    return this.traffic.close()
  }

  /** A request can name any language, and each one counted makes rows of its own. */
  private countedLocale(locale: string | undefined): string | undefined {
    if (locale === undefined || this.locales.has(locale)) return locale
    if (this.locales.size >= MOST_LOCALES || !LOCALE.test(locale)) return undefined
    this.locales.add(locale)
    return locale
  }

  private momentOf({ storeId, locale, visitorId }: ShopperContext): Moment {
    const store = this.platform.stores.get(storeId)
    const time = Date.now()
    const { date } = localTime(time, store.timeZone)
    return {
      storeId: store.id,
      locale: this.countedLocale(locale) ?? store.locale,
      day: date,
      time,
      visitor: visitorId,
    }
  }
}
