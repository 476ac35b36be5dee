// What the main thread and a search thread say to each other.
import type { CacheStatistics } from '@/server/caches/response-cache'
import { EndcapError, type ErrorCode, type FieldProblem, messageOf } from '@/server/errors'
import type { IndexesCopy } from '@/server/indexing/index-copy'
import type { ReportedSearch } from '@/server/insights/insights-service'
import type { LoggedError } from '@/server/operations/log'
import type { Settings } from '@/server/platform'

export interface ThreadInput {
  settings: Settings
  /** In shared memory: how many jobs the thread has begun. */
  begun: Int32Array
}

export type Request =
  /** `indexes` is absent when they are as they were. */
  { type: 'catchUp'; indexes?: IndexesCopy } | { type: 'job'; job: unknown }

export interface Failure {
  code?: ErrorCode
  message: string
  problems?: readonly FieldProblem[]
  stack?: string
}

export interface Outcome {
  /** Why the thread can do no more. The main one takes the job back. */
  unfit?: string
  result?: unknown
  failure?: Failure
}

export type Message =
  | { type: 'done'; id: number; outcome: Outcome; searches: ReportedSearch[] }
  | { type: 'report'; cache: CacheStatistics; errors: LoggedError[] }

export function failureOf(error: unknown): Failure {
  if (error instanceof EndcapError) return { code: error.code, message: error.message, problems: error.problems }
  return { message: messageOf(error), stack: error instanceof Error ? error.stack : undefined }
}

export function errorOf({ code, message, problems, stack }: Failure): Error {
  return code ? new EndcapError(code, message, problems) : Object.assign(new Error(message), { stack })
}
