import { defineConfig } from 'vitest/config'
import unitTests from '../vitest.config.ts'

export default defineConfig({
  ...unitTests,
  test: {
    ...unitTests.test,
    projects: undefined,
    include: ['cluster/**/*.test.ts'],
    // The files share one cluster, and one of them kills a node of it.
    fileParallelism: false,
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
})
