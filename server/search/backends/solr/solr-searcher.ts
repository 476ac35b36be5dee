import { categoryPath } from '@/server/engine/categories'
import { Given } from '@/server/engine/index/column-data'
import type { Filter, SearchPlan, WeightedField } from '@/server/engine/plan'
import type { PriceFormula } from '@/server/engine/price-formula'
import { Highlighter } from '@/server/engine/query/highlighter'
import type { ProductDiagnosis } from '@/server/engine/result'
import { completeFrom, type Completion } from '@/server/engine/spelling/complete'
import { respell } from '@/server/engine/spelling/typos'
import { EndcapError } from '@/server/errors'
import { CategoryIndex } from '@/server/indexing/category-index'
import type { CatalogDefinitions } from '@/server/indexing/recipe'
import type { BackendResult, FieldInfo, Searcher, SearcherParts } from '../backend'
import { countingPlan } from '../../pipeline/search'
import { CatalogHit, isFedByExtension } from '../catalog-hit'
import { describeFields, type FieldTally } from '../field-infos'
import { completionSource } from './completion'
import type { Pricing } from './conditions'
import { SolrEvidence } from './evidence'
import { diagnose } from './explain'
import { Facts } from './facts'
import { fetchProducts } from './hits'
import { Ranking } from './ranking'
import { Selection } from './selection'
import type { IndexView } from './view'

const MOST_ATTEMPTS = 3
/** Runs plans on Solr. Unlike an embedded searcher, it sees a commit at once, before the next version replaces it. */
export class SolrSearcher implements Searcher {
  readonly version: string
  readonly productCount: number
  readonly definitions: CatalogDefinitions
  private readonly pricing: Pricing | undefined
  private readonly priced = new WeakMap<PriceFormula, SolrSearcher>()
  private fieldInfos: readonly FieldInfo[] | undefined
  private categoryPaths: readonly (readonly string[])[] | undefined
  private categoryIndex: CategoryIndex | undefined

  constructor(
    readonly view: IndexView,
    readonly parts: SearcherParts,
  ) {
    this.version = parts.version
    this.definitions = parts.definitions
    this.productCount = view.summary.productCount
    const { priceRevision = -1 } = parts.mapper.settings
    const isIndexed = ({ indexedSince = Infinity }: PriceFormula): boolean => indexedSince <= priceRevision
    this.pricing = parts.formula && { formula: parts.formula, isIndexed }
  }

  withPrices(formula: PriceFormula): SolrSearcher {
    let priced = this.priced.get(formula)
    if (priced) return priced
    this.priced.set(formula, (priced = new SolrSearcher(this.view, { ...this.parts, formula })))
    priced.fieldInfos = this.fields()
    priced.categoryPaths = this.categories()
    return priced
  }

  fields(): readonly FieldInfo[] {
    if (this.fieldInfos) return this.fieldInfos
    const { schema, summary } = this.view
    const texts = summary.texts.map(([field, { products }]): [string, FieldTally] => [
      field,
      { products, distinctValues: products, given: Given.text },
    ])
    return (this.fieldInfos = describeFields(
      schema,
      new Map([...texts, ...summary.columns]),
      this.parts.mapper.settings.currency,
    ))
  }

  categories(): readonly (readonly string[])[] {
    return (this.categoryPaths ??= this.view.summary.categories.map(categoryPath))
  }

  findCategories(typed: string, limit: number): string[][] {
    this.categoryIndex ??= new CategoryIndex(this.parts.mapper.schema, this.categories(), this.definitions.categories)
    return this.categoryIndex.find(typed, limit)
  }

  async run(plan: SearchPlan): Promise<BackendResult> {
    const { schema, summary } = this.view
    const { mapper, formula } = this.parts
    const isJoined = (field: string): boolean => summary.joined.includes(field)
    const selection = await Selection.of(this.view, plan, this.pricing)
    const highlighter = selection.text && new Highlighter(schema, selection.text.bound)
    const context = { schema, mapper, formula, isJoined, highlighter, highlightFields: plan.highlight }
    const withPrices = formula !== undefined && isFedByExtension(context, formula.catalogField)
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const ranking = await Ranking.of(selection)
      const { total, ranked, facets } = await ranking.page(plan.offset, plan.limit, true)
      const [found, weak] = await Promise.all([
        fetchProducts(ranking, ranked, withPrices),
        plan.weakBelow && plan.text ? (total < 2 ? 0 : ranking.countWeak(plan.weakBelow)) : undefined,
      ])
      if (found)
        return {
          total,
          weak,
          facets,
          corrections: selection.corrections,
          hits: found.map((one) => new CatalogHit(context, one)),
        }
    }
    throw new EndcapError('unavailable', "Search is unavailable: Solr's replicas disagree. Try again shortly.")
  }

  async diagnose(plan: SearchPlan, id: string): Promise<ProductDiagnosis> {
    return diagnose(await Selection.of(this.view, { ...plan, limit: 1 }, this.pricing), id)
  }

  async respell(words: string[], fields: WeightedField[], limit: number): Promise<string[][]> {
    const facts = new Facts(this.view)
    const evidence = new SolrEvidence(facts, fields, this.view.products)
    return facts.settle(() => respell(evidence, words, limit))
  }

  async complete(typed: string, filters: Filter[], limit: number): Promise<Completion[]> {
    const selection = await Selection.of(this.view, countingPlan(null, filters), this.pricing)
    return selection.facts.settle(() => completeFrom(completionSource(selection), typed, limit))
  }
}
