import type { Bitset } from '../index/bitset'
import { alignedBytes, KernelMemory, type Kernels } from '../kernels/kernel-memory'

/** A query with more words than this could not be scored. Requests are limited to far fewer. */
const MOST_WORDS = 2 ** 16
/** A query with more postings than this is scored in several passes. */
const INPUT_UNITS = 2 ** 19

/**
 * Arrays by product number, reused by every search, and the kernels that work on them. Nothing yields
 * while it uses them, so one set will do.
 */
export class Workspace {
  readonly kernels: Kernels
  /** All zero between uses: whoever sets an entry clears it. */
  readonly isSeen: Uint8Array
  readonly scores: Float32Array
  readonly sortKeys: Float32Array
  readonly sortRows: Uint32Array
  /** For typo tolerance, which clears it before use. */
  readonly wordBits: Int32Array
  /** Lists of products, for the stages of matching and filtering. `touched` holds only until the next stage. */
  readonly touched: Uint32Array
  readonly matched: Uint32Array
  readonly passing: Uint32Array
  /** For what the scoring kernel reads: two views of the same bytes. */
  readonly input: { units: Uint32Array; floats: Float32Array }
  private readonly bits: Bitset
  /** By the number of words that a product has: what its score is multiplied by. */
  readonly factors: Float32Array
  private readonly buffer: ArrayBuffer

  constructor(
    readonly size: number,
    inputUnits: number = INPUT_UNITS,
  ) {
    const memory = new KernelMemory(6 * alignedBytes(4 * size) + 4 * (MOST_WORDS + inputUnits))
    this.kernels = memory.kernels
    this.buffer = memory.buffer
    this.isSeen = new Uint8Array(size)
    this.sortRows = new Uint32Array(size)
    this.wordBits = new Int32Array(size)
    this.scores = memory.allocate(Float32Array, size)
    this.sortKeys = memory.allocate(Float32Array, size)
    this.touched = memory.allocate(Uint32Array, size)
    this.matched = memory.allocate(Uint32Array, size)
    this.passing = memory.allocate(Uint32Array, size)
    this.bits = memory.allocate(Int32Array, Math.ceil(size / 32))
    const units = memory.allocate(Uint32Array, inputUnits)
    const floats = new Float32Array(memory.buffer, units.byteOffset, inputUnits)
    this.input = { units, floats }
    this.factors = memory.allocate(Float32Array, MOST_WORDS)
  }

  /** The products whose bit is `wanted`, written into one of the lists, which may be the one that they are in. */
  keepWithBit(docs: Uint32Array, bits: Bitset, wanted: 0 | 1, room: Uint32Array): Uint32Array {
    this.bits.set(bits)
    const from = this.addressOf(docs)
    return room.subarray(0, this.kernels.keepPassing(from, docs.length, this.bits.byteOffset, wanted, room.byteOffset))
  }

  /** Multiplies the scores of those of the products that have their bit. */
  boost(docs: Uint32Array, bits: Bitset, factor: number): void {
    this.bits.set(bits)
    this.kernels.boost(this.addressOf(docs), docs.length, this.bits.byteOffset, factor, this.scores.byteOffset)
  }

  /** How many of the products score below this share of the best. */
  countWeak(docs: Uint32Array, share: number): number {
    return this.kernels.countWeak(this.addressOf(docs), docs.length, this.scores.byteOffset, share)
  }

  /**
   * The products that can be among the `limit` with the highest keys, which are `scores` or `sortKeys`. Below
   * `tieLimit`, a tie falls to the lower number.
   */
  contenders(docs: Uint32Array, keys: Float32Array, limit: number, tieLimit: number): Uint32Array {
    const { kernels, touched } = this
    const [from, most] = [this.addressOf(docs), Math.min(limit, docs.length)]
    return touched.subarray(
      0,
      kernels.keepContenders(from, docs.length, keys.byteOffset, most, tieLimit, touched.byteOffset),
    )
  }

  /** A list from elsewhere is copied into `touched`. */
  private addressOf(docs: Uint32Array): number {
    if (docs.buffer === this.buffer) return docs.byteOffset
    this.touched.set(docs)
    return this.touched.byteOffset
  }
}

/** Room for deltas, so that each does not need a new set. */
const HEADROOM = 20_000
let shared: Workspace | undefined

let turn = 0

/** Changes whenever the workspace is handed out, after which nothing that was left in it can be trusted. */
export const workspaceTurn = (): number => turn

export function workspaceFor(docCount: number): Workspace {
  turn++
  if (!shared || shared.size < docCount) shared = new Workspace(docCount + HEADROOM)
  return shared
}

/** After a search that threw, its arrays may not be clean. */
export function discardWorkspace(): void {
  turn++
  shared = undefined
}
