// The work of building, which runs in a worker thread unless there is very little of it.
import { setImmediate } from 'node:timers/promises'
import type { Database } from '@/server/db/database'
import type { SegmentData } from '@/server/engine/index/segment'
import { SegmentBuilder } from '@/server/engine/index/segment-builder'
import { type StringList, StringListBuilder } from '@/server/engine/index/string-list'
import type { Schema } from '@/server/engine/schema/schema'
import { EndcapError, messageOf } from '@/server/errors'
import { type Fed, feed, type FeedTask } from '@/server/search/backends/solr/feed'
import { IndexFileWriter } from './index-file'
import { IndexFolder } from './index-folder'
import { type SourcedDocument, sourceOf } from './index-source'
import { PRODUCT_INDEX, type Recipe } from './recipe'
import { TextThread } from './text-thread'

export type Progress = (done: number, total: number) => void

/** Saves a file for each language. */
export interface FilesTask {
  kind: 'files'
  recipe: Recipe
  buildId: string
  /** The latest change, read before any document is: a change made during the build is then applied after it. */
  sequence: number
}

/** Builds one language in memory. Without `ids`, of every document. */
export interface SegmentTask {
  kind: 'segment'
  recipe: Recipe
  locale: string
  ids?: readonly string[]
}

export interface BuiltSegment {
  data: SegmentData
  sources: StringList
  /** Those that its documents have text for. */
  locales: string[]
}

export type Task = FilesTask | SegmentTask | FeedTask
export type Outcome<Of extends Task> = Of extends SegmentTask ? BuiltSegment : Of extends FeedTask ? Fed : void

/** Below this many documents, starting a second thread costs more than it saves. */
const FEWEST_FOR_TWO_THREADS = 8000

/** On the serving thread, searches get their turn this often. */
const TURN_MS = 4

async function build(
  schema: Schema,
  batches: AsyncIterable<Iterable<SourcedDocument>> | Iterable<Iterable<SourcedDocument>>,
  keepSource: (source: string) => void,
  { onBatch, textThread }: { onBatch?: (done: number) => void; textThread?: TextThread } = {},
): Promise<{ data: SegmentData; locales: string[] }> {
  const builder = new SegmentBuilder(schema, textThread)
  const locales = new Set<string>()
  let [done, turnEnd] = [0, performance.now() + TURN_MS]
  for await (const batch of batches) {
    for (const document of batch) {
      if (builder.add(document)) keepSource(document.source)
      for (const locale of document.locales ?? []) locales.add(locale)
      if (++done % 4 !== 0 || performance.now() < turnEnd) continue
      await setImmediate()
      turnEnd = performance.now() + TURN_MS
    }
    await textThread?.flush()
    onBatch?.(done)
  }
  const text = textThread?.finish(builder.docCount)
  const data = text ? { ...builder.finishWithoutText(), ...(await text()) } : builder.finish()
  return { data, locales: [...locales].sort() }
}

export async function buildInMemory(schema: Schema, batches: Parameters<typeof build>[1]): Promise<BuiltSegment> {
  const sources = new StringListBuilder()
  return { ...(await build(schema, batches, (source) => sources.push(source))), sources: sources.finish() }
}

function explainWriteFailure(error: unknown, folder: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException
  if (!syscall) return error
  const cause = code === 'ENOSPC' || code === 'EDQUOT' ? 'the disk is full. Free some space' : messageOf(error)
  return new EndcapError('unavailable', `The index could not be saved in ${folder}: ${cause}.`)
}

async function buildFiles(
  db: Database,
  dataDir: string,
  task: FilesTask,
  onProgress: Progress,
  hasSecondCore: boolean,
): Promise<void> {
  const { recipe, buildId, sequence } = task
  const source = sourceOf(db, recipe)
  const folder = new IndexFolder(dataDir, recipe)
  const count = await source.count()
  // The first language's pass finds the others.
  let locales = recipe.locales
  let writer: IndexFileWriter | undefined
  try {
    folder.create()
    for (let index = 0; index < locales.length; index++) {
      const schema = source.schema(locales[index])
      const file = (writer = new IndexFileWriter(folder.file(buildId, locales[index])))
      const report = (done: number): void => onProgress(index * count + Math.min(done, count), locales.length * count)
      const isShared = hasSecondCore && recipe.name === PRODUCT_INDEX && count >= FEWEST_FOR_TWO_THREADS
      const textThread = isShared
        ? new TextThread({ schemaFiles: recipe.schemaFiles, locale: locales[index] })
        : undefined
      const built = await build(schema, source.documents(schema), (json) => file.addSource(json), {
        onBatch: report,
        textThread,
      }).finally(() => textThread?.stop())
      if (index === 0) locales = [...new Set([...locales, ...built.locales])]
      file.finish({ sequence, builtAt: Date.now(), locales }, built.data)
    }
  } catch (error) {
    writer?.discard()
    throw explainWriteFailure(error, folder.path)
  }
}

export async function runTask(
  db: Database,
  dataDir: string,
  task: Task,
  onProgress: Progress,
  hasSecondCore: boolean = false,
): Promise<Outcome<Task>> {
  if (task.kind === 'solr') return feed(db, task, onProgress)
  if (task.kind === 'files') return buildFiles(db, dataDir, task, onProgress, hasSecondCore)
  const source = sourceOf(db, task.recipe)
  const schema = source.schema(task.locale)
  return buildInMemory(schema, source.documents(schema, task.ids))
}
