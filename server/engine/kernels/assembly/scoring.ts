// Term-at-a-time BM25F over one window of product numbers after another. A window's sums fit in the processor's
// nearest caches however large the catalog is. A place is a product's number within the window.
import { itemAt, setItem } from './arrays'
import { DOC_SHIFT, SHAPE_MASK } from './posting'

const WINDOW: u32 = 4096

/** One field's postings for one choice of a word, as `query/accumulate.ts` lays it out. A word's come together. */
@unmanaged
class Source {
  /** The addresses of its next posting and of their end. */
  at: usize = 0
  end: usize = 0
  /** By the low bits of a posting. All are above 0, which stands for none. */
  frequencies: usize = 0
  firstDoc: u32 = 0
  /** How many words a product must have matched before this one to be still in the running. */
  floor: i32 = 0
  /** 1 when the word counts as matched, 0 when it is optional. */
  counted: u32 = 0
  /** 1 when it is the last of its choice, 2 when of its word too. */
  ends: u32 = 0
  /** No posting that is left is of an earlier product. */
  nextDoc: u32 = 0
  /** The word's rarity times the choice's weight. */
  weight: f32 = 0
}

// By place, and all zero between windows: whoever sets an item clears it.
const frequencyAt = memory.data(WINDOW * 4, 64)
const bestAt = memory.data(WINDOW * 4, 64)
const sumAt = memory.data(WINDOW * 4, 64)
const wordsAt = memory.data(WINDOW * 2, 64)
const isMatched = memory.data(WINDOW / 8, 64)
// Lists of places, with room for what is written past their ends.
const touched = memory.data(WINDOW * 2 + 8, 64)
const withWord = memory.data(WINDOW * 2 + 2, 64)

/** Keeps a score above 0, which stands for none, however small its weight. */
const LEAST: f32 = f32.MIN_NORMAL_VALUE
const LEAP_BYTES: usize = 256

function isZero(value: f32): u32 {
  return u32(reinterpret<u32>(value) === 0)
}

/** Floats that are not negative compare as their bits do, which needs no branch. */
function higher(a: f32, b: f32): f32 {
  return reinterpret<f32>(max(reinterpret<u32>(a), reinterpret<u32>(b)))
}

/** As `saturate` in `query/scoring.ts`, which explanations use. */
function scoreAt(place: u32, weight: f32, saturation: f32): f32 {
  const frequency = itemAt<f32>(frequencyAt, place)
  return weight * (frequency / (saturation + frequency))
}

/** Adds a posting's frequency to its place, and lists that in `touched` if it had none yet. Returns the new length. */
function addFrequency(place: u32, posting: u32, frequencies: usize, length: u32): u32 {
  const before = itemAt<u32>(frequencyAt, place)
  setItem<f32>(frequencyAt, place, reinterpret<f32>(before) + itemAt<f32>(frequencies, posting & SHAPE_MASK))
  setItem<u16>(touched, length, u16(place))
  return length + u32(before === 0)
}

/** Adds up one field's frequencies. Returns the new length of `touched`. */
function addField(source: Source, start: u32, length: u32): u32 {
  const end = source.end
  const frequencies = source.frequencies
  const floor = source.floor
  const offset = i32(source.firstDoc - start)
  let at = source.at
  if (floor <= 0) {
    for (; at < end; at += 4) {
      const posting = load<u32>(at)
      const place = (posting >> DOC_SHIFT) + offset
      if (place >= WINDOW) break
      length = inline.always(addFrequency(place, posting, frequencies, length))
    }
  } else {
    // Past the windows in which no product was in the running.
    while (at + LEAP_BYTES < end && i32(load<u32>(at + LEAP_BYTES) >> DOC_SHIFT) + offset < 0) at += LEAP_BYTES
    while (at < end && i32(load<u32>(at) >> DOC_SHIFT) + offset < 0) at += 4
    for (; at < end; at += 4) {
      const posting = load<u32>(at)
      const place = (posting >> DOC_SHIFT) + offset
      if (place >= WINDOW) break
      if (i32(itemAt<u16>(wordsAt, place)) >= floor)
        length = inline.always(addFrequency(place, posting, frequencies, length))
    }
  }
  source.at = at
  source.nextDoc = at < end ? (load<u32>(at) >> DOC_SHIFT) + source.firstDoc : u32.MAX_VALUE
  return length
}

/** Keeps the best score of each place in `touched`, and lists the new ones in `withWord`. Returns that list's length. */
function keepBest(found: u32, weight: f32, saturation: f32, length: u32): u32 {
  for (let at: u32 = 0; at < found; at++) {
    const place = itemAt<u16>(touched, at)
    const best = itemAt<f32>(bestAt, place)
    setItem<u16>(withWord, length, place)
    length += isZero(best)
    setItem<f32>(bestAt, place, higher(higher(best, scoreAt(place, weight, saturation)), LEAST))
    setItem<f32>(frequencyAt, place, 0)
  }
  return length
}

