// The service tests, to be run again on PostgreSQL.
import { unitTests } from '../vitest.config.ts'

/** These use no database, or only to load a shop. A site's SQL is tested under profiles. */
const SAME_ON_BOTH = ['server/{engine,files}/**', 'server/search/*.test.ts', 'server/search/!(profiles)/**']

export default unitTests('server/**/*.test.ts', SAME_ON_BOTH)
