// The two ways in which a loaded index reaches its documents' sources. Both are plain data that any thread can use.
import { close, readSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { stringReader } from '@/server/engine/index/string-list'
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
function readerFromDisk(sources: OnDisk, onDamage: () => void): (doc: number) => string {
  let buffer = Buffer.allocUnsafeSlow(2 ** 16)
  return (doc) => {
    const { descriptor, starts, checksums } = sources
    const length = starts[doc + 1] - starts[doc]
    if (length > buffer.length) buffer = Buffer.allocUnsafeSlow(length)
    const bytes = buffer.subarray(0, readSync(descriptor, buffer, 0, length, starts[doc]))
    if (crc32(bytes) === checksums[doc]) return bytes.toString()
    onDamage()
    throw new EndcapError('unavailable', 'A part of the search index is damaged. It is being rebuilt.')
  }
}

export function sourceReader(sources: StoredSources, onDamage: () => void = () => {}): (doc: number) => string {
  return 'descriptor' in sources ? readerFromDisk(sources, onDamage) : stringReader(sources)
}
