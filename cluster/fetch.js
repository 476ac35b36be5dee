// Installs what run.js would find missing. It needs no npm package, so it can run while those are being installed.
import { installPostgres } from './harness/postgres.js'
import { installJava, installSolr } from './harness/solr.js'

await installPostgres()
await installJava()
await installSolr()
