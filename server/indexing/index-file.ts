// An index file is: the documents' sources, then each typed array of the segment, then the rest of it as JSON, then a
// trailer with their lengths and a CRC-32 of all but the sources, whose own checksums are in the JSON and the arrays.
// It is written under another name and renamed.
import { closeSync, fstat, fsyncSync, open, openSync, read, renameSync, rmSync, writeSync } from 'node:fs'
import { promisify } from 'node:util'
import { crc32 } from 'node:zlib'
import type { SegmentData } from '@/server/engine/index/segment'
import { closedWhenUnused, sourceReader, type StoredSources } from './stored-sources'

export interface IndexFileHeader {
  /** It holds every change up to this one. */
  sequence: number
  builtAt: number
  /** Those that were built together with it. */
  locales: string[]
}

export interface IndexFile {
  header: IndexFileHeader
  data: SegmentData
  sources: StoredSources
  source(doc: number): Buffer
  bytes: number
  /** 0 when the sources are read from the file as they are needed. */
  sourceBytesInMemory: number
  memoryBytes: number
}

export interface ReadOptions {
  /** Larger sources stay on disk, where the operating system caches those that are in use. */
  sourceRoom?: number
  /** Called when a source that stayed on disk turns out to be damaged. */
  onDamage(): void
}

interface Manifest {
  header: IndexFileHeader
  data: SegmentData
  /** Offsets into the file, with one more entry for the end. */
  sourceStarts: Float64Array
  sourceChecksums: Uint32Array
  /** Of all the sources together. */
  sourcesChecksum: number
}

const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float64Array }
type ArrayPlace = { array: keyof typeof ARRAYS; offset: number; length: number }

const MAGIC = 'ENDCAPIX'
/** The magic, the lengths of the sources and of the JSON as doubles, and the checksum. */
const TRAILER_BYTES = 28
const ALIGNMENT = 8
/** Checksumming this much takes about a millisecond, which is as long as loading may hold up searches. */
const BLOCK_BYTES = 2 ** 21
const BLOCKS_IN_FLIGHT = 3
const MOST_SOURCE_BYTES_IN_MEMORY = 192 * 2 ** 20

export class DamagedIndexError extends Error {}

