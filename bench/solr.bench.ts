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

/** They show whether the contestants did like work. */
interface Answers {
  meanMatches: number
  meanBytes: number
}

async function readAnswers(urls: readonly string[]): Promise<Answers> {
  let [matches, bytes] = [0, 0]
  for (const url of urls) {
    const json = await (await fetch(url)).text()
    const { total, response } = JSON.parse(json) as { total?: number; response?: { numFound: number } }
    matches += total ?? response?.numFound ?? NaN
    bytes += Buffer.byteLength(json)
  }
  return { meanMatches: matches / urls.length, meanBytes: bytes / urls.length }
}

/** The embedded engine against Solr by itself, over HTTP. Only one of them is asked at a time. */
export default async function measureAgainstSolr(bench: Bench): Promise<void> {
  const queries = await bench.queries()
  const { dataDir } = await bench.imported()
  const runs = new Map<string, Map<string, Throughput & Answers>>()
  const compare = async (solr: string, endcap: string, alone: string): Promise<void> => {
    for (const match of MATCHES) {
      const contestants = Object.entries<(q: string) => string>({
        [SOLR]: (q) => solrSearchUrl(solr, q, match),
        [ENDCAP]: (q) => endcapSearchUrl(endcap, q, match),
        'Endcap, on one thread': (q) => endcapSearchUrl(alone, q, match),
      })
      const urls = contestants.map(([, urlOf]) => queries.map(urlOf))
      const measured = await measureInTurns(urls)
      const byName = new Map<string, Throughput & Answers>()
      for (const [at, [name]] of contestants.entries())
        byName.set(name, { ...measured[at], ...(await readAnswers(urls[at])) })
      runs.set(match, byName)
    }
  }
  await withSolr(async (solr) => {
    await loadSolr(solr, readProducts(await bench.catalogFile()))
    await withServer(dataDir, ({ origin }) =>
      withServer(dataDir, (alone) => compare(solr, origin, alone.origin), { ENDCAP_THREADS: '1' }),
    )
  })

  printTable(
    ['Words', '', 'Requests a second', 'Median', 'p99', 'Mean matches', 'Mean answer'],
    [...runs].flatMap(([match, byName]) =>
      [...byName].map(([name, { perSecond, median, p99, meanMatches, meanBytes }]) => [
        match,
        name,
        perSecond.toFixed(0),
        duration(median),
        duration(p99),
        meanMatches.toFixed(0),
        `${(meanBytes / 1000).toFixed(0)} kB`,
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