/**
 * Adds to each place in `withWord` the higher of its scores, and lists it in `touched` with no frequency, so that
 * `credit` only counts the word. Returns the new length of `touched`.
 */
function creditBest(others: u32, weight: f32, saturation: f32, found: u32): u32 {
  for (let at: u32 = 0; at < others; at++) {
    const place = itemAt<u16>(withWord, at)
    const score = higher(itemAt<f32>(bestAt, place), scoreAt(place, weight, saturation))
    setItem<f32>(sumAt, place, itemAt<f32>(sumAt, place) + score)
    setItem<u16>(touched, found, place)
    found += isZero(itemAt<f32>(frequencyAt, place))
    setItem<f32>(bestAt, place, 0)
    setItem<f32>(frequencyAt, place, 0)
  }
  return found
}

/** Adds the scores of the places in `touched` to their sums. */
function credit(found: u32, weight: f32, saturation: f32, counted: u32): void {
  for (let at: u32 = 0; at < found; at++) {
    const place = u32(itemAt<u16>(touched, at))
    setItem<f32>(sumAt, place, itemAt<f32>(sumAt, place) + scoreAt(place, weight, saturation))
    setItem<f32>(frequencyAt, place, 0)
    setItem<u16>(wordsAt, place, itemAt<u16>(wordsAt, place) + u16(counted))
    setItem<u32>(isMatched, place >> 5, itemAt<u32>(isMatched, place >> 5) | (1 << place))
  }
}

/** Adds each word's best choice to the products that have it. Returns whether any has a word. */
function scoreWindow(sources: usize, sourceCount: u32, saturation: f32, start: u32): bool {
  // No product in this window has matched more words than this.
  let most = 0
  let found: u32 = 0
  let others: u32 = 0
  for (let at: u32 = 0; at < sourceCount; at++) {
    const source = changetype<Source>(sources + at * offsetof<Source>())
    if (source.floor > most) break
    if (source.nextDoc < start + WINDOW) found = addField(source, start, found)
    if (source.ends === 0 || found + others === 0) continue
    if (source.ends === 1) others = keepBest(found, source.weight, saturation, others)
    else {
      // A word's last choice is credited as it is read.
      if (others > 0) found = creditBest(others, source.weight, saturation, found)
      credit(found, source.weight, saturation, source.counted)
      most++
      others = 0
    }
    found = 0
  }
  return most > 0
}

/** Moves the places from `isMatched` to `touched`, in order. Returns how many there are. */
function listMatched(): u32 {
  let length: u32 = 0
  for (let word: u32 = 0; word < WINDOW / 64; word++) {
    let left = itemAt<u64>(isMatched, word)
    setItem<u64>(isMatched, word, 0)
    const end = length + u32(popcnt(left))
    const first = word * 64
    // Four at a time, even past the end: the processor cannot foresee where so short a loop stops.
    for (; length < end; length += 4) {
      const at = touched + length * 2
      store<u16>(at, first + u32(ctz(left)))
      left &= left - 1
      store<u16>(at, first + u32(ctz(left)), 2)
      left &= left - 1
      store<u16>(at, first + u32(ctz(left)), 4)
      left &= left - 1
      store<u16>(at, first + u32(ctz(left)), 6)
      left &= left - 1
    }
    length = end
  }
  return length
}

function collect(start: u32, factors: usize, scores: usize, matched: usize, length: u32): u32 {
  const found = listMatched()
  for (let at: u32 = 0; at < found; at++) {
    const place = u32(itemAt<u16>(touched, at))
    const factor = itemAt<f32>(factors, itemAt<u16>(wordsAt, place))
    setItem<f32>(scores, start + place, itemAt<f32>(sumAt, place) * factor)
    setItem<u32>(matched, length, start + place)
    length += 1 - isZero(factor)
    setItem<f32>(sumAt, place, 0)
    setItem<u16>(wordsAt, place, 0)
  }
  return length
}

/**
 * Appends to `matched` the products that have enough words, in order, and sets their `scores`. The sources' postings
 * are all of products from `from` up to `to`. `factors` is by the number of words, and 0 for too few. Returns the new
 * length of `matched`.
 */
export function scoreProducts(
  sources: usize,
  sourceCount: u32,
  saturation: f32,
  from: u32,
  to: u32,
  factors: usize,
  scores: usize,
  matched: usize,
  length: u32,
): u32 {
  for (let start = from; start < to; start += WINDOW) {
    if (scoreWindow(sources, sourceCount, saturation, start)) length = collect(start, factors, scores, matched, length)
  }
  return length
}
