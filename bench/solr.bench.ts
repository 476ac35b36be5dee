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

const SOLR = 'Solr'
const ENDCAP = 'Endcap'

/** The embedded engine against Solr by itself, over HTTP. Only one of them is asked at a time. */
export default async function measureAgainstSolr(bench: Bench): Promise<void> {
  const queries = await bench.queries()
  const { dataDir } = await bench.imported()
  const runs = new Map<string, Map<string, Throughput>>()
  const compare = async (solr: string, endcap: string, alone: string): Promise<void> => {
    for (const match of MATCHES) {
      const contestants = Object.entries<(q: string) => string>({
        [SOLR]: (q) => solrSearchUrl(solr, q, match),
        [ENDCAP]: (q) => endcapSearchUrl(endcap, q, match),
        'Endcap, on one thread': (q) => endcapSearchUrl(alone, q, match),
      })
      const measured = await measureInTurns(contestants.map(([, urlOf]) => queries.map(urlOf)))
      runs.set(match, new Map(contestants.map(([name], at) => [name, measured[at]])))
    }
  }
  await withSolr(async (solr) => {
    await loadSolr(solr, readProducts(await bench.catalogFile()))
    await withServer(dataDir, ({ origin }) =>
      withServer(dataDir, (alone) => compare(solr, origin, alone.origin), { ENDCAP_THREADS: '1' }),
    )
  })

  printTable(
    ['Words', '', 'Requests a second', 'Median', 'p99'],
    [...runs].flatMap(([match, byName]) =>
      [...byName].map(([name, { perSecond, median, p99 }]) => [
        match,
        name,
        perSecond.toFixed(0),
        duration(median),
        duration(p99),
      ]),
    ),
  )
  printTargets(
    [...runs].map(([match, byName]): Target => {
      const [endcap, solr] = [byName.get(ENDCAP), byName.get(SOLR)] as Throughput[]
      const [ratio, tail] = [endcap.perSecond / solr.perSecond, endcap.p99 / solr.p99]
      const measured = `${times(ratio)} Solr's rate, ${times(tail)} its p99`
      return [`Matching ${match} words`, measured, `${times(LEAST_RATIO)}, under 1x`, ratio >= LEAST_RATIO && tail < 1]
    }),
  )
}
