import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import path from 'node:path'

export const root = path.resolve(import.meta.dirname, '../..')

/** Runs a program in the project's folder, and ends this process with its status if it fails. */
export function run(program, args, { env, ...options } = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1', ...env },
    ...options,
  })
  if (error) throw error
  if (status !== 0) process.exit(status ?? 1)
}

/** Runs an installed package's command through Node itself, which needs no shell on any platform. */
export function runTool(packageName, args, options) {
  const folder = path.join(root, 'node_modules', packageName)
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'))
  const script = typeof bin === 'string' ? bin : Object.values(bin)[0]
  run(process.execPath, [path.join(folder, script), ...args], options)
}

/** Runs series of package.json's scripts side by side. If any fails, this process ends once they all have. */
export async function runScriptsTogether(...series) {
  const options = { cwd: root, stdio: 'inherit', shell: process.platform === 'win32' }
  const passes = async ([script, ...later]) => {
    const [status] = await once(spawn('npm', ['run', script], options), 'exit')
    return status === 0 && (later.length === 0 || passes(later))
  }
  if ((await Promise.all(series.map(passes))).includes(false)) process.exit(1)
}
