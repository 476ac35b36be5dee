export type Bitset = Int32Array

export function emptyBits(size: number): Bitset {
  return new Int32Array((size + 31) >>> 5)
}

export function hasBit(bits: Bitset, index: number): boolean {
  return (bits[index >>> 5] & (1 << index)) !== 0
}

export function setBit(bits: Bitset, index: number): void {
  bits[index >>> 5] |= 1 << index
}

export function setBits(bits: Bitset, from: number, to: number): void {
  for (let index = from; index < to; index++) bits[index >>> 5] |= 1 << index
}

export function intersect(a: Bitset, b: Bitset): Bitset {
  const both = new Int32Array(a.length)
  for (let word = 0; word < a.length; word++) both[word] = a[word] & b[word]
  return both
}

export function unite(a: Bitset, b: Bitset): Bitset {
  const either = new Int32Array(a.length)
  for (let word = 0; word < a.length; word++) either[word] = a[word] | b[word]
  return either
}

/** The unused bits of the last word are set too: nothing reads them. */
export function invert(bits: Bitset): Bitset {
  const others = new Int32Array(bits.length)
  for (let word = 0; word < bits.length; word++) others[word] = ~bits[word]
  return others
}

export function bitsIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555)
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

const counted = new WeakMap<Bitset, number>()

/** The count is remembered, so the bits must not change afterwards. */
export function countBits(bits: Bitset): number {
  let count = counted.get(bits)
  if (count !== undefined) return count
  count = 0
  for (let word = 0; word < bits.length; word++) count += bitsIn(bits[word])
  counted.set(bits, count)
  return count
}
