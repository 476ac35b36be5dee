// How another thread comes to hold the very indexes that this one does. A base lies in shared memory, so only deltas
// are copied, and each of them once.
import type { Database } from '@/server/db/database'
import { Segment, type SegmentData } from '@/server/engine/index/segment'
import type { Layer } from '@/server/engine/snapshot'
import { CatalogIndexes } from './catalog-indexes'
import { sourceOf } from './index-source'
import { type LanguageIndex, type LoadedIndex, storedSourcesOf } from './loaded-index'
import type { CatalogDefinitions } from './recipe'
import { sourceReader, type StoredSources } from './stored-sources'

interface LayerCopy {
  id: number
  /** Absent when it was in the copy before this one. */
  contents?: { data: SegmentData; sources: StoredSources; removed: Layer['removed'] }
}

interface IndexCopy extends Omit<LoadedIndex, 'languages'> {
  languages: [locale: string, Omit<LanguageIndex, 'schema' | 'layers'> & { layers: LayerCopy[] }][]
}

interface CatalogCopy {
  catalogId: string
  products: IndexCopy
  extensions: IndexCopy[]
  definitions: CatalogDefinitions
}

/** Plain data. Each must reach the receiver, in order. */
export type IndexesCopy = CatalogCopy[]

export type Catalogs = ReadonlyMap<string, CatalogIndexes>

export class IndexSender {
  private sent = new Map<Layer, number>()
  private lastId = 0

  copyOf(catalogs: Catalogs): IndexesCopy {
    const earlier = this.sent
    this.sent = new Map()
    const layerCopy = (layer: Layer): LayerCopy => {
      const id = earlier.get(layer) ?? ++this.lastId
      this.sent.set(layer, id)
      const { segment, removed } = layer
      return earlier.has(layer)
        ? { id }
        : { id, contents: { data: segment.data, sources: storedSourcesOf(segment), removed } }
    }
    const indexCopy = (index: LoadedIndex): IndexCopy => ({
      ...index,
      languages: [...index.languages].map(([locale, { schema, layers, ...sizes }]) => [
        locale,
        { ...sizes, layers: layers.map(layerCopy) },
      ]),
    })
    return [...catalogs].map(([catalogId, { products, extensions, definitions }]) => ({
      catalogId,
      products: indexCopy(products),
      extensions: [...extensions.values()].map(indexCopy),
      definitions,
    }))
  }
}

export class IndexReceiver {
  /** Only the sender can have the index rebuilt, and it must meet the damage itself. */
  hasMetDamage = false
  private layers = new Map<number, Layer>()

  constructor(private readonly db: Database) {}

  indexesIn(copy: IndexesCopy): Catalogs {
    const earlier = this.layers
    this.layers = new Map()
    const indexIn = (index: IndexCopy): LoadedIndex => {
      const languages = new Map<string, LanguageIndex>()
      for (const [locale, language] of index.languages) {
        const base = earlier.get(language.layers[0].id)
        const schema = base?.segment.schema ?? sourceOf(this.db, index.recipe).schema(locale)
        const layers = language.layers.map(({ id, contents }) => {
          const layer = contents ? this.layerOf(contents, schema) : (earlier.get(id) as Layer)
          this.layers.set(id, layer)
          return layer
        })
        languages.set(locale, { ...language, schema, layers })
      }
      return { ...index, languages }
    }
    return new Map(
      copy.map(({ catalogId, products, extensions, definitions }) => {
        const joined = new Map(extensions.map((index) => [index.recipe.name, indexIn(index)]))
        return [catalogId, new CatalogIndexes(indexIn(products), joined, definitions)]
      }),
    )
  }

  private layerOf({ data, sources, removed }: Required<LayerCopy>['contents'], schema: Segment['schema']): Layer {
    const source = sourceReader(sources, () => (this.hasMetDamage = true))
    return { segment: new Segment(data, schema, source), removed }
  }
}
