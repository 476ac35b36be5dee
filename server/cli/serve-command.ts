import { availableParallelism } from 'node:os'
import { type Command, InvalidArgumentError, Option } from 'commander'
import type { Services } from '@/server/services'
import { stopRequested, withServices } from './context'

interface ServeOptions {
  port: number
  host: string
  url?: URL
  demo?: boolean
  jobs: boolean
  threads: number
}

export const DEFAULT_PORT = 3000
const LINGER_MS = 200

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.')
  return Number(text)
}

/** An estimate: beyond this, the main thread cannot take in requests as fast as the others answer them. */
const DEFAULT_MOST_THREADS = 6

function parseThreads(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > 64)
    throw new InvalidArgumentError('Give a number from 1 to 64.')
  return Number(text)
}

function parseUrl(text: string): URL {
  const url = URL.parse(text)
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname !== '/') {
    throw new InvalidArgumentError('Give an address with no path, such as https://search.example.com.')
  }
  return url
}

export function publicUrlOption(): Option {
  return new Option('--url <address>', 'where browsers reach the console').env('ENDCAP_URL').argParser(parseUrl)
}

async function serve(services: Services, { port, host, url, jobs, demo, threads }: ServeOptions): Promise<void> {
  const stopped = stopRequested()
  const { surviveStrayErrors } = await import('@/server/operations/log')
  surviveStrayErrors(services.log)
  const sample = demo ? await import('@/server/sample/sample-shop') : undefined
  // Before the server listens, so that it never reports an empty shop as ready.
  await sample?.loadSampleShop(services)
  const { startServer } = await import('@/server/http/server')
  const server = await startServer(services, { host, port, publicUrl: url, lingerMs: LINGER_MS })
  try {
    services.revisions.startPolling()
    await services.caches.follow()
    services.indexes.follow()
    // The console can still mend a catalog or a schema that cannot be indexed.
    await services.indexes.refresh().catch((error: unknown) => services.log.error({ err: error }, 'Indexing failed'))
    await sample
      ?.addSampleTraffic(services)
      .catch((error: unknown) => services.log.error({ err: error }, 'Simulating traffic failed'))
    services.searchThreads.allow(threads - 1)
    if (jobs) await services.scheduler.start()
    services.insights.traffic.keepTidy()

    const firstAdminLink = await services.users.createFirstAdminLink()
    console.log(`\nEndcap is serving at ${server.address}\n`)
    console.log(
      firstAdminLink
        ? `To sign in, create your admin account with this one-time link:\n\n  ${server.address}${firstAdminLink}\n`
        : 'Sign in there with your email and password. If you have lost them, see "endcap user --help".\n',
    )
    await stopped
  } finally {
    await server.close()
  }
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the console and the search API')
    .addOption(new Option('--port <n>', 'the port').env('PORT').default(DEFAULT_PORT).argParser(parsePort))
    .addOption(new Option('--host <h>', 'the address to listen on').env('ENDCAP_HOST').default('127.0.0.1'))
    .addOption(publicUrlOption())
    .addOption(
      new Option('--threads <n>', 'the most threads that answer shoppers at once')
        .env('ENDCAP_THREADS')
        .default(Math.min(availableParallelism(), DEFAULT_MOST_THREADS))
        .argParser(parseThreads),
    )
    .option('--demo', 'fill an empty data folder with the sample shop')
    .option('--no-jobs', 'leave scheduled jobs to "endcap jobs work"')
    .action(async (options: ServeOptions, command: Command) => {
      await withServices(command, (services) => serve(services, options))
      // Next.js leaves timers and watchers behind.
      process.exit(0)
    })
}
