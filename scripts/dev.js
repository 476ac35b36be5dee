// Next.js reloads the pages itself; a change to the server rebuilds its bundle and restarts it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import path from 'node:path'
import { root } from './lib/run.js'
import { buildServer, install, serverBundleOptions } from './lib/steps.js'

await install()
await buildServer()
// The watcher overwrites the bundle, so its stamp would still vouch for it after an edit has been taken back.
rmSync(path.join(root, 'dist/.endcap-stamp'))

let server

async function stopServer() {
  if (!server || server.exitCode !== null || server.signalCode !== null) return
  server.kill()
  await once(server, 'exit')
}

async function restartServer({ errors }) {
  if (errors.length > 0) return
  await stopServer()
  const args = ['--enable-source-maps', 'bin/endcap.js', 'serve', '--demo', ...process.argv.slice(2)]
  server = spawn(process.execPath, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'development' },
  })
}

const { context } = await import('esbuild')
const bundler = await context({
  ...serverBundleOptions(),
  plugins: [{ name: 'restart', setup: (build) => build.onEnd(restartServer) }],
})
await bundler.watch()

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => Promise.all([stopServer(), bundler.dispose()]))
}
