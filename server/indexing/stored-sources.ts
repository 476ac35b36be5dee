// The two ways in which a loaded index reaches its documents' sources. Both are plain data that any thread can use.
import { close, readSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { EndcapError } from '@/server/errors'

/** `starts` has one more entry for the end. */
interface InMemory {
  bytes: Uint8Array
  starts: Float64Array | Uint32Array
}

interface OnDisk {
  descriptor: number
  starts: Float64Array
  checksums: Uint32Array
}

export type StoredSources = InMemory | OnDisk

const openFiles = new FinalizationRegistry<number>((descriptor) => close(descriptor, () => {}))

/** A search that is under way may still read from a file that has been replaced, so only the collector closes it. */
export function closedWhenUnused(sources: OnDisk): OnDisk {
  openFiles.register(sources, sources.descriptor)
  return sources
}

/** Each is checked when it is read, so that a large catalog need not be read through before it can serve. */
function readFromDisk({ descriptor, starts, checksums }: OnDisk, doc: number, onDamage: () => void): Buffer {
  const room = Buffer.allocUnsafe(starts[doc + 1] - starts[doc])
  const bytes = room.subarray(0, readSync(descriptor, room, 0, room.length, starts[doc]))
  if (crc32(bytes) === checksums[doc]) return bytes
  onDamage()
  throw new EndcapError('unavailable', 'A part of the search index is damaged. It is being rebuilt.')
}

/** What it gives may be a view of the index, and must not be written to. */
export function sourceReader(sources: StoredSources, onDamage: () => void = () => {}): (doc: number) => Buffer {
  if ('descriptor' in sources) return (doc) => readFromDisk(sources, doc, onDamage)
  const { bytes, starts } = sources
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  return (doc) => buffer.subarray(starts[doc], starts[doc + 1])
}
