import type { Condition, Filter, Origin, SearchPlan } from '@/server/engine/plan'
import type { Merchandising } from '@/server/merchandising/model/item'
import type { Criterion } from '@/server/merchandising/model/rule'
import { nameOfContract } from '@/server/pricing/model/contract'
import type { PriceSheet } from '@/server/pricing/price-sheet'
import type { SitePricing } from '@/server/pricing/site-pricing'
import type { Store } from '@/server/stores/store-directory'
import type { BackendResult, Searcher } from '../backends/backend'
import type { Buyer } from '../buyer'
import type { CatalogView } from '../catalog-view'
import type { ShownFacet } from '../facets/shown-facets'
import { LIMITS, refuse } from '../limits'
import type { Profile } from '../profiles/profile'
import type { SqlParameters } from '../profiles/statements'
import { languageWordsOf, type ParsedQuery, parseQuery } from '../query/parse-query'
import { parseSelections, type Selection } from '../query/selections'
import type { MatchMode, SearchRequest, ShopperContext } from '../request'
import type { SearchResponse, TraceEntry } from '../response'
import { conditionOfCriterion } from '../rules/criteria'
import type { NamedPart } from './parts'

/** What stays the same for a search and for those that it runs on the side. */
export interface SearchEnvironment {
  store: Store
  shopper: ShopperContext
  buyer: Buyer
  /** Absent when the catalog's prices apply. The searcher has taken them in. */
  prices?: PriceSheet
  /** Present when the profile has the prices of a page computed. */
  sitePricing?: SitePricing
  locale: string
  currency: string
  /** Milliseconds since 1970. */
  now: number
  profile: Profile
  merchandising: Merchandising
  searcher: Searcher
  catalog: CatalogView
  sql(name: string, parameters: SqlParameters): Promise<Record<string, unknown>[]>
  logFailure(error: unknown, message: string): void
}

export interface SearchVariation {
  /** Other spellings of the query that trigger rules too. */
  alsoTyped?: string[]
  withoutRules?: boolean
  /** Looks at these products alone. */
  only?: Condition
}

export const SHOPPER: Origin = { kind: 'shopper', label: 'The shopper' }

const NO_SELECTIONS: ReadonlyMap<string, Selection> = new Map()
const NO_RESULT: BackendResult = { total: 0, hits: [], facets: [], corrections: [] }

/** One search on its way through a profile's parts. Each part reads it and adds to it. */
export class Search {
  readonly match: MatchMode
  /** The shopper's filters, by property. */
  readonly selections: ReadonlyMap<string, Selection>
  query!: ParsedQuery
  /** The rule whose words have taken the place of the shopper's. */
  replacedBy: Origin | undefined
  plan!: SearchPlan
  /** The facets that the plan counts, with how to show them. */
  facets!: readonly ShownFacet[]
  /** Empty until the backend has run the plan. */
  result!: BackendResult
  /** By the id of a product or a variant: what the site's calculation gave for this page. */
  computedPrices: ReadonlyMap<string, number> | undefined
  response!: SearchResponse
  /** Present only when the request asks for an explanation, so test it before wording a note. */
  trace: TraceEntry[] | undefined
  /** The response goes straight to JSON: neither a caller nor a site's own part will see it. */
  isOnlySent = false
  /** The part that is running. */
  part: NamedPart | undefined

  constructor(
    readonly environment: SearchEnvironment,
    readonly request: SearchRequest,
    public variation: SearchVariation = {},
  ) {
    this.match = request.match ?? environment.profile.settings['query.match']
    this.selections = request.filters?.length ? parseSelections(request.filters, environment.catalog) : NO_SELECTIONS
    if (this.selections.has('price')) this.needIndexedPrices('filter')
    this.restart(request.q ?? '')
  }

