// The service tests, to be run again on PostgreSQL.
import { defineConfig } from 'vitest/config'
import { testProjects } from '../scripts/lib/test-projects.js'
import unitTests from '../vitest.config.ts'

/** These use no database, or only to load a shop. A site's SQL is tested under profiles. */
const SAME_ON_BOTH = ['server/{engine,files}/**', 'server/search/*.test.ts', 'server/search/!(profiles)/**']

export default defineConfig({
  ...unitTests,
  test: { ...unitTests.test, projects: testProjects('server/**/*.test.ts', SAME_ON_BOTH) },
})
