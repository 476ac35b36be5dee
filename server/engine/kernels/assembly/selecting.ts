// `bits` has a bit for each product.
import { itemAt, setItem } from './arrays'

function bitAt(bits: usize, doc: u32): u32 {
  return (itemAt<u32>(bits, doc >> 5) >> doc) & 1
}

/** Writes to `kept`, which may be `docs`, the products whose bit is `wanted`. Returns how many. */
export function keepPassing(docs: usize, count: u32, bits: usize, wanted: u32, kept: usize): u32 {
  let length: u32 = 0
  for (let at: u32 = 0; at < count; at++) {
    const doc = itemAt<u32>(docs, at)
    setItem<u32>(kept, length, doc)
    length += u32(bitAt(bits, doc) === wanted)
  }
  return length
}

export function boost(docs: usize, count: u32, bits: usize, factor: f64, scores: usize): void {
  for (let at: u32 = 0; at < count; at++) {
    const doc = itemAt<u32>(docs, at)
    if (bitAt(bits, doc) === 1) setItem<f32>(scores, doc, f32(f64(itemAt<f32>(scores, doc)) * factor))
  }
}
