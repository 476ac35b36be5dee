import { createHash } from 'node:crypto'
import type { CatalogOverlay } from '@/server/catalog/draft/overlay'
import type { Database } from '@/server/db/database'
import { draftDocuments } from '@/server/indexing/preview'
import { ProductMapper } from '@/server/indexing/product-document'
import { withDefinitions } from '@/server/indexing/recipe'
import { deliver } from './delivery'
import { DocumentEncoder } from './documents'
import { type Destination, type FeedTask, sendDocuments } from './feed'
import { LIVE } from './layout'
import { SolrSearcher } from './solr-searcher'
import { summarize } from './summary'
import { anyValue, or, term, textBetween, without } from './syntax'
import { IndexView } from './view'

const PERIOD_MS = 3_600_000

/** A preview is made anew in each period, so the layers of all but the last two are nobody's, and can go. */
export function previewPeriod(): number {
  return Math.floor(Date.now() / PERIOD_MS)
}

/** Puts a draft's products beside the live ones, in a layer that only the searcher returned looks at. */
export async function buildPreview(
  db: Database,
  live: SolrSearcher,
  target: Pick<FeedTask, 'recipe' | 'extensions'> & Omit<Destination, 'encoder'>,
  overlay: CatalogOverlay,
): Promise<SolrSearcher> {
  const { collections, collection, recipe } = target
  const { schema, select, summary } = live.view
  const settings = withDefinitions({ ...recipe, settings: live.parts.mapper.settings }, overlay).settings
  const mapper = new ProductMapper(schema, settings)
  const definitions = { attributes: overlay.attributes, categories: overlay.categories }
  const digest = createHash('sha256').update(JSON.stringify([live.version, [...overlay.products], definitions]))
  const period = previewPeriod()
  const layer = `preview-${period}-${digest.digest('hex').slice(0, 16)}`
  const parts = { mapper, definitions, version: `${live.version}-${layer}` }
  if (overlay.products.size === 0) return new SolrSearcher(live.view, parts)

  const abandoned = textBetween('layer', 'preview-', `preview-${period - 1}`)
  await collections.update(collection, JSON.stringify({ delete: { query: abandoned } }))
  const documents = await draftDocuments(db, recipe.catalogId, mapper, overlay)
  // Marked by its layer, since another process may be sending the very same preview.
  const encoder = new DocumentEncoder(schema, layer, layer)
  await deliver(collections, async () => {
    const { length: sent } = await sendDocuments(db, target, { ...target, encoder }, documents)
    await collections.commit(collection)
    return { deliveries: [{ collection, mark: layer, sent, deleted: [] }] }
  })
  const layers = or([
    without(term('layer', LIVE), anyValue('product', [...overlay.products.keys()])),
    term('layer', layer),
  ])
  return new SolrSearcher(new IndexView(select, schema, layers, await summarize(select, layers, summary)), parts)
}
