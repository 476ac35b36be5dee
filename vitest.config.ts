import './scripts/lib/forget-settings.js'
import type { ViteUserConfig } from 'vitest/config'

const root = import.meta.dirname

export const resolve = {
  // Spelled out because tsconfig.json's paths do not reach the tests, which it excludes.
  alias: [
    { find: /^@\//, replacement: `${root}/` },
    { find: /^endcap$/, replacement: `${root}/sdk/index.ts` },
    { find: /^endcap\//, replacement: `${root}/sdk/` },
  ],
}

export const globalSetup = ['scripts/lib/vitest-setup.js']

/** For a hung test only: speed is shown by the benchmarks. */
const LIMITS = { testTimeout: 120_000, hookTimeout: 120_000 }

/** The first is by far the longest, so it must start early. The second starts Next.js, which patches globals. */
const APART = ['server/operations/crashes.test.ts', 'server/http/access.test.ts']

/** Loading the services takes longer than most files' tests, so all files but those `APART` share a process. */
export function unitTests(pattern: string, exclude: string[]): ViteUserConfig {
  const shared = { include: [pattern], exclude: [...exclude, ...APART], isolate: false }
  return {
    test: {
      // They start in the order of their names.
      projects: [
        { resolve, test: { name: 'apart', include: APART, ...LIMITS } },
        { resolve, test: { name: 'shared', ...shared, ...LIMITS } },
      ],
      globalSetup,
      // The default leaves one core idle, which halves the speed of a two-core machine.
      maxWorkers: '100%',
    },
  }
}

export default unitTests('**/*.test.{ts,tsx}', ['node_modules', '.next', 'dist', 'data', 'cluster'])
