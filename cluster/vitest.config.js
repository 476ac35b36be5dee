import { defineConfig } from 'vitest/config'
import { globalSetup, resolve } from '../vitest.config.ts'

export default defineConfig({
  resolve,
  test: {
    globalSetup,
    include: ['cluster/**/*.test.ts'],
    // The files share one cluster, and one of them kills a node of it.
    fileParallelism: false,
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
})
