import type { EndcapResult } from './contestants/endcap.child'
import type { Bench } from './support/bench'
import { duration, megabytes, printTable, printTargets, type Target, times } from './support/report'
import { withServer } from './support/server'

const FACTOR = 10
const SHOPPERS = 4
const MOST_GROWTH = 12

type Run = EndcapResult & { importMs: number; dataDir: string }

/** Ten times the catalog, against the catalog itself. */
export default async function measureScale(bench: Bench): Promise<void> {
  const queries = await bench.queries()
  const sizes = [bench.options.products, bench.options.products * FACTOR]
  const measure = async (size: number): Promise<Run> => {
    const { dataDir, ms } = await bench.imported(size, { afresh: true })
    return { ...(await bench.inChild<EndcapResult>('endcap', { source: dataDir, queries })), importMs: ms, dataDir }
  }
  // The small one's few seconds can fall in a fast or a slow spell, so it runs on both sides of the large one.
  const [before, large, after] = [await measure(sizes[0]), await measure(sizes[1]), await measure(sizes[0])]
  const served = await withServer(large.dataDir, async (server) => {
    // Several at once, so that the server starts its search threads.
    const shop = async (): Promise<void> => {
      for (const q of queries) await server.get(`/api/v1/search?${new URLSearchParams({ q })}`)
    }
    await Promise.all(Array.from({ length: SHOPPERS }, shop))
    return { readyMs: server.readyMs, resident: await server.residentBytes() }
  })

  const measures: [string, (run: Run) => number][] = [
    ['Median', (run) => run.median],
    ['p99', (run) => run.p99],
    ['Median with default settings', (run) => run.byDefault.median],
    ['Build', (run) => run.buildMs],
    ['From file to searchable', (run) => run.importMs],
  ]
  printTable(
    ['Products', ...measures.map(([name]) => name), 'Index memory'],
    [before, large, after].map((run) => [
      sizes[run === large ? 1 : 0].toLocaleString('en'),
      ...measures.map(([, of]) => duration(of(run))),
      megabytes(run.bytes),
    ]),
  )
  printTargets([
    ...measures.map(([name, of]): Target => {
      const growth = of(large) / ((of(before) + of(after)) / 2)
      return [`${name}, growth`, times(growth), times(MOST_GROWTH), growth <= MOST_GROWTH]
    }),
    ['Resident while serving', megabytes(served.resident), '2,000 MB', served.resident < 2e9],
    ['From start to ready', duration(served.readyMs), '5 s', served.readyMs < 5000],
  ])
}
