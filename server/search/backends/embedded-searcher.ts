import { prefetchBytes } from '@/server/engine/index/prefetch'
import { JoinedIndex } from '@/server/engine/joined-index'
import type { Filter, SearchPlan, WeightedField } from '@/server/engine/plan'
import { priceColumn } from '@/server/engine/price-column'
import type { PriceFormula } from '@/server/engine/price-formula'
import { countFacet } from '@/server/engine/query/facets'
import { searchFields } from '@/server/engine/query/search-fields'
import type { Hit, ProductDiagnosis, SearchResult } from '@/server/engine/result'
import { diagnose, search } from '@/server/engine/search'
import type { Snapshot } from '@/server/engine/snapshot'
import { complete, type Completion } from '@/server/engine/spelling/complete'
import { evidenceIn } from '@/server/engine/spelling/evidence'
import { respell } from '@/server/engine/spelling/typos'
import { CategoryIndex } from '@/server/indexing/category-index'
import type { CatalogDefinitions } from '@/server/indexing/recipe'
import { type BackendResult, type FieldInfo, type Searcher, type SearcherParts, SUGGESTION_FIELDS } from './backend'
import { CatalogHit, type FoundProduct } from './catalog-hit'
import { fieldInfosOf } from './field-infos'

function foundProduct(snapshot: Snapshot, { doc, rows, score, pinnedBy, explanation }: Hit): FoundProduct {
  const firstRow = snapshot.firstRow(doc)
  return {
    source: snapshot.source(doc),
    rows: rows.map((row) => row - firstRow),
    score,
    pinnedBy,
    explanation,
    valuesAt: (field, row) => snapshot.column(field)?.valuesAt(firstRow + row) ?? [],
  }
}

/** Hits are read and highlighted only when asked for: a search that is then relaxed never asks. */
class EmbeddedResult implements BackendResult {
  readonly total: number
  readonly weak: number | undefined
  readonly corrections: BackendResult['corrections']
  private read: CatalogHit[] | undefined

  constructor(
    private readonly result: SearchResult,
    private readonly readHits: (hits: Hit[]) => CatalogHit[],
  ) {
    this.total = result.total
    this.weak = result.weak
    this.corrections = result.corrections
  }

  get facets(): BackendResult['facets'] {
    return this.result.facets
  }

  get hits(): CatalogHit[] {
    return (this.read ??= this.readHits(this.result.hits))
  }
}

/** Runs plans on Endcap's own engine. */
export class EmbeddedSearcher implements Searcher {
  readonly version: string
  readonly productCount: number
  readonly definitions: CatalogDefinitions
  private fieldInfos: readonly FieldInfo[] | undefined
  private categoryPaths: readonly (readonly string[])[] | undefined
  private readonly priced = new WeakMap<PriceFormula, EmbeddedSearcher>()
  private categoryIndex: CategoryIndex | undefined

  constructor(
    readonly snapshot: Snapshot,
    private readonly parts: SearcherParts,
  ) {
    this.version = parts.version
    this.definitions = parts.definitions
    this.productCount = snapshot.liveCount
  }

  get mapper(): SearcherParts['mapper'] {
    return this.parts.mapper
  }

  withPrices(formula: PriceFormula): EmbeddedSearcher {
    let priced = this.priced.get(formula)
    if (priced) return priced
    const { priceRevision = -1 } = this.parts.mapper.settings
    const isIndexed = ({ indexedSince = Infinity }: PriceFormula): boolean => indexedSince <= priceRevision
    const snapshot = this.snapshot.replacing(formula.catalogField, () => priceColumn(this.snapshot, formula, isIndexed))
    this.priced.set(formula, (priced = new EmbeddedSearcher(snapshot, { ...this.parts, formula })))
    priced.fieldInfos = this.fields()
    priced.categoryPaths = this.categories()
    return priced
  }

  fields(): readonly FieldInfo[] {
    return (this.fieldInfos ??= fieldInfosOf(this.snapshot, this.parts.mapper.settings.currency))
  }

  categories(): readonly (readonly string[])[] {
    if (this.categoryPaths) return this.categoryPaths
    const everything = { docs: this.snapshot.liveDocs(), rows: undefined }
    const facet = countFacet(this.snapshot, { key: '', type: 'categories', depth: Infinity }, everything)
    return (this.categoryPaths = facet.type === 'categories' ? facet.categories.map(({ path }) => path) : [])
  }

  findCategories(typed: string, limit: number): string[][] {
    this.categoryIndex ??= new CategoryIndex(this.parts.mapper.schema, this.categories(), this.definitions.categories)
    return this.categoryIndex.find(typed, limit)
  }

  async run(plan: SearchPlan): Promise<BackendResult> {
    const { snapshot } = this
    const result = search(snapshot, plan)
    const { highlighter } = result
    const { mapper, formula } = this.parts
    const isJoined = (field: string): boolean =>
      snapshot.columnSources.some((source) => source instanceof JoinedIndex && source.joined.column(field))
    const context = {
      schema: snapshot.schema,
      isJoined,
      mapper,
      formula,
      highlighter,
      highlightFields: plan.highlight,
      highlightReach: plan.highlightReach,
    }
    return new EmbeddedResult(result, (hits) => {
      const found = hits.map((hit) => foundProduct(snapshot, hit))
      prefetchBytes(found.map(({ source }) => source))
      return found.map((product) => new CatalogHit(context, product))
    })
  }

  async diagnose(plan: SearchPlan, id: string): Promise<ProductDiagnosis> {
    return diagnose(this.snapshot, plan, id)
  }

  async respell(words: string[], fields: WeightedField[], limit: number): Promise<string[][]> {
    return respell(evidenceIn(searchFields(this.snapshot, fields), undefined), words, limit)
  }

  async complete(typed: string, filters: Filter[], limit: number): Promise<Completion[]> {
    return complete(this.snapshot, typed, { fields: SUGGESTION_FIELDS, filters, limit })
  }
}
