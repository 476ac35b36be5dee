import { ResponseCache } from '@/server/caches/response-cache'
import { answerFromCache } from '@/server/caches/search-cache'
import { EndcapError } from '@/server/errors'
import { CatalogPreviews } from '@/server/merchandising/catalog-edits'
import type { Merchandising, MerchandisingSource } from '@/server/merchandising/model/item'
import type { Platform } from '@/server/platform'
import { PriceIndex } from '@/server/pricing/price-index'
import { loadSitePricing } from '@/server/pricing/site-pricing'
import { termsIn } from '@/server/pricing/store-terms'
import { didYouMean } from '@/xml/diagnostics'
import type { ToSend } from './answer-json'
import type { FieldInfo, SearchBackend } from './backends/backend'
import { buyerOf, formulaOf } from './buyer'
import { CatalogView, CATEGORY } from './catalog-view'
import { categoryMenu, filtersWithin, findCategory } from './category-menu'
import { type WhyMissing, whyMissing } from './explain/why-missing'
import { checkLimits, checkList, checkWholeNumber, LIMITS, refuse } from './limits'
import { lookUp } from './lookup'
import { runSearch, runSearchToSend } from './pipeline/run-parts'
import { countingPlan, Search, type SearchEnvironment } from './pipeline/search'
import type { SearchConfiguration } from './profiles/configuration'
import { LiveConfiguration } from './profiles/live-configuration'
import { profileKey } from './profiles/resolve-profiles'
import { runStatement } from './profiles/statement-sql'
import { type PropertyValue, valuesStartingWith } from './property-values'
import { canonicalName } from './query/selections'
import type { MenuRequest, SearchOptions, SearchRequest, ShopperContext, SuggestRequest } from './request'
import type { BrowseResponse, LookupResponse, MenuResponse, SearchResponse, SuggestResponse } from './response'
import { DEFAULT_SUGGESTIONS, suggest } from './suggest'
import { ruleIndexOf } from './rules/rule-index'
import { localTime } from './rules/schedule'
import { termIndexOf } from './terms/term-index'

/** With what the attribute dictionary lets it be used for. */
export type PropertyInfo = FieldInfo & { facetable: boolean; merchandisable: boolean }

const SEARCH_PROFILE = 'findProductsBySearchTerm'
const SUGGEST_PROFILE = 'findProductSuggestions'
const LOOKUP_PROFILE = 'findProductByIds_Details'
const MENU_PROFILE = 'findCategoryMenu'

const GUEST: ShopperContext = {}

export class SearchService {
  readonly prices: PriceIndex
  private readonly configuration: LiveConfiguration
  private readonly previews: CatalogPreviews

  constructor(
    readonly platform: Platform,
    readonly backend: SearchBackend,
    readonly merchandising: MerchandisingSource,
    private readonly cache: ResponseCache = new ResponseCache(0),
  ) {
    this.prices = new PriceIndex(platform)
    this.configuration = new LiveConfiguration(platform.site, platform.log)
    this.previews = new CatalogPreviews(platform.db.read)
  }

  /** The one search function. */
  async search(request: SearchRequest, options: SearchOptions = {}): Promise<SearchResponse> {
    checkLimits(request)
    const environment = await this.environment(request.profile ?? SEARCH_PROFILE, options)
    return answerFromCache(this.cache, { template: 'search', request }, environment, async (watched) => {
      const { response } = await runSearch(new Search(watched, request))
      return { answer: response, shown: () => response.hits }
    })
  }

  /** The same search, for a caller that only sends the answer on. It is quicker. */
  async searchToSend(request: SearchRequest, options: SearchOptions = {}): Promise<ToSend> {
    checkLimits(request)
    const environment = await this.environment(request.profile ?? SEARCH_PROFILE, options)
    return answerFromCache(this.cache, { template: 'search', request, toSend: true }, environment, async (watched) => {
      const search = new Search(watched, request)
      const answer = await runSearchToSend(search)
      // The response has no hits of its own when they were written as they are stored.
      const { hits } = search.response
      return { answer, shown: () => (hits.length > 0 ? hits : search.result.hits.map(({ kept }) => kept.outline)) }
    })
  }

  async suggest({ q = '', limit }: SuggestRequest, options: SearchOptions = {}): Promise<SuggestResponse> {
    checkLimits({ q })
    checkWholeNumber('limit', limit, 1, LIMITS.suggestions)
    const environment = await this.environment(SUGGEST_PROFILE, options)
    return answerFromCache(this.cache, { template: 'suggest', request: { q, limit } }, environment, async (watched) => {
      const answer = await suggest(watched, q, limit ?? DEFAULT_SUGGESTIONS)
      return { answer, shown: () => answer.products }
    })
  }

  /** Products by their own or a variant's id or part number. Rules steer lists, and do not apply here. */
  async lookUp(codes: readonly string[], options: SearchOptions = {}): Promise<LookupResponse> {
    checkList('id', codes, LIMITS.lookups)
    return lookUp(await this.environment(LOOKUP_PROFILE, options), codes)
  }

  async categoryMenu({ parent, depth = 2 }: MenuRequest, options: SearchOptions = {}): Promise<MenuResponse> {
    checkWholeNumber('depth', depth, 1, LIMITS.menuDepth)
    return { categories: await categoryMenu(await this.environment(MENU_PROFILE, options), depth, parent) }
  }

