import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { compileFunction } from 'node:vm'
import { isMainThread } from 'node:worker_threads'
import type { BuildFailure, BuildOptions } from 'esbuild'
import * as sdk from '@/sdk'
import { EndcapError, messageOf } from '@/server/errors'
import { packageRoot } from '@/server/package-root'

export type ModuleExports = Record<string, unknown>

export interface CompiledModule {
  code: string
  /** False once the file, or any file that it imports, has changed. */
  isCurrent(): boolean
}

const loaded = new Map<string, { compiled: CompiledModule; exports: ModuleExports }>()
let compiling = 0

function stampOf(files: readonly string[]): string {
  return files
    .map((file) => statSync(file, { throwIfNoEntry: false }))
    .map((stats) => `${stats?.mtimeMs}:${stats?.size}`)
    .join()
}

/** Bundles a site's TypeScript or JavaScript file with the files that it imports. */
export async function compileModule(file: string, options: BuildOptions): Promise<CompiledModule> {
  const { build, stop } = await import('esbuild')
  const folder = path.dirname(file)
  compiling++
  try {
    const { outputFiles, metafile } = await build({
      ...options,
      entryPoints: [file],
      absWorkingDir: folder,
      bundle: true,
      write: false,
      metafile: true,
      logLevel: 'silent',
      // A tsconfig.json near the file must not redirect `endcap` to a second copy.
      tsconfigRaw: { compilerOptions: { jsx: 'react-jsx' } },
    })
    const inputs = Object.keys(metafile.inputs).map((input) => path.resolve(folder, input))
    const stamp = stampOf(inputs)
    return { code: outputFiles[0].text, isCurrent: () => stampOf(inputs) === stamp }
  } catch (error) {
    const first = (error as Partial<BuildFailure>).errors?.[0]
    const at = first?.location
    const place = at ? `${path.resolve(folder, at.file)}:${at.line}:${at.column + 1}` : file
    throw new EndcapError('invalid_configuration', `${place}: ${first?.text ?? messageOf(error)}`)
  } finally {
    // esbuild runs as a child process, which nobody reaps if it outlives the thread that started it.
    if (--compiling === 0 && !isMainThread) await stop()
  }
}

/** `endcap` is the running copy. Other packages are the site's own, or else those that Endcap installs. */
function requireFrom(file: string): (id: string) => unknown {
  const siteRequire = createRequire(file)
  const paths = [path.dirname(file), packageRoot]
  return (id) => (id === 'endcap' ? sdk : siteRequire(siteRequire.resolve(id, { paths })))
}

/** Runs a site's server-side module, and runs it again after it has been edited. */
export async function loadModule(file: string): Promise<ModuleExports> {
  const known = loaded.get(file)
  if (known?.compiled.isCurrent()) return known.exports

  // CommonJS, because Node never frees an imported ES module and each edit would leak one.
  const compiled = await compileModule(file, {
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    packages: 'external',
  })
  const instance = { exports: {} as ModuleExports }
  try {
    const run = compileFunction(compiled.code, ['module', 'exports', 'require'], { filename: file })
    run(instance, instance.exports, requireFrom(file))
  } catch (error) {
    throw new EndcapError('invalid_configuration', `${file} failed while loading: ${messageOf(error)}`)
  }
  loaded.set(file, { compiled, exports: instance.exports })
  return instance.exports
}
