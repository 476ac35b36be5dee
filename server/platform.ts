import { mkdirSync } from 'node:fs'
import type { Logger } from 'pino'
import { Database } from '@/server/db/database'
import { RevisionWatcher } from '@/server/db/revisions'
import { sqliteFileOf } from '@/server/db/sqlite-file'
import { EndcapError, messageOf } from '@/server/errors'
import { type LoggedError, openLog } from '@/server/operations/log'
import { Site } from '@/server/site/site'
import { StoreDirectory } from '@/server/stores/store-directory'

/** Plain data, so that it can be handed to a worker thread. */
export interface Settings {
  /** Absolute. All state lives here. */
  dataDir: string
  /** Absolute. Overlays the shipped site folder. */
  siteDir?: string
  /** Selects PostgreSQL. The data folder then holds only what can be rebuilt, and each process may have its own. */
  databaseUrl?: string
  /** Selects Solr, whose indexes all processes then share. */
  solrUrl?: string
  /** Nothing of this installation is to be kept: in Solr it takes a name of its own, and removes what it made. */
  isTemporary?: boolean
  logLevel: string
}

/** What every service stands on. A worker thread opens its own. */
export interface Platform {
  settings: Settings
  log: Logger
  /** The latest first. */
  recentErrors: LoggedError[]
  db: Database
  revisions: RevisionWatcher
  site: Site
  stores: StoreDirectory
}

export async function openPlatform(settings: Settings): Promise<Platform> {
  const { log, recentErrors } = openLog(settings.logLevel)
  const site = new Site(settings.siteDir)
  try {
    mkdirSync(settings.dataDir, { recursive: true, mode: 0o700 })
  } catch (error) {
    throw new EndcapError('invalid_configuration', `The data folder cannot be created: ${messageOf(error)}`)
  }
  const db = settings.databaseUrl
    ? await Database.connect(settings.databaseUrl)
    : Database.open(sqliteFileOf(settings.dataDir))
  const revisions = new RevisionWatcher(db, log)
  return { settings, log, recentErrors, db, revisions, site, stores: await StoreDirectory.open(db, revisions) }
}

export async function closePlatform({ revisions, db }: Platform): Promise<void> {
  await revisions.stop()
  await db.close()
}
