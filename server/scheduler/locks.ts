import { randomUUID } from 'node:crypto'
import { readlinkSync } from 'node:fs'
import { hostname } from 'node:os'
import { setTimeout } from 'node:timers/promises'
import type { Transaction } from '@/server/db/database'
import type { Lock } from '@/server/db/generated/client'
import { EndcapError } from '@/server/errors'
import type { Platform } from '@/server/platform'

const LEASE_MS = 60_000
const RETRY_MS = 100
const RENEWAL_MS = 15_000
/** A process that can be seen to exist may only be waiting, behind a long write, to renew its lease. */
export const GRACE_MS = 10 * 60_000

function machineOf(host: string): string {
  try {
    // Containers can share a host name without sharing process ids.
    return `${host} ${readlinkSync('/proc/self/ns/pid')}`
  } catch {
    return host
  }
}

const THIS_PROCESS = { machine: machineOf(hostname()), host: hostname(), pid: process.pid }

function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

function isAlive({ machine, pid, expiresAt }: Lock): boolean {
  const overdue = Date.now() - expiresAt.getTime()
  return machine === THIS_PROCESS.machine ? overdue < GRACE_MS && processExists(pid) : overdue < 0
}

/** The locks whose names start with `prefix` and whose holders are alive. */
export async function heldLocks(db: Transaction, prefix: string): Promise<Lock[]> {
  return (await db.lock.findMany({ where: { name: { startsWith: prefix } } })).filter(isAlive)
}

/** Takes the lock within `tx`, unless a living holder has it. Once `tx` has committed, make a `Lease` of a taken one. */
export async function claimLock(tx: Transaction, name: string, note = ''): Promise<{ taken: boolean; lock: Lock }> {
  const now = Date.now()
  const times = { acquiredAt: new Date(now), expiresAt: new Date(now + LEASE_MS) }
  const mine = { name, note, holder: randomUUID(), ...THIS_PROCESS, ...times }
  // The update changes nothing, but holds the row until the transaction ends.
  const lock = await tx.lock.upsert({ where: { name }, create: mine, update: { name } })
  if (lock.holder === mine.holder) return { taken: true, lock }
  if (isAlive(lock)) return { taken: false, lock }
  return { taken: true, lock: await tx.lock.update({ where: { name }, data: mine }) }
}

/** Most names are used once, so nobody would ever take over what a dead holder left. */
export async function removeDeadLocks(tx: Transaction): Promise<void> {
  const dead = (await tx.lock.findMany()).filter((lock) => !isAlive(lock))
  for (const { name, holder, expiresAt } of dead) await tx.lock.deleteMany({ where: { name, holder, expiresAt } })
}

export class LockHeldError extends EndcapError {
  constructor(subject: string, { host, pid, acquiredAt }: Lock) {
    super('conflict', `${subject} is already running, in process ${pid} on ${host} since ${acquiredAt.toISOString()}.`)
  }
}

/** A lock that this process holds, and renews until it is released. */
export class Lease {
  private readonly loss = new AbortController()
  private readonly timer: NodeJS.Timeout
  private readonly key: { name: string; holder: string }

  constructor(
    private readonly platform: Pick<Platform, 'db' | 'log'>,
    { name, holder }: Lock,
  ) {
    this.key = { name, holder }
    this.timer = setInterval(() => {
      this.renew().catch((error: unknown) => platform.log.warn({ err: error, name }, 'Could not renew a lock'))
    }, RENEWAL_MS).unref()
  }

  /** Never waits: throws `LockHeldError`, which says that `subject` is already running. */
  static async take(platform: Pick<Platform, 'db' | 'log'>, name: string, subject: string, note = ''): Promise<Lease> {
    // Read first, because the holder may be in the middle of a long write.
    const held = await platform.db.read.lock.findUnique({ where: { name } })
    if (held && isAlive(held)) throw new LockHeldError(subject, held)
    const { taken, lock } = await platform.db.write((tx) => claimLock(tx, name, note))
    if (!taken) throw new LockHeldError(subject, lock)
    return new Lease(platform, lock)
  }

  /** Aborts when another process has judged this one dead. */
  get lost(): AbortSignal {
    return this.loss.signal
  }

  async renew(note?: string): Promise<void> {
    const { count } = await this.platform.db.write((tx) =>
      tx.lock.updateMany({ where: this.key, data: { note, expiresAt: new Date(Date.now() + LEASE_MS) } }),
    )
    if (count > 0) return
    clearInterval(this.timer)
    this.loss.abort(new EndcapError('conflict', 'The lock expired while this process was not responding.'))
  }

  async release(): Promise<void> {
    clearInterval(this.timer)
    await this.platform.db.write((tx) => tx.lock.deleteMany({ where: this.key }))
  }
}

/** Waits for whoever holds the lock, and tells `work` whether it had to. */
export async function withLockInTurn<Result>(
  platform: Pick<Platform, 'db' | 'log'>,
  name: string,
  signal: AbortSignal | undefined,
  work: (hasWaited: boolean) => Promise<Result>,
): Promise<Result> {
  for (let hasWaited = false; ; hasWaited = true) {
    const lease = await Lease.take(platform, name, name).catch((error: unknown) => {
      if (!(error instanceof LockHeldError)) throw error
    })
    if (lease) return work(hasWaited).finally(() => lease.release())
    await setTimeout(RETRY_MS, undefined, { signal })
  }
}

/** Tells other processes that this one is alive, and what it has to say, even after it was once taken for dead. */
export class Presence {
  private lease: Lease | undefined
  private note: string | undefined

  constructor(
    private readonly platform: Pick<Platform, 'db' | 'log'>,
    private readonly prefix: string,
  ) {}

  /** Writes only when something has changed. Calls must not overlap. */
  async announce(note: string): Promise<void> {
    if (this.lease && note !== this.note) await this.lease.renew(note)
    if (!this.lease || this.lease.lost.aborted) {
      this.lease = await Lease.take(this.platform, this.prefix + randomUUID(), 'This process', note)
    }
    this.note = note
  }

  async withdraw(): Promise<void> {
    await this.lease?.release()
    this.lease = undefined
  }
}
