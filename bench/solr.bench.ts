import { availableParallelism } from 'node:os'
import { endcapSearchUrl } from './contestants/endcap-http'
import { loadSolr, solrSearchUrl } from './contestants/solr'
import type { Bench } from './support/bench'
import { readProducts } from './support/catalog'
import { measureInTurns, type Throughput } from './support/load'
import { duration, printTable, printTargets, type Target, times } from './support/report'
import { withServer } from './support/server'
import { withSolr } from './support/solr'

/** The first is what the peers are asked. With the second, half of the queries find so little that they are respelled. */
const MATCHES = ['any', 'all'] as const
const LEAST_RATIO = 2

function withServers<Result>(
  count: number,
  dataDir: string,
  work: (origins: string[]) => Promise<Result>,
): Promise<Result> {
  if (count === 0) return work([])
  return withServer(dataDir, ({ origin }) => withServers(count - 1, dataDir, (others) => work([origin, ...others])))
}

/** The embedded engine against Solr by itself, over HTTP. Only one of them is asked at a time. */
export default async function measureAgainstSolr(bench: Bench): Promise<void> {
  const queries = await bench.queries()
  const { dataDir } = await bench.imported()
  // Solr searches on every core, and one Endcap process on one.
  const counts = [...new Set([1, availableParallelism()])]
  const runs: Throughput[][] = []
  await withSolr(async (url) => {
    await loadSolr(url, readProducts(await bench.catalogFile()))
    await withServers(availableParallelism(), dataDir, async (origins) => {
      for (const match of MATCHES) {
        const onEndcap = (count: number): string[] =>
          queries.map((q, at) => endcapSearchUrl(origins[at % count], q, match))
        runs.push(await measureInTurns([...counts.map(onEndcap), queries.map((q) => solrSearchUrl(url, q, match))]))
      }
    })
  })
  const runsOf = (contestant: number): Throughput[] => runs.map((ofMatch) => ofMatch[contestant])
  const endcap = new Map(
    counts.map((count, at) => [`Endcap, ${count === 1 ? 'one process' : `${count} processes`}`, runsOf(at)]),
  )
  const solr = runsOf(counts.length)

  printTable(
    ['Words', '', 'Requests a second', 'Median', 'p99'],
    MATCHES.flatMap((match, at) =>
      [...endcap, ['Solr', solr] as const].map(([name, runs]) => {
        const { perSecond, median, p99 } = runs[at]
        return [match, name, perSecond.toFixed(0), duration(median), duration(p99)]
      }),
    ),
  )
  printTargets(
    MATCHES.flatMap((match, at) =>
      [...endcap].map(([name, runs]): Target => {
        const [ratio, tail] = [runs[at].perSecond / solr[at].perSecond, runs[at].p99 / solr[at].p99]
        const measured = `${times(ratio)} Solr's rate, ${times(tail)} its p99`
        return [
          `${name}, ${match} words`,
          measured,
          `${times(LEAST_RATIO)}, under 1x`,
          ratio >= LEAST_RATIO && tail < 1,
        ]
      }),
    ),
  )
}
