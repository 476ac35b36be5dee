// Term-at-a-time BM25F over one window of product numbers after another. A window's sums fit in the processor's
// nearest caches however large the catalog is. A place is a product's number within the window.
import { itemAt, setItem } from './arrays'

const WINDOW: u32 = 2048

/** One field's postings for one choice of a word, as `query/accumulate.ts` lays it out. A word's come together. */
@unmanaged
class Source {
  /** The addresses of its next posting and of their end. */
  at: usize = 0
  end: usize = 0
  /** By the low bits of a posting. */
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
  weight: f64 = 0
}

/** All zero between windows: whoever sets a member clears it. */
@unmanaged
class Place {
  frequency: f32 = 0
  best: f32 = 0
  sum: f32 = 0
  words: i32 = 0
}

const places = memory.data(WINDOW * 16, 16)
const isMatched = memory.data(WINDOW / 8, 16)
// Lists of places.
const touched = memory.data(WINDOW * 2 + 2, 16)
const withWord = memory.data(WINDOW * 2 + 2, 16)

/** Keeps a frequency or a score above 0, which stands for none, however small its weight. */
const LEAST: f32 = f32.MIN_NORMAL_VALUE
const LEAP_BYTES: usize = 256

function placeAt(place: u32): Place {
  return changetype<Place>(places + place * offsetof<Place>())
}

function isZero(value: f32): u32 {
  return u32(reinterpret<u32>(value) === 0)
}

/** Floats that are not negative compare as their bits do, which needs no branch. */
function higher(a: f32, b: f32): f32 {
  return reinterpret<f32>(max(reinterpret<u32>(a), reinterpret<u32>(b)))
}

/** As `saturate` in `query/scoring.ts`, which explanations use. */
function saturate(frequency: f32, saturation: f64): f64 {
  return f64(frequency) / (saturation + f64(frequency))
}

function addScore(place: u32, score: f64, words: u32): void {
  const own = placeAt(place)
  own.sum = f32(f64(own.sum) + score)
  own.words += words
  setItem<u64>(isMatched, place >> 6, itemAt<u64>(isMatched, place >> 6) | (u64(1) << u64(place)))
}

/** Adds up one field's frequencies, listing in `touched` the places that had none yet. Returns its new length. */
function addField(source: Source, docShift: u32, start: u32, length: u32): u32 {
  const end = source.end
  const frequencies = source.frequencies
  const floor = source.floor
  const offset = i32(source.firstDoc - start)
  const shapeMask = (u32(1) << docShift) - 1
  let at = source.at
  // Past the windows in which no product was in the running.
  while (at + LEAP_BYTES < end && i32(load<u32>(at + LEAP_BYTES) >> docShift) + offset < 0) at += LEAP_BYTES
  while (at < end && i32(load<u32>(at) >> docShift) + offset < 0) at += 4
  for (; at < end; at += 4) {
    const posting = load<u32>(at)
    const place = (posting >> docShift) + offset
    if (place >= WINDOW) break
    const own = placeAt(place)
    if (own.words < floor) continue
    const before = own.frequency
    setItem<u16>(touched, length, u16(place))
    length += isZero(before)
    own.frequency = higher(before + itemAt<f32>(frequencies, posting & shapeMask), LEAST)
  }
  source.at = at
  source.nextDoc = at < end ? (load<u32>(at) >> docShift) + source.firstDoc : u32.MAX_VALUE
  return length
}

/** Keeps the best score of each place in `touched`, and lists the new ones in `withWord`. Returns that list's length. */
function keepBest(found: u32, weight: f64, saturation: f64, length: u32): u32 {
  for (let at: u32 = 0; at < found; at++) {
    const place = itemAt<u16>(touched, at)
    const own = placeAt(place)
    setItem<u16>(withWord, length, place)
    length += isZero(own.best)
    own.best = higher(higher(own.best, f32(weight * saturate(own.frequency, saturation))), LEAST)
    own.frequency = 0
  }
  return length
}

/** Credits the places in `withWord` before those in `touched` are, so that each ends with the higher of its scores. */
function creditBest(length: u32, weight: f64, saturation: f64, counted: u32): void {
  for (let at: u32 = 0; at < length; at++) {
    const place = itemAt<u16>(withWord, at)
    const own = placeAt(place)
    const lead = f64(own.best) - weight * saturate(own.frequency, saturation)
    addScore(place, select<f64>(lead, 0, lead > 0), counted * isZero(own.frequency))
    own.best = 0
  }
}

/** Adds the scores of the places in `touched` to their sums. */
function credit(found: u32, weight: f64, saturation: f64, counted: u32): void {
  for (let at: u32 = 0; at < found; at++) {
    const place = itemAt<u16>(touched, at)
    const own = placeAt(place)
    addScore(place, weight * saturate(own.frequency, saturation), counted)
    own.frequency = 0
  }
}

/** Adds each word's best choice to the products that have it. Returns whether any has a word. */
function scoreWindow(sources: usize, sourceCount: u32, docShift: u32, saturation: f64, start: u32): bool {
  // No product in this window has matched more words than this.
  let most = 0
  let found: u32 = 0
  let others: u32 = 0
  for (let at: u32 = 0; at < sourceCount; at++) {
    const source = changetype<Source>(sources + at * offsetof<Source>())
    if (source.floor > most) break
    if (source.nextDoc < start + WINDOW) found = addField(source, docShift, start, found)
    if (source.ends === 0 || found + others === 0) continue
    if (source.ends === 1) others = keepBest(found, source.weight, saturation, others)
    else {
      // A word's last choice is credited as it is read.
      creditBest(others, source.weight, saturation, source.counted)
      credit(found, source.weight, saturation, source.counted)
      most++
      others = 0
    }
    found = 0
  }
  return most > 0
}

function collect(start: u32, factors: usize, scores: usize, matched: usize, length: u32): u32 {
  for (let word: u32 = 0; word < WINDOW / 64; word++) {
    for (let left = itemAt<u64>(isMatched, word); left !== 0; left &= left - 1) {
      const place = word * 64 + u32(ctz(left))
      const own = placeAt(place)
      const factor = itemAt<f32>(factors, own.words)
      setItem<f32>(scores, start + place, own.sum * factor)
      setItem<u32>(matched, length, start + place)
      length += 1 - isZero(factor)
      own.sum = 0
      own.words = 0
    }
    setItem<u64>(isMatched, word, 0)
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
  docShift: u32,
  saturation: f64,
  from: u32,
  to: u32,
  factors: usize,
  scores: usize,
  matched: usize,
  length: u32,
): u32 {
  for (let start = from; start < to; start += WINDOW) {
    if (scoreWindow(sources, sourceCount, docShift, saturation, start))
      length = collect(start, factors, scores, matched, length)
  }
  return length
}
