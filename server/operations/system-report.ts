import { hostname } from 'node:os'
import { getHeapStatistics } from 'node:v8'
import type { CacheStatistics } from '@/server/caches/response-cache'
import type { IndexStatus } from '@/server/indexing/index-status'
import { packageVersion } from '@/server/package-root'
import type { Services } from '@/server/services'
import type { ThreadsReport } from '@/server/threads/search-threads'
import type { LoggedError } from './log'
import { SLOW_MS, type SlowRequest } from './request-monitor'

export interface SystemReport {
  host: string
  pid: number
  version: string
  nodeVersion: string
  database: string
  startedAt: Date
  memory: { resident: number; heapUsed: number; heapLimit: number; buffers: number }
  indexes: IndexStatus[]
  cache: CacheStatistics
  /** Beside the main one. */
  searchThreads: ThreadsReport
  slowMilliseconds: number
  slowSearches: readonly SlowRequest[]
  errors: readonly LoggedError[]
}

/** The state of this one process. */
export async function reportSystem(services: Services): Promise<SystemReport> {
  const { db, indexes, caches, requests, recentErrors, searchThreads } = services
  const { rss, heapUsed, arrayBuffers } = process.memoryUsage()
  return {
    host: hostname(),
    pid: process.pid,
    version: packageVersion(),
    nodeVersion: process.versions.node,
    database: db.dialect === 'sqlite' ? 'SQLite' : 'PostgreSQL',
    startedAt: new Date(performance.timeOrigin),
    memory: { resident: rss, heapUsed, heapLimit: getHeapStatistics().heap_size_limit, buffers: arrayBuffers },
    // This report is most wanted when the database or Solr is down.
    indexes: await indexes.status().catch(() => []),
    cache: searchThreads.withTheirCaches(caches.responses.statistics()),
    searchThreads: searchThreads.report(),
    slowMilliseconds: SLOW_MS,
    slowSearches: requests.slowSearches,
    errors: recentErrors,
  }
}
