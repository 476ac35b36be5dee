import { rmSync } from 'node:fs'
import { Segment, type SegmentData } from '@/server/engine/index/segment'
import type { Schema } from '@/server/engine/schema/schema'
import type { Layer } from '@/server/engine/snapshot'
import type { Platform } from '@/server/platform'
import { buildInMemory } from './build-tasks'
import type { BuildRecord } from './full-build'
import { DamagedIndexError, type IndexFile, readIndexFile } from './index-file'
import { IndexFolder } from './index-folder'
import { sourceOf } from './index-source'
import type { Recipe } from './recipe'
import { sourceReader, type StoredSources } from './stored-sources'
import { MOST_WITHOUT_WORKER, perform, type TaskOptions } from './task-runner'

export interface LanguageIndex {
  schema: Schema
  /** The base, then the deltas. Each delta's `removed` lists every id that it is for. */
  layers: Layer[]
  /** Of the base's file. */
  bytes: number
  sourceBytesInMemory: number
  memoryBytes: number
}

/** One index as this process holds it. It never changes: a delta makes another. */
export interface LoadedIndex {
  recipe: Recipe
  buildId: string
  builtAt: number
  /** It holds every change up to this one. */
  sequence: number
  /** By locale, the catalog's own first. */
  languages: ReadonlyMap<string, LanguageIndex>
}

/** Each costs every search a little, so at this many they are rebuilt as one. */
const MOST_DELTAS = 8

const storedSources = new WeakMap<Segment, StoredSources>()

export function segmentOf(
  { data, sources, source = sourceReader(sources) }: Pick<IndexFile, 'data' | 'sources'> & Partial<IndexFile>,
  schema: Schema,
): Segment {
  const segment = new Segment(data, schema, source)
  storedSources.set(segment, sources)
  return segment
}

/** For one that `segmentOf` made. */
export function storedSourcesOf(segment: Segment): StoredSources {
  return storedSources.get(segment) as StoredSources
}

export function ownLanguage({ languages, recipe }: LoadedIndex): LanguageIndex {
  return languages.get(recipe.locales[0]) as LanguageIndex
}

/** How many documents the deltas are for. */
export function deltaSize(index: LoadedIndex): number {
  return ownLanguage(index).layers.reduce((size, { removed = [] }) => size + removed.length, 0)
}

/** The base segments whose files were found damaged after they had been loaded. */
const damaged = new WeakSet<SegmentData>()

export function isDamaged({ languages }: LoadedIndex): boolean {
  return [...languages.values()].some(({ layers }) => damaged.has(layers[0].segment.data))
}

async function readSound({ log }: Platform, file: string): Promise<IndexFile | undefined> {
  const onDamage = (): void => {
    if (!loaded || damaged.has(loaded.data)) return
    damaged.add(loaded.data)
    log.warn(`The index file ${file} is damaged, and will be rebuilt.`)
    rmSync(file, { force: true })
  }
  const loaded = await readIndexFile(file, { onDamage }).catch((error: unknown) => {
    if (!(error instanceof DamagedIndexError)) throw error
    log.warn(`The index file ${file} is damaged, and will be rebuilt. ${error.message}`)
    return undefined
  })
  return loaded
}

/** The recorded build, from this data folder's files. Undefined unless all of them are there and sound. */
export async function loadSaved(
  platform: Platform,
  recipe: Recipe,
  record: BuildRecord,
): Promise<LoadedIndex | undefined> {
  if (record.buildId === '') return undefined
  const source = sourceOf(platform.db, recipe)
  const folder = new IndexFolder(platform.settings.dataDir, recipe)
  const own = await readSound(platform, folder.file(record.buildId, recipe.locales[0]))
  // A file that is ahead of the database is from before the database was restored.
  if (!own || own.header.sequence > Math.max(await source.latestSequence(), record.sequence)) return undefined
  const { sequence, builtAt, locales } = own.header
  const languages = new Map<string, LanguageIndex>()
  for (const locale of locales) {
    const file = locale === locales[0] ? own : await readSound(platform, folder.file(record.buildId, locale))
    if (file?.header.sequence !== sequence) return undefined
    const schema = source.schema(locale)
    languages.set(locale, {
      schema,
      layers: [{ segment: segmentOf(file, schema) }],
      bytes: file.bytes,
      sourceBytesInMemory: file.sourceBytesInMemory,
      memoryBytes: file.memoryBytes,
    })
  }
  return { recipe, buildId: record.buildId, builtAt, sequence, languages }
}

/** The latest deltas are rebuilt together with the new one while that stays quick. */
function planDelta(layers: readonly Layer[], changed: readonly string[]): { keptLayers: number; ids: string[] } {
  const ids = new Set(changed)
  let keptLayers = layers.length
  while (keptLayers > 1) {
    const { removed = [] } = layers[keptLayers - 1]
    if (layers.length <= MOST_DELTAS && ids.size + removed.length > MOST_WITHOUT_WORKER) break
    for (const id of removed) ids.add(id)
    keptLayers--
  }
  return { keptLayers, ids: [...ids] }
}

/** Deltas are never saved: the database has what they are made from. `hasNewLanguage`: it needs a full build. */
export async function withDelta(
  platform: Platform,
  index: LoadedIndex,
  changes: { sequence: number; ids: readonly string[] },
  options: TaskOptions,
): Promise<{ index: LoadedIndex; hasNewLanguage: boolean }> {
  const { recipe } = index
  const { keptLayers, ids } = planDelta(ownLanguage(index).layers, changes.ids)
  const languages = new Map<string, LanguageIndex>()
  let hasNewLanguage = false
  for (const [locale, language] of index.languages) {
    const { schema } = language
    const built =
      ids.length > MOST_WITHOUT_WORKER
        ? await perform(platform, { kind: 'segment', recipe, locale, ids }, ids.length, { signal: options.signal })
        : await buildInMemory(schema, sourceOf(platform.db, recipe).documents(schema, ids))
    hasNewLanguage ||= built.locales.some((found) => !index.languages.has(found))
    const layers = [...language.layers.slice(0, keptLayers), { segment: segmentOf(built, schema), removed: ids }]
    languages.set(locale, { ...language, layers })
  }
  return { index: { ...index, sequence: changes.sequence, languages }, hasNewLanguage }
}
