import { setImmediate } from 'node:timers/promises'
import type { Services } from '@/server/services'

export interface Latency {
  median: number
  p99: number
}

const WARM_UP_MS = 4000

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export function latencyOf(times: readonly number[]): Latency {
  const sorted = times.toSorted((a, b) => a - b)
  const at = (share: number): number => sorted[Math.ceil(sorted.length * share) - 1]
  return { median: at(0.5), p99: at(0.99) }
}

/** Warms up for a few seconds, then times each query once. The event loop turns between queries, as in a server. */
export async function measureLatency(
  queries: string[],
  warmUp: string[],
  run: (query: string) => unknown,
): Promise<Latency> {
  for (let index = 0, end = performance.now() + WARM_UP_MS; performance.now() < end; index++) {
    await run(warmUp[index % warmUp.length])
  }
  const times: number[] = []
  for (const query of queries) {
    times.push(await timed(() => run(query)))
    await setImmediate()
  }
  return latencyOf(times)
}

/** Each search is timed from the end of the one before, so whatever else holds up the thread counts against it. */
export async function searchUntil(services: Services, queries: string[], isOver: () => boolean): Promise<number[]> {
  const waits: number[] = []
  while (!isOver()) {
    const q = queries[waits.length % queries.length]
    waits.push(await timed(() => setImmediate().then(() => services.search.search({ q }))))
  }
  return waits
}

/** The bytes in use on the heap, in unshared buffers and in WebAssembly memories, once all garbage is gone. */
export async function memoryInUse(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.()
    await setImmediate()
  }
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}
