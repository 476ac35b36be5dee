// Every change to jobs and runs is made under `writeJobs`, so processes take turns and each sees what the last did.
import type { Database, Transaction } from '@/server/db/database'
import type { Job, JobRun, Lock } from '@/server/db/generated/client'
import { raiseRevision } from '@/server/db/revisions'
import { claimLock, heldLocks, removeDeadLocks } from './locks'
import { nextTime } from './timetable'

export const RUN_STATES = ['waiting', 'running', 'succeeded', 'failed', 'skipped', 'cancelled', 'interrupted'] as const
export type RunState = (typeof RUN_STATES)[number]

export const UNFINISHED = { in: ['waiting', 'running'] }
export const RUNS_KEPT = 200
const MOST_ATTEMPTS = 3
const RUN_LOCK = 'job-run:'

export type Work = Pick<JobRun, 'jobId' | 'name' | 'command' | 'parameters' | 'priority' | 'applicationType'>

export interface ClaimedRun {
  run: JobRun
  lock: Lock
}

export function writeJobs<Result>(db: Database, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return db.write(async (tx) => {
    await raiseRevision(tx, 'jobs')
    return work(tx)
  })
}

export function workOf(source: Job | JobRun): Work {
  const { name, command, parameters, priority, applicationType } = source
  return { jobId: 'jobId' in source ? source.jobId : source.id, name, command, parameters, priority, applicationType }
}

/** Adds a waiting run, and drops the oldest of the same job's history. */
export async function addRun(tx: Transaction, work: Work, rest: Partial<JobRun> = {}): Promise<JobRun> {
  const run = await tx.jobRun.create({ data: { ...work, state: 'waiting', queuedAt: new Date(), ...rest } })
  const ended = { jobId: work.jobId, command: work.command, endedAt: { not: null } }
  const newestDropped = await tx.jobRun.findFirst({ where: ended, orderBy: { id: 'desc' }, skip: RUNS_KEPT })
  if (newestDropped) await tx.jobRun.deleteMany({ where: { ...ended, id: { lte: newestDropped.id } } })
  return run
}

export function unfinishedRunOf(db: Transaction, jobId: string): Promise<JobRun | null> {
  return db.jobRun.findFirst({ where: { jobId, state: UNFINISHED } })
}

export function dueJobs(db: Transaction): Promise<Job[]> {
  return db.job.findMany({ where: { nextRunAt: { lte: new Date() } }, orderBy: { nextRunAt: 'asc' } })
}

/** However many times a job was missed while nothing ran, it runs once. */
export async function queueDueJobs(tx: Transaction, timeZone: string): Promise<void> {
  for (const job of await dueJobs(tx)) {
    const now = new Date()
    const earlier = await unfinishedRunOf(tx, job.id)
    const skipped = earlier && { state: 'skipped', endedAt: now, summary: `The run before was still ${earlier.state}.` }
    await addRun(tx, workOf(job), skipped ?? {})
    await tx.job.update({ where: { id: job.id }, data: { nextRunAt: nextTime(job, now, timeZone) } })
  }
}

/** The waiting runs for which their pools have room, best first. */
export function startableRuns(unfinished: readonly JobRun[], sizes: (pool: string) => number): JobRun[] {
  const used = new Map<string, number>()
  const takePlace = ({ applicationType: pool }: JobRun): boolean => {
    used.set(pool, (used.get(pool) ?? 0) + 1)
    return used.get(pool)! <= sizes(pool)
  }
  unfinished.filter((run) => run.state === 'running').forEach(takePlace)
  return unfinished
    .filter((run) => run.state === 'waiting')
    .sort((a, b) => b.priority - a.priority || a.id - b.id)
    .filter(takePlace)
}

export async function claimRun(tx: Transaction, id: number): Promise<ClaimedRun> {
  const { lock } = await claimLock(tx, RUN_LOCK + id)
  return { lock, run: await tx.jobRun.update({ where: { id }, data: { state: 'running', startedAt: new Date() } }) }
}

/** The runs that are marked as running, but whose process is dead. */
export async function orphansAmong(db: Transaction, unfinished: readonly JobRun[]): Promise<JobRun[]> {
  const running = unfinished.filter((run) => run.state === 'running')
  if (running.length === 0) return []
  const held = new Set((await heldLocks(db, RUN_LOCK)).map((lock) => lock.name))
  return running.filter((run) => !held.has(RUN_LOCK + run.id))
}

/** A job whose run was interrupted is queued again. One that keeps taking its process down is not, for ever. */
export async function endRun(tx: Transaction, id: number, state: RunState, summary: string): Promise<void> {
  const run = await tx.jobRun.findFirst({ where: { id, state: UNFINISHED } })
  if (!run) return
  await tx.jobRun.update({ where: { id }, data: { state, summary, endedAt: new Date(), step: '', progress: null } })
  if (state === 'interrupted' && run.jobId !== null && !run.cancelRequested && run.attempt < MOST_ATTEMPTS) {
    await addRun(tx, workOf(run), { attempt: run.attempt + 1, startedBy: run.startedBy })
  }
}

export async function endOrphans(tx: Transaction): Promise<void> {
  const orphans = await orphansAmong(tx, await tx.jobRun.findMany({ where: { state: 'running' } }))
  for (const { id } of orphans) await endRun(tx, id, 'interrupted', 'The process that ran it died.')
  await removeDeadLocks(tx)
}
