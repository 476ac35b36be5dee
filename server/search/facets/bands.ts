import type { NumberRange } from '@/server/engine/plan'

/** Adjacent ranges between edges, open at both ends. A value on an edge is in the band above it. */
export function bandsBetween(edges: readonly number[]): NumberRange[] {
  return Array.from({ length: edges.length + 1 }, (_, index) => ({
    min: edges[index - 1],
    max: edges[index],
    excludeMax: index < edges.length,
  }))
}

/** Round numbers, from which the edges of fitted bands are chosen. */
const LADDER: readonly number[] = [
  1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 250, 300, 400, 500, 750, 1000, 1500, 2000, 3000, 5000, 7500,
  10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000,
]

export const LADDER_BANDS: readonly NumberRange[] = bandsBetween(LADDER)

/** Joins the ladder's bands, given their counts, into at most `most` that hold about as many products each. */
export function fitBands(counts: readonly number[], most: number): { edges: number[]; counts: number[] } {
  const fitted = { edges: [] as number[], counts: [0] }
  let left = counts.reduce((sum, count) => sum + count, 0)
  counts.forEach((count, index) => {
    if (count === 0) return
    const held = fitted.counts[fitted.counts.length - 1]
    const bandsLeft = most - fitted.counts.length + 1
    if (held > 0 && bandsLeft > 1 && held + count / 2 > (held + left) / bandsLeft) {
      fitted.edges.push(LADDER[index - 1])
      fitted.counts.push(count)
    } else fitted.counts[fitted.counts.length - 1] += count
    left -= count
  })
  return fitted
}
