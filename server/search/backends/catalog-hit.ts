import type { Product, Variant } from '@/server/catalog/product'
import type { Document } from '@/server/engine/index/segment'
import type { FieldValue, Origin } from '@/server/engine/plan'
import type { PriceFormula } from '@/server/engine/price-formula'
import type { Highlighter } from '@/server/engine/query/highlighter'
import type { ScoreExplanation } from '@/server/engine/result'
import { coerceValue, type Schema } from '@/server/engine/schema/schema'
import type { ProductMapper } from '@/server/indexing/product-document'
import { StoredProduct } from '@/server/indexing/stored-product'
import type { BackendHit } from './backend'

/** What the hits of one search share. */
export interface HitContext {
  schema: Schema
  /** Whether an extension index gives values to a field. */
  isJoined(field: string): boolean
  mapper: ProductMapper
  formula: PriceFormula | undefined
  highlighter: Highlighter | undefined
  highlightFields: readonly string[]
  highlightReach?: number
}

/** What a backend knows of one product that it found. Its rows are counted from 0, one for each published variant. */
export interface FoundProduct {
  source: Buffer
  /** Those that could be shown: the pinned one, or those that passed the filters and sorted best. */
  rows: number[]
  score: number
  pinnedBy?: Origin
  explanation?: ScoreExplanation
  /** Asked only of fields that an extension index has a part in. */
  valuesAt(field: string, row: number): FieldValue[]
}

/** A variant's own code outweighs any number of its words. */
const CODE_MATCH = 100

function matchesIn(variant: Variant, highlighter: Highlighter): number {
  let matches = CODE_MATCH * highlighter.spans('partNumber_ntk', variant.partNumber || variant.id).length
  for (const value of [variant.name ?? [], ...Object.values(variant.attributes ?? {})].flat()) {
    matches += highlighter.spans('defaultSearch', String(value)).length
  }
  return matches
}

/** Whether an extension index has a part in a price, the contract's included. */
export function isFedByExtension({ isJoined, formula }: HitContext, field: string): boolean {
  for (let own = formula; own; own = own.base) if (isJoined(own.field)) return true
  return isJoined(field)
}

export class CatalogHit implements BackendHit {
  readonly kept: StoredProduct
  readonly variantId: string | undefined
  readonly score: number
  readonly pinnedBy: Origin | undefined
  readonly explanation: ScoreExplanation | undefined
  readonly highlights: BackendHit['highlights'] = new Map()
  private readonly row: number
  private document: Document | undefined

  constructor(
    private readonly context: HitContext,
    private readonly found: FoundProduct,
  ) {
    const { highlighter } = context
    const { source, rows, score, pinnedBy, explanation } = found
    this.kept = new StoredProduct(source)
    this.score = score
    this.pinnedBy = pinnedBy
    this.explanation = explanation
    const variants = this.kept.isSimple
      ? []
      : (this.kept.outline.variants?.filter(({ published }) => published !== false) ?? [])
    this.row = rows[0]
    if (highlighter && rows.length > 1) {
      const matches = rows.map((row) => matchesIn(variants[row], highlighter))
      this.row = rows[matches.indexOf(Math.max(...matches))]
    }
    const variant = variants.at(this.row)
    this.variantId = variant?.id
    if (context.isJoined('stock')) (variant ?? this.kept.outline).stock = this.stored('stock')[0] as number | undefined
    if (highlighter) for (const field of context.highlightFields) this.highlight(field, highlighter)
  }

  get product(): Product {
    return this.kept.whole
  }

  isAsStored(priceField: string): boolean {
    return this.kept.isSimple && !this.context.isJoined('stock') && !isFedByExtension(this.context, priceField)
  }

  stored(field: string): FieldValue[] {
    const { schema, mapper, isJoined } = this.context
    const definition = schema.field(field)
    if (definition && !definition.stored) return []
    const joined = isJoined(field) ? this.found.valuesAt(field, this.row) : undefined
    if (joined?.length || !definition) return joined ?? []
    this.document ??= mapper.toDocument(this.product)
    const own = this.document?.variants?.find(({ id }) => id === this.variantId)?.fields ?? []
    const values = [...new Map([...(this.document?.fields ?? []), ...own])]
      .filter(([name]) => name === field || schema.copiesOf(name).some(({ dest }) => dest === field))
      .flatMap(([, given]) => given.flatMap((value) => coerceValue(definition.type.kind, value) ?? []))
    return definition.multiValued ? values : values.slice(0, 1)
  }

  joinedPrice(field: string, variantId: string | undefined): number | undefined {
    if (!isFedByExtension(this.context, field)) return undefined
    const place = this.kept.outline.variants
      ?.filter(({ published }) => published !== false)
      .findIndex(({ id }) => id === variantId)
    return this.found.valuesAt(field, Math.max(0, place ?? 0))[0] as number | undefined
  }

  private highlight(field: string, highlighter: Highlighter): void {
    const { kept } = this
    const text =
      field === 'name'
        ? kept.outline.name
        : field === 'shortDescription'
          ? kept.read('description')
          : this.stored(field).join('\n')
    const spans = text ? highlighter.spans(field, text, this.context.highlightReach) : []
    if (text && spans.length > 0) this.highlights.set(field, { text, spans })
  }
}
