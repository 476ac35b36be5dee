import { z } from 'zod'
import { EndcapError, type FieldProblem } from '@/server/errors'
import { invalidInput, parseInput } from '@/server/parse-input'
import { applyChanges } from './apply-changes'
import { selectDocuments, selectOwners } from './catalog-sql'
import type { CatalogWriter } from './catalog-writer'
import type { Change } from './change'
import type { Product } from './product'
import { checkProduct, MAX_ID_LENGTH, toDocument } from './product-form'

/** Small enough to be written on the thread that answers searches. More belongs in an import. */
const MAX_BATCH_ENTRIES = 1000

const code = z.string().min(1).max(MAX_ID_LENGTH)
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).max(MAX_BATCH_ENTRIES).default([])

const batchSchema = z.strictObject({
  upsert: listOf(z.unknown()),
  stock: listOf(z.strictObject({ id: code, stock: z.number().nullable() })),
  delete: listOf(code),
})

export interface BatchResult {
  added: number
  changed: number
  unchanged: number
  deleted: number
  /** The codes under `stock` and `delete` that nothing has. The rest of the batch is applied all the same. */
  notFound: string[]
}

export interface Batch {
  upsert: Product[]
  /** Stock, then deletions. */
  changes: Change[]
}

export function parseBatch(input: unknown): Batch {
  const batch = parseInput(batchSchema, input)
  const problems = batch.upsert.flatMap((product, index): FieldProblem[] => {
    try {
      checkProduct(product)
      return []
    } catch (error) {
      if (!(error instanceof EndcapError)) throw error
      const [{ path, message }] = error.problems
      return [{ path: [`upsert.${index}`, path].filter(Boolean).join('.'), message }]
    }
  })
  if (problems.length > 0) throw invalidInput(problems)
  return {
    upsert: batch.upsert as Product[],
    changes: [
      ...batch.stock.map(({ id, stock }): Change => ({ action: 'patch', id, patch: { stock } })),
      ...batch.delete.map((id): Change => ({ action: 'delete', id })),
    ],
  }
}

const codesOf = (product: Product): string[] =>
  [product, ...(product.variants ?? [])].flatMap(({ id, partNumber }) => [partNumber || id, id])

export async function applyBatch(writer: CatalogWriter, { upsert, changes }: Batch): Promise<BatchResult> {
  const { tx, catalogId } = writer
  const owners = await selectOwners(
    tx,
    catalogId,
    changes.map(({ id }) => id),
  )
  for (const product of upsert)
    for (const own of codesOf(product)) if (owners.get(own) !== own) owners.set(own, product.id)
  for (const { id } of upsert) owners.set(id, id)
  const stored = await selectDocuments(tx, catalogId, [...new Set(owners.values())])

  const results = new Map<string, Product | undefined>(upsert.map((product) => [product.id, product]))
  const result: BatchResult = { added: 0, changed: 0, unchanged: 0, deleted: 0, notFound: [] }
  for (const change of changes) {
    const owner = owners.get(change.id) ?? ''
    const product = results.has(owner)
      ? results.get(owner)
      : (JSON.parse(stored.get(owner) ?? 'null') as Product | null)
    if (product && codesOf(product).includes(change.id)) results.set(owner, applyChanges(owner, product, [change]))
    else result.notFound.push(change.id)
  }

  const [written, deleted]: [Product[], string[]] = [[], []]
  for (const [id, product] of results) {
    const outcome = !product
      ? 'deleted'
      : !stored.has(id)
        ? 'added'
        : toDocument(product) === stored.get(id)
          ? 'unchanged'
          : 'changed'
    result[outcome]++
    if (!product) deleted.push(id)
    else if (outcome !== 'unchanged') written.push(product)
  }
  await writer.putProducts(written)
  await writer.deleteProducts(deleted)
  return result
}
