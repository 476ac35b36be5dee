import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { type Command, InvalidArgumentError } from 'commander'
import { COMMAND_LINE } from '@/server/auth/roles'
import { EndcapError } from '@/server/errors'
import { DEPTH, evaluate, evaluateTypos, type Ranker } from '@/server/search/evaluation/evaluate'
import type { GradedQuery, JudgedSet } from '@/server/search/evaluation/judged-set'
import type { Services } from '@/server/services'
import { printable, withServices } from './context'

interface EvalFlags {
  json?: boolean
  draft?: boolean
  typos?: boolean
  profile?: string
  store?: string
  locale?: string
  min?: number
}

const WORST_LISTED = 5

function parseScore(text: string): number {
  if (!/^(0?\.\d+|[01](\.0*)?)$/.test(text)) throw new InvalidArgumentError('Give a number from 0 to 1.')
  return Number(text)
}

async function score(services: Services, judged: readonly GradedQuery[], flags: EvalFlags): Promise<void> {
  const { profile, store: storeId, locale, min = 0 } = flags
  await services.indexes.refresh()
  const rank: Ranker = async (q) => {
    const request = { q, profile, pageSize: DEPTH, facets: [], highlight: false }
    const { hits } = await services.search.search(request, {
      shopper: { storeId, locale },
      source: flags.draft ? 'draft' : 'live',
    })
    return hits.map(({ id }) => id)
  }
  const result = await evaluate(judged, rank)
  const typos = flags.typos
    ? await evaluateTypos(
        judged.map(({ query }) => query),
        rank,
      )
    : undefined

  if (flags.json) console.log(JSON.stringify({ ...result, typos }))
  else {
    const skipped = result.skipped > 0 ? ` (${result.skipped} more have no relevant product)` : ''
    console.log(`nDCG@${DEPTH} ${result.ndcg.toFixed(3)} over ${result.queries.length} queries${skipped}`)
    if (typos)
      console.log(`${typos.misspellings} misspellings keep ${(typos.overlap * 100).toFixed(1)}% of the top ${DEPTH}`)
    console.log('Worst queries:')
    for (const { query, ndcg } of result.queries.slice(0, WORST_LISTED))
      console.log(`  ${ndcg.toFixed(3)}  ${printable(query)}`)
  }
  if (result.ndcg < min) throw new EndcapError('conflict', `nDCG@${DEPTH} is ${result.ndcg.toFixed(4)}, below ${min}.`)
}

/** Leaves the data folder as it is. */
async function scoreOwnProducts({ settings }: Services, file: string, set: JudgedSet, flags: EvalFlags): Promise<void> {
  const { openServices } = await import('@/server/services')
  const { importCatalog } = await import('@/server/catalog/import/importer')
  console.error(`The catalog has none of the judged products, so ${file} is searched in a temporary index.`)
  const dataDir = mkdtempSync(path.join(tmpdir(), 'endcap-eval-'))
  const services = await openServices({ ...settings, dataDir, databaseUrl: undefined, isTemporary: true })
  try {
    await importCatalog(services, COMMAND_LINE, [{ name: file, path: path.resolve(file) }], {})
    await score(services, set.queries, flags)
  } finally {
    await services.close()
    rmSync(dataDir, { recursive: true, force: true })
  }
}

async function run(services: Services, folder: string | undefined, flags: EvalFlags): Promise<void> {
  const { readJudgedSet } = await import('@/server/search/evaluation/judged-set')
  const set: JudgedSet =
    folder === undefined
      ? { queries: await services.insights.judgedQueries({ storeId: flags.store }) }
      : await readJudgedSet(folder)
  for (const warning of set.warnings ?? []) console.error(`warning: ${warning}`)
  if (set.queries.length === 0) {
    throw new EndcapError(
      'invalid_input',
      "There are no judged queries. Grade results in the preview, or name a set's folder.",
    )
  }
  const ids = [...new Set(set.queries.flatMap(({ grades }) => [...grades.keys()]))]
  const missing = ids.length - (await services.catalog.lookUp(ids)).size
  if (set.productsFile && missing === ids.length) return scoreOwnProducts(services, set.productsFile, set, flags)
  if (missing > 0) console.error(`warning: ${missing} of the ${ids.length} judged products are not in the catalog.`)
  return score(services, set.queries, flags)
}

export function addEvalCommand(program: Command): void {
  program
    .command('eval [folder]')
    .description("score search against a folder's queries.tsv and qrels.tsv, or the queries graded in the console")
    .option('--json', "print every query's score")
    .option('--typos', 'also measure how much of the top results a misspelling keeps')
    .option('--min <score>', 'fail when nDCG is below this', parseScore)
    .option('--draft', 'use the draft in place of the live release')
    .option('--profile <name>', 'a profile of wc-search.xml')
    .option('--store <id>', 'the store')
    .option('--locale <locale>', 'the language, such as de_DE')
    .action((folder: string | undefined, flags: EvalFlags, command: Command) =>
      withServices(command, (services) => run(services, folder, flags)),
    )
}
