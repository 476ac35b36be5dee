import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { root, runTool } from './run.js'

export const KERNEL_SOURCES = 'server/engine/kernels/assembly'
export const KERNEL_OUTPUT = 'server/engine/kernels/generated'

/** The binary is wrapped in a module, so that it is found wherever the engine is bundled or run. */
export function compileKernels() {
  mkdirSync(path.join(root, KERNEL_OUTPUT), { recursive: true })
  const binary = path.join(root, KERNEL_OUTPUT, 'kernels.wasm')
  const flags = '-O3 --runtime stub --noAssert --importMemory --noExportMemory --zeroFilledMemory'.split(' ')
  runTool('assemblyscript', [`${KERNEL_SOURCES}/index.ts`, '--outFile', binary, ...flags])
  const wrapped = `export const KERNELS_BASE64: string = '${readFileSync(binary, 'base64')}'\n`
  writeFileSync(path.join(root, KERNEL_OUTPUT, 'binary.ts'), wrapped)
  rmSync(binary)
}
