import { execFile } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { openServices } from '@/server/services'
import { endcapSearchUrl } from './contestants/endcap-http'
import { type Bench, ENDCAP_BIN } from './support/bench'
import { JUDGED_SETS } from './support/catalog'
import { measureInTurns } from './support/load'
import { timed } from './support/measure'
import { duration, megabytes, printTable, printTargets, type Target } from './support/report'
import { withServer } from './support/server'
import { withSolr } from './support/solr'

const MOST_LOSS = 0.02

async function endcap(solrUrl: string, ...args: string[]): Promise<string> {
  const env = { ...process.env, DATABASE_URL: '', SOLR_URL: solrUrl }
  return (await promisify(execFile)(process.execPath, [ENDCAP_BIN, ...args], { env, maxBuffer: 2 ** 26 })).stdout
}

async function compareRelevance(bench: Bench, url: string, set: string): Promise<Target> {
  const scoreOn = async (solrUrl: string): Promise<number> =>
    (JSON.parse(await endcap(solrUrl, 'eval', path.join(bench.options.data, set), '--json')) as { ndcg: number }).ndcg
  const [embedded, solr] = [await scoreOn(''), await scoreOn(url)]
  const target = `${embedded.toFixed(3)} ± ${MOST_LOSS}`
  return [`nDCG@10 on ${set}`, solr.toFixed(3), target, Math.abs(solr - embedded) <= MOST_LOSS]
}

/** Endcap with SOLR_URL set: what one Solr node gives, for the sizing guide, and whether it ranks as well. */
export default function measureSolrBackend(bench: Bench): Promise<void> {
  return withSolr(async (url) => {
    const solrUrl = `${url}?timeout=60`
    const dataDir = path.join(bench.options.work, 'data-on-solr')
    rmSync(dataDir, { recursive: true, force: true })
    cpSync((await bench.imported()).dataDir, dataDir, { recursive: true })
    const services = await openServices({ dataDir, solrUrl, logLevel: 'warn' })
    const buildMs = await timed(() => services.indexes.refresh())
    const [{ bytes }] = await services.indexes.status()
    await services.close()

    const queries = await bench.queries()
    const [load] = await withServer(
      dataDir,
      ({ origin }) => measureInTurns([queries.map((q) => endcapSearchUrl(origin, q, 'auto'))]),
      { SOLR_URL: solrUrl },
    )
    printTable(
      ['Full build', 'Index on disk', 'Requests a second', 'Median', 'p99'],
      [[duration(buildMs), megabytes(bytes), load.perSecond.toFixed(0), duration(load.median), duration(load.p99)]],
    )
    const targets: Target[] = []
    for (const set of JUDGED_SETS) targets.push(await compareRelevance(bench, solrUrl, set))
    printTargets(targets)
  })
}