  /** Forgets all that the parts have done, so that they can run again for other words. */
  restart(text: string): void {
    const { profile, currency, merchandising, buyer, catalog } = this.environment
    const { page = 1, pageSize = profile.settings['query.maxRows'], explain = false } = this.request
    const { only } = this.variation
    this.query = this.parse(text)
    this.replacedBy = undefined
    this.plan = {
      text: null,
      // Every plan starts here, so no profile, rule or route can go without entitlement.
      filters: buyer.entitlement.filters(catalog).concat(only ? { condition: only, origin: SHOPPER } : []),
      boosts: [],
      pins: [],
      sort: [],
      offset: 0,
      limit: pageSize,
      facets: [],
      highlight: [],
      explain,
    }
    this.facets = []
    this.result = NO_RESULT
    this.response = { total: 0, page, pageSize, currency, hits: [], facets: [], release: merchandising.release }
    if (buyer.contract) this.response.contract = { id: buyer.contract.id, name: nameOfContract(buyer.contract) }
    this.trace = explain ? [] : undefined
  }

  /** Prices that are known only for the page cannot narrow or order the results. */
  needIndexedPrices(parameter: string): void {
    if (this.environment.profile.settings['query.price'] !== 'computed') return
    refuse(parameter, 'This profile computes prices for each page, so it cannot filter or sort by them.')
  }

  /** Reads text as a query. Where the match mode takes every word literally, none is an unwanted one. */
  parse(text: string, parameter: string = 'q'): ParsedQuery {
    const literal = this.match === 'exact' || this.match === 'none'
    const { profile, locale } = this.environment
    const query = parseQuery(text.trim(), literal ? undefined : languageWordsOf(profile, locale).negation)
    if (query.words.length + query.negated.length > LIMITS.queryWords) {
      refuse(parameter, `Use at most ${LIMITS.queryWords} words.`)
    }
    return query
  }

  /** Names the running part as the source of something in the plan. */
  get origin(): Origin {
    const { name = '', extension = false } = this.part ?? {}
    return { kind: extension ? 'extension' : 'profile', id: name, label: name }
  }

  /** Adds a sentence to the trace. Filters, boosts and pins that a part adds to the plan are noted for it. */
  note(message: string, origin: Origin = this.origin): void {
    this.trace?.push({ part: this.part?.name ?? '', message, origin })
  }

  /** Keeps only the products that meet the criterion. */
  filter(criterion: Criterion, origin: Origin = this.origin): void {
    this.plan.filters.push({ condition: conditionOfCriterion(criterion, this.environment), origin })
  }

  hide(ids: string[], origin: Origin = this.origin): void {
    this.plan.filters.push({ condition: { type: 'not', condition: { type: 'ids', ids } }, origin })
  }

  /** Multiplies the score of the products that meet the criterion. A factor below 1 buries them. */
  boost(criterion: Criterion, factor: number, origin: Origin = this.origin): void {
    if (!(factor > 0 && Number.isFinite(factor))) throw new RangeError(`A boost must be above 0, not ${factor}.`)
    this.plan.boosts.push({ condition: conditionOfCriterion(criterion, this.environment), factor, origin })
  }

  /** The first pin of a product counts. */
  pin(id: string, position: number, origin: Origin = this.origin): void {
    if (!(Number.isInteger(position) && position >= 1)) throw new RangeError(`Positions start at 1, not ${position}.`)
    if (!this.plan.pins.some((pin) => pin.id === id)) this.plan.pins.push({ id, position, origin })
  }

  /** Runs a statement from the site's `search/statements.sql`. */
  sql<Row = Record<string, unknown>>(name: string, parameters: SqlParameters = {}): Promise<Row[]> {
    return this.environment.sql(name, parameters) as Promise<Row[]>
  }
}

/** Asks only how many products match by themselves, which needs no ranking and no pins. */
export function countingPlan(text: SearchPlan['text'], filters: Filter[]): SearchPlan {
  return {
    text,
    filters,
    boosts: [],
    pins: [],
    sort: [],
    offset: 0,
    limit: 0,
    facets: [],
    highlight: [],
    explain: false,
  }
}
