import { execFile } from 'node:child_process'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import type { Actor } from '@/server/auth/roles'
import { packageRoot } from '@/server/package-root'
import { openServices, type Services } from '@/server/services'
import { writeCatalog } from './catalog'
import { timed } from './measure'
import { readQueries, STOP_WORDS } from './queries'

export interface BenchOptions {
  /** The folder of public data sets. */
  data: string
  products: number
  queries?: number
  /** For whatever a part makes. */
  work: string
}

/** The default export of a `NAME.bench.ts`. */
export type Part = (bench: Bench) => Promise<void>

export const ENDCAP_BIN: string = path.join(packageRoot, 'bin/endcap.js')

export const BENCH_ACTOR: Actor = { id: 'bench', name: 'Benchmark', role: 'admin' }

const execute = promisify(execFile)

export function openBenchServices(dataDir: string): Promise<Services> {
  return openServices({ dataDir, logLevel: 'warn' })
}

async function publishStopWords(dataDir: string): Promise<void> {
  const services = await openBenchServices(dataDir)
  await services.merchandising.config.import(BENCH_ACTOR, { stopWords: STOP_WORDS }, { publish: true })
  await services.close()
}

/** What the parts share. A catalog of one size is generated and imported only once, unless a part asks again. */
export class Bench {
  constructor(readonly options: BenchOptions) {}

  queries(): Promise<string[]> {
    return readQueries(this.options.data, this.options.queries)
  }

  /** A JSON Lines file of generated products. */
  async catalogFile(products: number = this.options.products): Promise<string> {
    const file = path.join(this.options.work, `catalog-${products}.jsonl`)
    if (!existsSync(file)) await writeCatalog(this.options.data, products, file)
    return file
  }

  /** A data folder with that file and the stop words, and how long `endcap import` took from start to searchable. */
  async imported(
    products: number = this.options.products,
    { afresh = false }: { afresh?: boolean } = {},
  ): Promise<{ dataDir: string; ms: number }> {
    const dataDir = path.join(this.options.work, `data-${products}`)
    const note = `${dataDir}.ms`
    if (afresh || !existsSync(note)) {
      const file = await this.catalogFile(products)
      rmSync(dataDir, { recursive: true, force: true })
      const env = { ...process.env, DATABASE_URL: '', SOLR_URL: '' }
      const ms = await timed(() => execute(process.execPath, [ENDCAP_BIN, 'import', file, '--data', dataDir], { env }))
      await publishStopWords(dataDir)
      writeFileSync(note, String(ms))
    }
    return { dataDir, ms: Number(readFileSync(note, 'utf8')) }
  }

  /** Runs `NAME.child.ts` in a process of its own, so that it has a heap to itself. See `answerParent`. */
  async inChild<Result>(name: string, input: unknown): Promise<Result> {
    const file = path.join(packageRoot, 'node_modules/.cache/bench', `${name}.child.js`)
    const running = execute(process.execPath, ['--expose-gc', '--max-old-space-size=8192', file])
    running.child.stdin?.end(JSON.stringify(input))
    return JSON.parse((await running).stdout) as Result
  }
}
