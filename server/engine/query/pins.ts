import { hasBit } from '../index/bitset'
import type { Pin } from '../plan'
import type { Entry, Snapshot } from '../snapshot'
import { hasRowIn, type Selection } from './selection'

export type FoundPin = Pin & Entry

/** The pins whose products are in the index. Of two for one product, the earlier counts. */
export function findPins(snapshot: Snapshot, pins: readonly Pin[]): Map<number, FoundPin> {
  const found = new Map<number, FoundPin>()
  for (const pin of pins) {
    const entry = snapshot.find(pin.id)
    if (entry && !found.has(entry.doc))
      found.set(entry.doc, { id: pin.id, position: pin.position, origin: pin.origin, doc: entry.doc, row: entry.row })
  }
  return found
}

/** The pinned variant, unless the filters rule it out and leave only others of its product. */
export function pinnedRow({ row }: FoundPin, { rows }: Selection): number | undefined {
  return row !== undefined && (!rows || hasBit(rows, row)) ? row : undefined
}

/** By place, counted from 0, the pins that have a position. None lies past the last of `total` results. */
export function placesOf<Pinned extends Pin>(pins: Iterable<Pinned>, total: number): [place: number, pin: Pinned][] {
  const wanted = new Map<number, Pinned>()
  for (const pin of pins) {
    if (pin.position === undefined) continue
    let place = Math.max(pin.position, 1) - 1
    while (wanted.has(place)) place++
    wanted.set(place, pin)
  }
  const inOrder = [...wanted].sort(([a], [b]) => a - b)
  return inOrder.map(([place, pin], index) => [Math.min(place, total - inOrder.length + index), pin])
}

/** By place, the pinned products that pass the filters. */
export function placePins(
  snapshot: Snapshot,
  pins: Iterable<FoundPin>,
  { docs, rows }: Selection,
): Map<number, number> {
  const passing = [...pins].filter(({ doc }) => !rows || hasRowIn(snapshot, rows, doc))
  return new Map(placesOf(passing, docs.length).map(([place, { doc }]) => [place, doc]))
}

/** The first `count` results: the ranked products, with the pinned ones moved to their places. */
export function withPins(ranked: number[], places: Map<number, number>, count: number): number[] {
  if (places.size === 0) return ranked.slice(0, count)
  const pinned = new Set(places.values())
  const others = ranked.filter((doc) => !pinned.has(doc))
  let next = 0
  return Array.from({ length: count }, (_, place) => places.get(place) ?? others[next++])
}
