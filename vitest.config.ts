import './scripts/lib/forget-settings.js'
import { defineConfig } from 'vitest/config'
import { testProjects } from './scripts/lib/test-projects.js'

const root = import.meta.dirname

export default defineConfig({
  resolve: {
    // Spelled out because tsconfig.json's paths do not reach the tests, which it excludes.
    alias: [
      { find: /^@\//, replacement: `${root}/` },
      { find: /^endcap$/, replacement: `${root}/sdk/index.ts` },
      { find: /^endcap\//, replacement: `${root}/sdk/` },
    ],
  },
  test: {
    projects: testProjects('**/*.test.{ts,tsx}', ['node_modules', '.next', 'dist', 'data', 'cluster']),
    globalSetup: ['scripts/lib/vitest-setup.js'],
    // The default leaves one core idle, which halves the speed of a two-core machine.
    maxWorkers: '100%',
    // Limits for a hung test only: speed is shown by the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