/** JSON that is all ASCII is decoded and parsed faster, so a few other characters are worth escaping. */
function quickToRead(json: string): string {
  if (Buffer.byteLength(json) > json.length * 1.05) return json
  return json.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export class IndexFileWriter {
  private readonly temporary: string
  private readonly descriptor: number
  private readonly block = Buffer.allocUnsafeSlow(BLOCK_BYTES)
  private readonly sourceStarts = [0]
  private readonly sourceChecksums: number[] = []
  private filled = 0
  private written = 0
  private checksum = 0
  private isOpen = true

  constructor(private readonly file: string) {
    this.temporary = `${file}.${process.pid}.part`
    this.descriptor = openSync(this.temporary, 'w', 0o600)
  }

  addSource(json: string): void {
    const text = quickToRead(json)
    const { block, filled } = this
    const fits = filled + text.length * 3 <= BLOCK_BYTES
    const bytes = fits ? block.subarray(filled, filled + block.write(text, filled)) : Buffer.from(text)
    this.sourceChecksums.push(crc32(bytes))
    if (fits) this.filled += bytes.length
    else this.write(bytes)
    this.sourceStarts.push(this.written + this.filled)
  }

  finish(header: IndexFileHeader, data: SegmentData): void {
    this.write(new Uint8Array(0))
    const sourceBytes = this.written
    const manifest: Manifest = {
      header,
      data,
      sourceStarts: Float64Array.from(this.sourceStarts),
      sourceChecksums: Uint32Array.from(this.sourceChecksums),
      sourcesChecksum: this.checksum,
    }
    this.checksum = 0
    const json = JSON.stringify(manifest, (_, value: unknown) => {
      if (!ArrayBuffer.isView(value)) return value
      this.write(new Uint8Array(-(this.written - sourceBytes) & (ALIGNMENT - 1)))
      const array = value.constructor.name as ArrayPlace['array']
      const place = {
        array,
        offset: this.written - sourceBytes,
        length: value.byteLength / ARRAYS[array].BYTES_PER_ELEMENT,
      }
      this.write(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
      return place
    })
    const jsonBytes = Buffer.from(json)
    this.write(jsonBytes)
    const trailer = Buffer.alloc(TRAILER_BYTES, MAGIC)
    trailer.writeDoubleLE(sourceBytes, 8)
    trailer.writeDoubleLE(jsonBytes.length, 16)
    trailer.writeUInt32LE(crc32(trailer.subarray(0, 24), this.checksum), 24)
    this.write(trailer)
    fsyncSync(this.descriptor)
    this.close()
    renameSync(this.temporary, this.file)
  }

  /** Removes what was written, unless it was finished. */
  discard(): void {
    this.close()
    rmSync(this.temporary, { force: true })
  }

  private close(): void {
    if (this.isOpen) closeSync(this.descriptor)
    this.isOpen = false
  }

  private write(bytes: Uint8Array): void {
    for (const part of [this.block.subarray(0, this.filled), bytes]) {
      if (part.length === 0) continue
      for (let done = 0; done < part.length;) done += writeSync(this.descriptor, part, done)
      this.checksum = crc32(part, this.checksum)
      this.written += part.length
    }
    this.filled = 0
  }
}

const [openAsync, readAsync, statAsync] = [promisify(open), promisify(read), promisify(fstat)]

/** Reads a stretch of the file into memory that threads can share. The next blocks are being read while each is summed. */
async function readChecked(
  descriptor: number,
  from: number,
  to: number,
): Promise<{ bytes: SharedArrayBuffer; checksum: number }> {
  const bytes = new SharedArrayBuffer(to - from)
  const reading: Promise<Uint8Array>[] = []
  let checksum = 0
  try {
    for (let offset = 0; offset < bytes.byteLength || reading.length > 0;) {
      for (; offset < bytes.byteLength && reading.length < BLOCKS_IN_FLIGHT; offset += BLOCK_BYTES) {
        const block = new Uint8Array(bytes, offset, Math.min(BLOCK_BYTES, bytes.byteLength - offset))
        const done = readAsync(descriptor, block, 0, block.length, from + offset).then(() => block)
        done.catch(() => {})
        reading.push(done)
      }
      checksum = crc32(await (reading.shift() as Promise<Uint8Array>), checksum)
    }
  } finally {
    // The descriptor must outlive every read.
    await Promise.allSettled(reading)
  }
  return { bytes, checksum }
}

async function readOpened(
  descriptor: number,
  { sourceRoom = MOST_SOURCE_BYTES_IN_MEMORY, onDamage }: ReadOptions,
): Promise<IndexFile & { staysOpen: boolean }> {
  const { size } = await statAsync(descriptor)
  const trailer = Buffer.alloc(TRAILER_BYTES)
  const end = size - TRAILER_BYTES
  if (end > 0) await readAsync(descriptor, trailer, 0, TRAILER_BYTES, end)
  const [sourceBytes, jsonBytes] = [trailer.readDoubleLE(8), trailer.readDoubleLE(16)]
  const fits = [sourceBytes, jsonBytes].every((bytes) => Number.isInteger(bytes) && bytes >= 0 && bytes <= end)
  if (trailer.toString('latin1', 0, 8) !== MAGIC || !fits || sourceBytes + jsonBytes > end) {
    throw new DamagedIndexError('It does not end as an index file does.')
  }
  const { bytes: arrays, checksum } = await readChecked(descriptor, sourceBytes, end)
  if (crc32(trailer.subarray(0, 24), checksum) !== trailer.readUInt32LE(24)) {
    throw new DamagedIndexError('Its checksum is wrong.')
  }
  const json = Buffer.from(arrays, arrays.byteLength - jsonBytes).toString()
  const {
    header,
    data,
    sourcesChecksum,
    sourceStarts: starts,
    sourceChecksums: checksums,
  } = JSON.parse(json, (_, value: Partial<ArrayPlace> | null) =>
    value?.array ? new ARRAYS[value.array](arrays as unknown as ArrayBuffer, value.offset, value.length) : value,
  ) as Manifest
  const staysOpen = sourceBytes > sourceRoom
  const loaded = staysOpen ? undefined : await readChecked(descriptor, 0, sourceBytes)
  if (loaded && loaded.checksum !== sourcesChecksum) throw new DamagedIndexError("Its products' checksum is wrong.")
  const sources = loaded
    ? { bytes: new Uint8Array(loaded.bytes), starts }
    : closedWhenUnused({ descriptor, starts, checksums })
  return {
    header,
    data,
    sources,
    source: sourceReader(sources, onDamage),
    bytes: size,
    sourceBytesInMemory: staysOpen ? 0 : sourceBytes,
    memoryBytes: staysOpen ? size - sourceBytes : size,
    staysOpen,
  }
}

/** Undefined when there is no such file. Throws `DamagedIndexError` when any byte that is loaded has changed. */
export async function readIndexFile(file: string, options: ReadOptions): Promise<IndexFile | undefined> {
  const descriptor = await openAsync(file, 'r').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error
  })
  if (descriptor === undefined) return undefined
  let staysOpen = false
  try {
    const opened = await readOpened(descriptor, options)
    staysOpen = opened.staysOpen
    return opened
  } finally {
    if (!staysOpen) closeSync(descriptor)
  }
}
