// The steps from a fresh clone to a built product. Each is skipped when its inputs are unchanged.
// Only Node's own modules are imported at the top, because this file runs before the install.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { compileKernels, KERNEL_OUTPUT, KERNEL_SOURCES } from './kernels.js'
import { toPostgresSchema } from './postgres-schema.js'
import { root, run, runTool } from './run.js'

function filesUnder(input) {
  const full = path.join(root, input)
  if (!existsSync(full)) return []
  if (!statSync(full).isDirectory()) return [input]
  return readdirSync(full)
    .sort()
    .flatMap((name) => filesUnder(path.join(input, name)))
}

function fingerprint(inputs, salt) {
  const hash = createHash('sha256').update(salt)
  for (const file of inputs.flatMap(filesUnder)) {
    if (!/\.test\.tsx?$/.test(file)) hash.update(file).update(readFileSync(path.join(root, file)))
  }
  return hash.digest('hex')
}

/** The stamp lives inside the output, so deleting the output repeats the step. */
export async function step({ title, inputs, output, salt = '' }, work) {
  const stamp = path.join(root, output, '.endcap-stamp')
  const current = fingerprint(inputs, salt)
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return
  console.error(`${title}...`)
  rmSync(stamp, { force: true })
  await work()
  mkdirSync(path.dirname(stamp), { recursive: true })
  writeFileSync(stamp, current)
}

/** Set while our own steps install, which build afterwards only what they need. */
export const INSTALLING = 'ENDCAP_INSTALLING'

export const SERVER_INPUTS = ['server', 'dialog', 'xml', 'sdk', 'scripts/lib', 'package-lock.json']

export function install() {
  // The SQLite addon only loads in the Node version it was compiled for.
  const salt = process.versions.modules
  return step({ title: 'Installing packages', inputs: ['package-lock.json'], output: 'node_modules', salt }, () => {
    const npm = (...args) =>
      run('npm', args, { shell: process.platform === 'win32', env: { JOBS: 'max', [INSTALLING]: '1' } })
    // Unlike `npm ci`, this keeps packages that are already there, the compiled addon among them.
    npm('install', '--include=dev', '--no-save', '--no-audit', '--no-fund')
    if (!sqliteLoads()) npm('rebuild', 'better-sqlite3')
  })
}

function sqliteLoads() {
  try {
    const Sqlite = createRequire(import.meta.url)('better-sqlite3')
    new Sqlite(':memory:').close()
    return true
  } catch {
    return false
  }
}

function generateFrom(schemaFolder) {
  // `generate` never runs the schema engine, but tries to download it unless this names an existing file.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath }
  runTool('prisma', ['generate', '--schema', schemaFolder, '--no-hints'], { env })
}

function generateClient() {
  const inputs = ['prisma/schema', 'package-lock.json', 'scripts/lib/postgres-schema.js']
  const output = 'server/db/generated'
  return step({ title: 'Generating the database clients', inputs, output }, () => {
    rmSync(path.join(root, output), { recursive: true, force: true })
    generateFrom('prisma/schema')
    const derived = path.join(root, output, 'postgresql-schema')
    mkdirSync(derived)
    for (const file of filesUnder('prisma/schema')) {
      const content = toPostgresSchema(readFileSync(path.join(root, file), 'utf8'), '../postgresql')
      writeFileSync(path.join(derived, path.basename(file)), content)
    }
    generateFrom(derived)
  })
}

/** The command line, what the package exports, and one bundle for each `NAME.worker.ts`. */
export function serverBundleOptions() {
  const workers = filesUnder('server').filter((file) => file.endsWith('.worker.ts'))
  return {
    absWorkingDir: root,
    entryPoints: [
      { in: 'server/cli/main.ts', out: 'cli' },
      { in: 'sdk/index.ts', out: 'sdk' },
      { in: 'sdk/playwright.ts', out: 'playwright' },
      ...workers.map((file) => ({ in: file, out: path.basename(file, '.ts') })),
    ],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    packages: 'external',
    sourcemap: true,
    logLevel: 'warning',
  }
}

export async function buildServer() {
  await generateClient()
  const inputs = [KERNEL_SOURCES, 'package-lock.json', 'scripts/lib/kernels.js']
  await step({ title: "Compiling the engine's kernels", inputs, output: KERNEL_OUTPUT }, compileKernels)
  await step({ title: 'Building the server', inputs: SERVER_INPUTS, output: 'dist' }, async () => {
    const { build } = await import('esbuild')
    rmSync(path.join(root, 'dist'), { recursive: true, force: true })
    await build(serverBundleOptions())
  })
}

export function buildConsole() {
  const inputs = ['app', 'components', 'dialog', 'xml', 'next.config.ts', 'postcss.config.js', 'package-lock.json']
  return step({ title: 'Building the console', inputs, output: '.next' }, () =>
    runTool('next', ['build'], { env: { NODE_ENV: 'production' } }),
  )
}

export async function buildAll() {
  await install()
  await buildServer()
  await buildConsole()
}
