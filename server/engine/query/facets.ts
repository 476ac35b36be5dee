import { CATEGORY_FIELD, categoryPath } from '../categories'
import { Column } from '../index/column'
import { growable32 } from '../index/growable'
import type { FacetRequest, NumberRange } from '../plan'
import type { FacetCounts } from '../result'
import type { Snapshot } from '../snapshot'
import { countValues, eachValue, isUniform } from './counting'
import type { Selection } from './selection'

type Request<Type> = Extract<FacetRequest, { type: Type }>

function valueFacet(snapshot: Snapshot, request: Request<'values'>, selection: Selection): FacetCounts {
  const { key, limit, order, include } = request
  const column = snapshot.column(request.field)
  if (!column) return { key, type: 'values', values: include.map((value) => ({ value, count: 0 })), truncated: false }
  const tally = countValues(snapshot, column, selection)
  const { present, counts } = tally
  const byCount = order === 'count'
  const compare = (a: number, b: number): number => (byCount ? counts[b] - counts[a] : 0) || a - b
  const shown = byCount ? tally.commonest(limit) : Array.from(present.sort().subarray(0, limit))
  // A value with no products is given back as it was asked for, so that nothing is told of products not selected.
  const absent: typeof include = []
  for (const value of include) {
    const ordinal = column.ordinalOf(value)
    if (counts[ordinal] > 0 && !shown.includes(ordinal)) shown.push(ordinal)
    if (counts[ordinal] === 0 && !absent.includes(value)) absent.push(value)
  }
  if (include.length > 0) shown.sort(compare)
  const values = shown.map((ordinal) => ({ value: column.value(ordinal), count: counts[ordinal] }))
  for (const value of absent) values.push({ value, count: 0 })
  return { key, type: 'values', values, truncated: present.length > shown.length }
}

/** Between two neighbouring bounds of any of some ranges, every number is in the same ones: that is a stretch. */
interface Stretches {
  /** By ordinal. */
  stretchOf: Uint16Array
  rangesOf: number[][]
}

/** Configured ranges are the same array from search to search. */
const knownStretches = new WeakMap<Column, WeakMap<readonly NumberRange[], Stretches>>()

function stretchesOf(column: Column, ranges: readonly NumberRange[]): Stretches {
  let known = knownStretches.get(column)
  if (!known) knownStretches.set(column, (known = new WeakMap()))
  let stretches = known.get(ranges)
  if (stretches) return stretches
  const bounds = ranges.map((range) => column.ordinalsIn(range))
  const edges = [...new Set([1, ...bounds.flat()])].sort((a, b) => a - b)
  stretches = { stretchOf: new Uint16Array(column.parts.numbers.length + 1), rangesOf: edges.map(() => []) }
  for (const [stretch, edge] of edges.entries()) {
    stretches.stretchOf.fill(stretch, edge, edges[stretch + 1])
    for (let at = 0; at < bounds.length; at++) {
      if (bounds[at][0] <= edge && edge < bounds[at][1]) stretches.rangesOf[stretch].push(at)
    }
  }
  known.set(ranges, stretches)
  return stretches
}

interface RangeTally {
  counts: number[]
  /** Ordinals. `most` is 0 when no product has a number. */
  least: number
  most: number
}

/** For a column in which each product has at most one value. */
function tallySingles(
  { rowStarts }: Snapshot,
  column: Column,
  docs: Uint32Array,
  { stretchOf, rangesOf }: Stretches,
  tally: RangeTally,
): void {
  const cells = column.cells()
  const inStretch = rangesOf.map(() => 0)
  let { least, most } = tally
  for (let at = 0; at < docs.length; at++) {
    const ordinal = cells[rowStarts === undefined ? docs[at] : rowStarts[docs[at]]]
    if (ordinal === 0 || ordinal >= stretchOf.length) continue
    inStretch[stretchOf[ordinal]]++
    if (ordinal < least) least = ordinal
    if (ordinal > most) most = ordinal
  }
  inStretch.forEach((count, stretch) => {
    if (count > 0) for (const range of rangesOf[stretch]) tally.counts[range] += count
  })
  tally.least = least
  tally.most = most
}

