import { KERNELS_BASE64 } from './generated/binary'

/** Where an array starts in the memory. */
type Address = number
type CountCells = (
  docs: Address,
  count: number,
  rowStarts: Address,
  cells: Address,
  counts: Address,
  seen: Address,
) => number

/** What `assembly/index.ts` exports. Each is described there. */
export interface Kernels {
  FIRST_FREE: WebAssembly.Global
  scoreProducts(
    sources: Address,
    sourceCount: number,
    saturation: number,
    from: number,
    to: number,
    factors: Address,
    scores: Address,
    matched: Address,
    length: number,
  ): number
  keepPassing(docs: Address, count: number, bits: Address, wanted: 0 | 1, kept: Address): number
  boost(docs: Address, count: number, bits: Address, factor: number, scores: Address): void
  keepContenders(items: Address, count: number, keys: Address, limit: number, tieLimit: number, kept: Address): number
  countWeak(docs: Address, count: number, scores: Address, share: number): number
  countCells8: CountCells
  countCells16: CountCells
  countCells32: CountCells
  expandLists(
    valueCount: number,
    listStarts: Address,
    listItems: Address,
    counts: Address,
    seen: Address,
    cellCount: number,
  ): number
  forgetCounts(counts: Address, seen: Address, length: number): void
}

interface ArrayType<Items> {
  readonly BYTES_PER_ELEMENT: number
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Items
}

const PAGE_BYTES = 2 ** 16
/** The kernels' own arrays lie below this. */
const OWN_BYTES = 2 ** 18
const ALIGNMENT = 64

let compiled: WebAssembly.Module | undefined

/** The room that an array takes. */
export const alignedBytes = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT

/**
 * The kernels, and a memory for the arrays that they work on. Pages that were never written cost nothing.
 *
 * It never grows. That would detach its buffer, and from then on V8 checks every typed array's at every access.
 */
export class KernelMemory {
  readonly kernels: Kernels
  readonly buffer: ArrayBuffer
  /** Where the next array goes. Setting it back frees those after that point, without clearing them. */
  next: Address = OWN_BYTES

  constructor(bytes: number) {
    const pages = Math.ceil((OWN_BYTES + bytes) / PAGE_BYTES)
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages })
    compiled ??= new WebAssembly.Module(Buffer.from(KERNELS_BASE64, 'base64'))
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels
    if (this.kernels.FIRST_FREE.value > OWN_BYTES) throw new Error("The kernels' own arrays have outgrown their room.")
    this.buffer = memory.buffer
  }

  get freeBytes(): number {
    return this.buffer.byteLength - this.next
  }

  allocate<Items>(type: ArrayType<Items>, length: number): Items {
    const items = new type(this.buffer, this.next, length)
    this.next += alignedBytes(length * type.BYTES_PER_ELEMENT)
    return items
  }
}
