// Sends products to Solr. It runs in a worker thread unless there are very few.
import { randomUUID } from 'node:crypto'
import type { Database } from '@/server/db/database'
import type { BuildProblems, Fields } from '@/server/engine/index/segment'
import type { Progress } from '@/server/indexing/build-tasks'
import { type SourcedDocument, sourceOf } from '@/server/indexing/index-source'
import { extensionRecipe, type Recipe } from '@/server/indexing/recipe'
import type { SolrAddress } from './address'
import { SolrClient } from './client'
import { Collections } from './collections'
import { configSetFor } from './config-set'
import type { Delivery } from './delivery'
import { DocumentEncoder } from './documents'
import { documentId, LIVE } from './layout'

/** With `ids`, it updates those products in the build's collections. Without, it creates and fills them. */
export interface FeedTask {
  kind: 'solr'
  address: SolrAddress
  installation: string
  recipe: Recipe
  /** The names of the extension indexes, in the order in which they are joined. */
  extensions: string[]
  buildId: string
  locales: string[]
  ids?: readonly string[]
}

export interface Fed {
  /** Those of the task, and any others that products have text for. */
  locales: string[]
  problems: BuildProblems[]
  deliveries: Delivery[]
}

export interface Destination {
  collections: Collections
  collection: string
  encoder: DocumentEncoder
}

const BATCH_CHARACTERS = 2 ** 21
const IDS_PER_READ = 1000

async function readExtension(db: Database, recipe: Recipe, ids: string[]): Promise<Map<string, Fields>> {
  const source = sourceOf(db, recipe)
  const rows = new Map<string, Fields>()
  for await (const page of source.documents(source.schema(recipe.settings.locale), ids)) {
    for (const { id, fields } of page) rows.set(id, fields)
  }
  return rows
}

/** Sends documents with their extensions' values. Returns the ids of those that the schema let through. */
export async function sendDocuments(
  db: Database,
  { recipe, extensions }: Pick<FeedTask, 'recipe' | 'extensions'>,
  { collections, collection, encoder }: Destination,
  documents: SourcedDocument[],
): Promise<string[]> {
  const ids = documents.flatMap(({ id, variants = [] }) => [id, ...variants.map((variant) => variant.id)])
  const joined = await Promise.all(extensions.map((name) => readExtension(db, extensionRecipe(recipe, name), ids)))
  const sent: string[] = []
  let [batch, characters] = [[] as string[], 0]
  let sending: Promise<void> | undefined
  // One batch is encoded while Solr takes in the one before.
  const flush = async (): Promise<void> => {
    await sending
    sending = collections.update(collection, `[${batch.join(',')}]`)
    ;[batch, characters] = [[], 0]
  }
  for (const document of documents) {
    const encoded = encoder.encode(document, joined)
    if (!encoded) continue
    sent.push(document.id)
    characters += batch[batch.push(JSON.stringify(encoded)) - 1].length
    if (characters > BATCH_CHARACTERS) await flush()
  }
  if (batch.length > 0) await flush()
  await sending
  return sent
}

function* inRuns(ids: readonly string[] | undefined): Iterable<readonly string[] | undefined> {
  if (!ids) return yield undefined
  for (let at = 0; at < ids.length; at += IDS_PER_READ) yield ids.slice(at, at + IDS_PER_READ)
}

/** Nothing that it sends is seen until the caller commits. */
export async function feed(db: Database, task: FeedTask, onProgress: Progress): Promise<Fed> {
  const { recipe, buildId } = task
  const collections = new Collections(new SolrClient(task.address), task.installation, recipe.catalogId)
  const source = sourceOf(db, recipe)
  const count = task.ids?.length ?? (await source.count())
  const locales = new Set(task.locales)
  const problems: BuildProblems[] = []
  const deliveries: Delivery[] = []
  let done = 0
  // A set's loop also visits what is added to it, so a full build goes on to the languages that it finds.
  for (const locale of task.ids ? task.locales : locales) {
    const schema = source.schema(locale)
    const collection = collections.name(locale, buildId)
    const delivery: Delivery = { collection, mark: randomUUID(), sent: 0, deleted: [] }
    const encoder = new DocumentEncoder(schema, LIVE, delivery.mark)
    if (!task.ids) await collections.create(collection, configSetFor(schema))
    for (const ids of inRuns(task.ids)) {
      const gone = new Set(ids)
      for await (const page of source.documents(schema, ids)) {
        const documents = [...page]
        for (const found of documents.flatMap((document) => document.locales ?? [])) locales.add(found)
        const sent = await sendDocuments(db, task, { collections, collection, encoder }, documents)
        for (const id of sent) gone.delete(id)
        delivery.sent += sent.length
        onProgress((done += documents.length), Math.max(done, count * locales.size))
      }
      delivery.deleted.push(...gone)
      const deleted = [...gone].map((id) => documentId(LIVE, id))
      if (deleted.length > 0) await collections.update(collection, JSON.stringify({ delete: deleted }))
    }
    problems.push(encoder.problems)
    deliveries.push(delivery)
  }
  return { locales: [...locales], problems, deliveries }
}
