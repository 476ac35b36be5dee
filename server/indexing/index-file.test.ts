import { readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test, vi } from 'vitest'
import { buildSegment } from '@/server/engine/index/segment-builder'
import { shippedSchema } from '@/server/testing/engine'
import { temporaryFolder } from '@/server/testing/temporary'
import { DamagedIndexError, IndexFileWriter, readIndexFile } from './index-file'

/** The second is larger than the blocks in which the file is written and read. */
const SOURCES = ['Kühlbox', 'é'.repeat(5_000_000), '', 'Mug']
const header = { sequence: 7, builtAt: 1, locales: ['en_US'] }
const { data } = buildSegment(
  shippedSchema(),
  [...'ABCD'].map((id) => ({ id, fields: new Map([['name', [`Mug ${id}`]]]) })),
)

function saved() {
  const file = path.join(temporaryFolder(), 'test.index')
  const writer = new IndexFileWriter(file)
  for (const source of SOURCES) writer.addSource(source)
  writer.finish(header, data)
  return file
}

test.each([0, Infinity])('a file gives back what was saved, with room for %s bytes of sources', async (sourceRoom) => {
  const loaded = await readIndexFile(saved(), { sourceRoom, onDamage: vi.fn() })
  expect(loaded).toMatchObject({ header, sourceBytesInMemory: sourceRoom && 10_000_011 })
  expect(loaded.data).toEqual(data)
  expect(SOURCES.every((source, doc) => loaded.source(doc).toString() === source)).toBe(true)
})

test('a damaged source is noticed on loading, or on reading when sources stay on disk', async () => {
  const file = saved()
  writeFileSync(file, readFileSync(file).fill('k', 0, 1))
  const onDamage = vi.fn()
  await expect(readIndexFile(file, { onDamage })).rejects.toThrow(DamagedIndexError)
  const loaded = await readIndexFile(file, { sourceRoom: 0, onDamage })
  expect(loaded.source(3).toString()).toBe('Mug')
  expect(() => loaded.source(0)).toThrow('is damaged')
  expect(onDamage).toHaveBeenCalledOnce()
})
