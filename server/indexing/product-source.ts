import { readAttachmentText } from '@/server/attachments/attachment-text'
import { selectDocuments } from '@/server/catalog/catalog-sql'
import type { Product } from '@/server/catalog/product'
import { readProductDocuments } from '@/server/catalog/product-reader'
import type { Database, Transaction } from '@/server/db/database'
import { compareIds } from '@/server/engine/index/segment'
import type { Schema } from '@/server/engine/schema/schema'
import { readMainIndexSheets } from '@/server/pricing/price-rows'
import type { Changes, IndexSource, SourcedDocument } from './index-source'
import { ProductMapper } from './product-document'
import { compileProductSchema } from './product-schema'
import type { Recipe } from './recipe'
import { storeProduct } from './stored-product'

/** `json` is the product's text in the database. */
export function sourcedDocument(
  mapper: ProductMapper,
  product: Product,
  attachments: string[] | undefined,
  json?: string,
): SourcedDocument | undefined {
  const localized = mapper.localize(product)
  const document = mapper.toDocument(localized, attachments)
  if (!document) return undefined
  const source = storeProduct(localized, localized === product ? json : undefined)
  const { id, fields, variants } = document
  return { id, fields, variants, source, locales: product.translations && Object.keys(product.translations) }
}

export class ProductSource implements IndexSource {
  private readonly catalogId: string

  constructor(
    private readonly db: Database,
    private readonly recipe: Recipe,
  ) {
    this.catalogId = recipe.catalogId
  }

  schema(locale: string): Schema {
    return compileProductSchema(this.recipe.schemaFiles, locale)
  }

  count(): Promise<number> {
    return this.db.read.product.count({ where: { catalogId: this.catalogId } })
  }

  async latestSequence(): Promise<number> {
    const where = { catalogId: this.catalogId }
    return (await this.db.read.catalogDelta.findFirst({ where, orderBy: { sequence: 'desc' } }))?.sequence ?? 0
  }

  async changesAfter(sequence: number): Promise<Changes> {
    const where = { catalogId: this.catalogId, sequence: { gt: sequence } }
    const rows = await this.db.read.catalogDelta.findMany({ where, orderBy: { sequence: 'asc' } })
    const ids = new Set(rows.flatMap(({ productId }) => productId ?? []))
    return {
      sequence: rows.at(-1)?.sequence ?? sequence,
      ids: rows.some(({ action }) => action === 'full') ? undefined : [...ids],
    }
  }

  async *documents(schema: Schema, ids?: readonly string[]): AsyncIterable<Iterable<SourcedDocument>> {
    const { db, catalogId } = this
    const { settings } = this.recipe
    const priceSheets = settings.priceRevision === undefined ? [] : await readMainIndexSheets(db.read, catalogId)
    const mapper = new ProductMapper(schema, settings, priceSheets)
    const attachments = await readAttachmentText(db, catalogId, ids)
    function* mapped(page: string[]): Iterable<SourcedDocument> {
      for (const json of page) {
        const product = JSON.parse(json) as Product
        const document = sourcedDocument(mapper, product, attachments.get(product.id), json)
        if (document) yield document
      }
    }
    if (ids) {
      const found = [...(await selectDocuments(db.read, catalogId, ids))].sort(([a], [b]) => compareIds(a, b))
      yield mapped(found.map(([, json]) => json))
    } else for await (const page of readProductDocuments(db, catalogId)) yield mapped(page)
  }

  async forgetChangesBefore(tx: Transaction, sequence: number): Promise<void> {
    await tx.catalogDelta.deleteMany({ where: { catalogId: this.catalogId, sequence: { lt: sequence } } })
  }
}
