import { AttachmentService } from '@/server/attachments/attachment-service'
import { ApiKeyService } from '@/server/auth/api-key-service'
import { UserService } from '@/server/auth/user-service'
import { CacheService } from '@/server/caches/cache-service'
import { CatalogService } from '@/server/catalog/catalog-service'
import { CatalogEditor } from '@/server/catalog/draft/catalog-editor'
import { ImportJobs } from '@/server/catalog/import/import-jobs'
import { CoreService } from '@/server/cores/core-service'
import { DialogService } from '@/server/dialogs/dialog-service'
import { RecordStore } from '@/server/dialogs/record-store'
import { EmbeddedIndexManager } from '@/server/indexing/embedded-index-manager'
import type { IndexManager } from '@/server/indexing/index-manager'
import { FeedService } from '@/server/feeds/feed-service'
import { BuyerService } from '@/server/entitlement/buyer-service'
import { InsightsService } from '@/server/insights/insights-service'
import { MerchandisingService } from '@/server/merchandising/merchandising-service'
import { ReviewService } from '@/server/merchandising/review/review-service'
import { RequestMonitor } from '@/server/operations/request-monitor'
import { closePlatform, openPlatform, type Platform, type Settings } from '@/server/platform'
import { ContractLists } from '@/server/pricing/contract-lists'
import { PriceFileService } from '@/server/pricing/price-file-service'
import { RestService } from '@/server/rest/rest-service'
import { Scheduler } from '@/server/scheduler/scheduler'
import { parseSolrUrl } from '@/server/search/backends/solr/address'
import { SolrIndexManager } from '@/server/search/backends/solr/solr-index-manager'
import { SearchService } from '@/server/search/search-service'
import { InheritanceService } from '@/server/stores/inheritance-service'
import { StoreEditor } from '@/server/stores/store-editor'
import { SearchThreads } from '@/server/threads/search-threads'

/** All that the doors, and a site's beans and commands, can call. */
export interface Services extends Platform {
  users: UserService
  apiKeys: ApiKeyService
  catalog: CatalogService
  attachments: AttachmentService
  catalogEditor: CatalogEditor
  imports: ImportJobs
  indexes: IndexManager
  cores: CoreService
  feeds: FeedService
  merchandising: MerchandisingService
  caches: CacheService
  search: SearchService
  searchThreads: SearchThreads
  buyers: BuyerService
  contracts: ContractLists
  priceFiles: PriceFileService
  storeEditor: StoreEditor
  inheritance: InheritanceService
  insights: InsightsService
  review: ReviewService
  scheduler: Scheduler
  dialogs: DialogService
  records: RecordStore
  rest: RestService
  requests: RequestMonitor
  close(): Promise<void>
}

/** Cheap: no index is loaded until `indexes.refresh()`, which a command that does not search never calls. */
export async function openServices(settings: Settings): Promise<Services> {
  const solr = settings.solrUrl ? parseSolrUrl(settings.solrUrl) : undefined
  const platform = await openPlatform(settings)
  const catalog = new CatalogService(platform)
  const indexes = solr ? new SolrIndexManager(platform, solr) : new EmbeddedIndexManager(platform)
  const merchandising = new MerchandisingService(platform)
  const caches = new CacheService(platform, indexes, merchandising)
  const search = new SearchService(platform, indexes, merchandising, caches.responses)
  const insights = new InsightsService(platform, search, merchandising, catalog)
  const services: Services = {
    ...platform,
    users: new UserService(platform.db),
    apiKeys: new ApiKeyService(platform.db),
    catalog,
    attachments: new AttachmentService(platform),
    catalogEditor: new CatalogEditor(platform, merchandising.workspaces),
    imports: new ImportJobs(platform, indexes),
    indexes,
    cores: new CoreService(platform),
    feeds: new FeedService(platform),
    merchandising,
    caches,
    search,
    searchThreads: new SearchThreads(() => services),
    contracts: new ContractLists({ ...platform, merchandising, catalog, search }),
    priceFiles: new PriceFileService(platform.db, merchandising.workspaces, catalog),
    storeEditor: new StoreEditor(platform),
    inheritance: new InheritanceService(platform.stores, merchandising.workspaces),
    buyers: new BuyerService(platform, merchandising),
    insights,
    review: new ReviewService({ stores: platform.stores, catalog, merchandising, search, insights }),
    scheduler: new Scheduler(platform, () => services),
    dialogs: new DialogService(() => services),
    records: new RecordStore(platform.db),
    rest: new RestService(() => services),
    requests: new RequestMonitor(),
    async close() {
      await services.searchThreads.close()
      await services.scheduler.close()
      await caches.close()
      await services.cores.close()
      await services.insights.close()
      await services.imports.close()
      await indexes.close()
      await closePlatform(platform)
    },
  }
  await platform.revisions.check()
  return services
}
