import { statSync } from 'node:fs'
import type { Logger } from 'pino'
import { messageOf } from '@/server/errors'
import type { Site } from '@/server/site/site'
import { loadConfiguration, PROFILES_FILE, type SearchConfiguration, STATEMENTS_FILE } from './configuration'
import { EXTENSIONS_FOLDER } from './link-parts'

const CHECK_INTERVAL_MS = 1000

/** The site's search files, read again when they change. After a broken edit, the last good ones stay in use. */
export class LiveConfiguration {
  private good: SearchConfiguration | undefined
  private failure: unknown
  private stamp = ''
  private goodStamp: string | undefined
  private checkedAt = -Infinity
  private checking: Promise<SearchConfiguration> | undefined

  constructor(
    private readonly site: Site,
    private readonly log: Logger,
  ) {}

  /** Names the files that are in use. Undefined when they are no longer those on disk, which are faulty. */
  get version(): string | undefined {
    return this.goodStamp === this.stamp ? this.stamp : undefined
  }

  /** Looks at the files at most once a second, and so needs no watcher or timer. Rejects until they first load. */
  current(): SearchConfiguration | Promise<SearchConfiguration> {
    if (this.good && performance.now() - this.checkedAt < CHECK_INTERVAL_MS) return this.good
    return this.refresh()
  }

  /** Looks at the files now. */
  refresh(): Promise<SearchConfiguration> {
    return (this.checking ??= this.check().finally(() => (this.checking = undefined)))
  }

  private async check(): Promise<SearchConfiguration> {
    this.checkedAt = performance.now()
    try {
      const stamp = this.stampFiles()
      if (stamp !== this.stamp) {
        this.stamp = stamp
        this.good = await loadConfiguration(this.site)
        this.goodStamp = stamp
        for (const warning of this.good.warnings) this.log.warn(warning)
      }
    } catch (error) {
      this.failure = error
      if (this.good) this.log.error(`Search keeps its last good configuration. ${messageOf(error)}`)
    }
    if (!this.good) throw this.failure
    return this.good
  }

  private stampFiles(): string {
    return [PROFILES_FILE, STATEMENTS_FILE, ...this.site.list(EXTENSIONS_FOLDER)]
      .flatMap((name) => this.site.findAll(name))
      .map((file) => {
        const stats = statSync(file, { throwIfNoEntry: false })
        return `${file}:${stats?.mtimeMs}:${stats?.size}`
      })
      .join()
  }
}