function rangeFacet(snapshot: Snapshot, { key, field, ranges }: Request<'ranges'>, selection: Selection): FacetCounts {
  const column = snapshot.column(field)
  const counts = ranges.map(() => 0)
  if (!column || selection.docs.length === 0) return { key, type: 'ranges', counts }
  const { numbers, listItems } = column.parts
  const stretches = stretchesOf(column, ranges)
  const tally = { counts, least: numbers.length, most: 0 }
  if (isUniform(snapshot, column) && listItems.length === 0)
    tallySingles(snapshot, column, selection.docs, stretches, tally)
  else {
    const countedFor = ranges.map(() => 0)
    eachValue(snapshot, column, selection, (product, ordinal) => {
      if (ordinal > numbers.length) return
      tally.least = Math.min(tally.least, ordinal)
      tally.most = Math.max(tally.most, ordinal)
      for (const range of stretches.rangesOf[stretches.stretchOf[ordinal]]) {
        if (countedFor[range] !== product) counts[range]++
        countedFor[range] = product
      }
    })
  }
  return tally.most === 0
    ? { key, type: 'ranges', counts }
    : { key, type: 'ranges', counts, min: numbers[tally.least - 1], max: numbers[tally.most - 1] }
}

interface CategoryLevels {
  /** By ordinal. */
  paths: (readonly string[])[]
  /** By depth: the column with the deeper categories left out of each product's list. */
  toDepth: Map<number, Column>
}

const knownLevels = new WeakMap<Column, CategoryLevels>()

function levelsOf(column: Column): CategoryLevels {
  let levels = knownLevels.get(column)
  if (levels) return levels
  // One string for each name, so that grouping paths by it compares no text.
  const names = new Map<string, string>()
  const shared = (name: string): string => names.get(name) ?? (names.set(name, name), name)
  const pathAt = (_: unknown, at: number): string[] =>
    at === 0 ? [] : categoryPath(String(column.value(at))).map(shared)
  levels = { paths: Array.from({ length: column.valueCount + 1 }, pathAt), toDepth: new Map() }
  knownLevels.set(column, levels)
  return levels
}

function cutToDepth(column: Column, { paths, toDepth }: CategoryLevels, depth: number): Column {
  let cut = toDepth.get(depth)
  if (cut) return cut
  const { listStarts, listItems } = column.parts
  const [starts, items] = [new Uint32Array(listStarts.length), growable32()]
  for (let list = 0; list < listStarts.length - 1; list++) {
    for (let at = listStarts[list]; at < listStarts[list + 1]; at++) {
      if (paths[listItems[at]].length <= depth) items.push(listItems[at])
    }
    starts[list + 1] = items.length
  }
  cut = new Column({ ...column.parts, listStarts: starts, listItems: items.finish() })
  toDepth.set(depth, cut)
  return cut
}

function categoryFacet(snapshot: Snapshot, { key, depth }: Request<'categories'>, selection: Selection): FacetCounts {
  const column = snapshot.column(CATEGORY_FIELD)
  if (!column || depth < 1) return { key, type: 'categories', categories: [] }
  const levels = levelsOf(column)
  const { present, counts } = countValues(snapshot, cutToDepth(column, levels, depth), selection)
  const categories: { path: readonly string[]; count: number }[] = []
  present.sort()
  for (let at = 0; at < present.length; at++) {
    categories.push({ path: levels.paths[present[at]], count: counts[present[at]] })
  }
  return { key, type: 'categories', categories }
}

export function countFacet(snapshot: Snapshot, request: FacetRequest, selection: Selection): FacetCounts {
  switch (request.type) {
    case 'values':
      return valueFacet(snapshot, request, selection)
    case 'ranges':
      return rangeFacet(snapshot, request, selection)
    case 'categories':
      return categoryFacet(snapshot, request, selection)
  }
}