  /** A search inside one category. A category filter in the request narrows it further. */
  async browse(name: string, request: SearchRequest, options: SearchOptions = {}): Promise<BrowseResponse> {
    const { place, narrowed } = await this.enter(name, request, options)
    return { ...place, ...(await this.search(narrowed, options)) }
  }

  async browseToSend(
    name: string,
    request: SearchRequest,
    options: SearchOptions = {},
  ): Promise<ToSend<BrowseResponse>> {
    const { place, narrowed } = await this.enter(name, request, options)
    return { ...place, ...(await this.searchToSend(narrowed, options)) }
  }

  /** Where a product or a variant stands in a search, or all that keeps it out, with ways to change that. */
  async whyMissing(request: SearchRequest, productId: string, options: SearchOptions = {}): Promise<WhyMissing> {
    const search = await runSearch(await this.start({ ...request, facets: [], explain: false }, options))
    return whyMissing(search, productId, this.platform.db)
  }

  /** The properties that filters, facets, sorts and rules can name. `category` is not among them, but can be too. */
  async fields(shopper?: ShopperContext): Promise<readonly PropertyInfo[]> {
    const { catalog } = await this.environment(SEARCH_PROFILE, { shopper })
    return catalog.properties.map((property) => ({
      ...property,
      facetable: catalog.isFacetable(property),
      merchandisable: catalog.isMerchandisable(property.name),
    }))
  }

  /** A property's values for a picker, commonest first. */
  async values(name: string, prefix: string, limit: number, shopper?: ShopperContext): Promise<PropertyValue[]> {
    const { searcher, catalog } = await this.environment(SEARCH_PROFILE, { shopper })
    if (canonicalName(name, catalog) === CATEGORY) return valuesStartingWith(searcher, undefined, prefix, limit)
    const property = catalog.property(name)
    return property ? valuesStartingWith(searcher, property, prefix, limit) : []
  }

  /** Reads the site's search files now. Rejects, with each fault's file and line, if they have never been usable. */
  async loadConfiguration(): Promise<void> {
    await this.configuration.refresh()
  }

  /** The same wherever the same search files are in use. Undefined while they are faulty. */
  get configurationVersion(): string | undefined {
    return this.configuration.version
  }

  /** Resolves if a search would be answered now, and compiles the live release so that no shopper waits for that. */
  async checkReady(): Promise<void> {
    const { merchandising, locale, searcher } = await this.environment(SEARCH_PROFILE, {})
    // An index that is kept elsewhere is ready only if it answers.
    await searcher.run(countingPlan(null, []))
    ruleIndexOf(merchandising)
    termIndexOf(merchandising, locale)
  }

  private async enter(
    name: string,
    request: SearchRequest,
    options: SearchOptions,
  ): Promise<{ place: Pick<BrowseResponse, 'category' | 'breadcrumbs'>; narrowed: SearchRequest }> {
    const environment = await this.environment(MENU_PROFILE, options)
    const { category, breadcrumbs } = await findCategory(environment, name, 1)
    const filters = await filtersWithin(category, request.filters ?? [], environment)
    return { place: { category, breadcrumbs }, narrowed: { ...request, filters } }
  }

  private async start(request: SearchRequest, options: SearchOptions): Promise<Search> {
    checkLimits(request)
    return new Search(await this.environment(request.profile ?? SEARCH_PROFILE, options), request)
  }

  private async environment(profileName: string, options: SearchOptions): Promise<SearchEnvironment> {
    const { shopper = GUEST, source = 'live' } = options
    const { stores, db, log, site } = this.platform
    const { profiles, statements }: SearchConfiguration = await this.configuration.current()
    const profile = profiles.get(profileName) ?? profiles.get(profileKey(profileName))
    if (!profile) refuse('profile', `There is no profile "${profileName}".${didYouMean(profileName, profiles.keys())}`)

    const store = stores.get(shopper.storeId)
    const { locale = store.locale, currency = store.currency } = shopper
    const now = shopper.now?.getTime() ?? Date.now()
    if (Number.isNaN(now)) throw new EndcapError('invalid_input', 'The date of the search is not a date.')
    const chosen: Merchandising =
      source === 'live'
        ? this.merchandising.live(store.id)
        : source === 'draft'
          ? await this.merchandising.draft(store.id)
          : source
    const { merchandising, overlay } = source === 'live' ? { merchandising: chosen } : await this.previews.of(chosen)
    const scope = { catalogId: store.catalogId, locale }
    const searcher = overlay ? await this.backend.preview(scope, overlay) : this.backend.searcher(scope)
    const catalog = CatalogView.of(searcher, currency)
    const terms = termsIn(store, merchandising, stores, this.merchandising)
    const buyer = buyerOf(terms, shopper, currency, localTime(now, store.timeZone).date)
    const prices = buyer.priceTerms && (await this.prices.sheet(store.catalogId, buyer.priceTerms))
    const computesPrices = prices && profile.settings['query.price'] !== 'indexed'
    return {
      store,
      shopper,
      buyer,
      prices,
      sitePricing: computesPrices ? await loadSitePricing(site) : undefined,
      locale,
      currency,
      now,
      profile,
      merchandising: terms.merchandising,
      searcher: prices ? searcher.withPrices(formulaOf(catalog)(prices)) : searcher,
      catalog,
      sql: (name, parameters) => runStatement(db, statements, name, parameters),
      logFailure: (error, message) => log.error({ err: error }, message),
    }
  }
}
