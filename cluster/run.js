// Runs the tests that need real servers. With --serve, it only starts the servers, and keeps them until Ctrl+C.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { root } from '../scripts/lib/run.js'
import { buildServer, install } from '../scripts/lib/steps.js'
import { installPostgres, startPostgres } from './harness/postgres.js'
import { installJava, installSolr, startSolr } from './harness/solr.js'

const { values: flags, positionals: files } = parseArgs({
  options: { serve: { type: 'boolean' } },
  allowPositionals: true,
})

await install()
await buildServer()
await installPostgres()
await installJava()

// From here on there are servers to stop, so a signal must not end this process at once.
const interruption = new AbortController()
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort())

async function vitest(args, env) {
  if (interruption.signal.aborted) return void (process.exitCode = 1)
  const script = path.join(root, 'node_modules/vitest/vitest.mjs')
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } }
  const child = spawn(process.execPath, [script, 'run', ...args], options)
  interruption.signal.addEventListener('abort', () => child.kill())
  const [status] = await once(child, 'exit')
  if (status !== 0) process.exitCode = 1
}

const postgres = await startPostgres()
// Solr is fetched and started while the service tests run. A failure is reported where it is awaited.
const starting = installSolr().then(() => startSolr())
starting.catch(() => {})
try {
  const onPostgres = { ENDCAP_TEST_POSTGRES: postgres.url }
  if (!flags.serve && files.length === 0) await vitest(['--config', 'cluster/services.config.js'], onPostgres)
  const solr = await starting
  const env = { ...onPostgres, ENDCAP_TEST_SOLR: solr.url, ENDCAP_TEST_SOLR_PID_FILE: solr.pidFile }
  if (!flags.serve) await vitest(['--config', 'cluster/vitest.config.js', ...files], env)
  else {
    for (const [name, value] of Object.entries(env)) console.log(`export ${name}='${value}'`)
    if (!interruption.signal.aborted) await once(interruption.signal, 'abort')
  }
} finally {
  await postgres.stop()
  await (await starting.catch(() => undefined))?.stop()
}
