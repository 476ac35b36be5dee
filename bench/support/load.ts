import { cpus } from 'node:os'
import { setTimeout } from 'node:timers/promises'
import { Connection } from './connection'
import { type Latency, latencyOf } from './measure'

export interface Throughput extends Latency {
  perSecond: number
}

const CONNECTIONS = 8
const TURNS = 15
const TURN_SECONDS = 2
const SETTLING_STEP_MS = 250
const LONGEST_SETTLING_MS = 15_000

interface Run {
  times: number[]
  ms: number
}

/** Keeps every connection busy for so long, going round the addresses. Answers are read whole, but not parsed. */
async function runLoad(urls: readonly string[], seconds: number, next: number = 0): Promise<Run> {
  const addresses = urls.map((url) => new URL(url))
  const servers = [...new Map(addresses.map((address) => [address.host, address])).values()]
  const times: number[] = []
  const start = performance.now()
  const keepAsking = async (): Promise<void> => {
    const connections = new Map(servers.map((server) => [server.host, new Connection(server)]))
    try {
      for (let asked = performance.now(); asked < start + seconds * 1000; asked = performance.now()) {
        const address = addresses[next++ % addresses.length]
        await connections.get(address.host)!.get(address)
        times.push(performance.now() - asked)
      }
    } finally {
      await Promise.all([...connections.values()].map((connection) => connection.close()))
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking))
  return { times, ms: performance.now() - start }
}

function busyMs(): number {
  return cpus().reduce((sum, { times: { user, nice, sys } }) => sum + user + nice + sys, 0)
}

/** A JVM goes on compiling after its turn, on a core that the next contestant needs. Returns how long that took. */
async function untilQuiet(): Promise<number> {
  for (let waited = 0; waited < LONGEST_SETTLING_MS; waited += SETTLING_STEP_MS) {
    const before = busyMs()
    await setTimeout(SETTLING_STEP_MS)
    if (busyMs() - before < SETTLING_STEP_MS / 4) return waited
  }
  return LONGEST_SETTLING_MS
}

/** Until two rounds running are no faster than the best before them, and leave nothing to compile. */
async function warmUp(urls: readonly string[]): Promise<void> {
  for (let round = 0, steady = 0, best = 0; round < 40 && (round < 4 || steady < 2); round++) {
    const { times, ms } = await runLoad(urls, 5)
    const isSettled = (await untilQuiet()) === 0
    steady = isSettled && times.length / ms < best * 1.02 ? steady + 1 : 0
    best = Math.max(best, times.length / ms)
  }
}

/** Each list of addresses is one contestant's. They take turns, so that a slow minute on the machine falls on all alike. */
export async function measureInTurns(contestants: readonly (readonly string[])[]): Promise<Throughput[]> {
  for (const urls of contestants) await warmUp(urls)
  const totals = contestants.map((): Run => ({ times: [], ms: 0 }))
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [at, urls] of contestants.entries()) {
      const { times, ms } = await runLoad(urls, TURN_SECONDS, totals[at].times.length)
      await untilQuiet()
      totals[at] = { times: totals[at].times.concat(times), ms: totals[at].ms + ms }
    }
  }
  return totals.map(({ times, ms }) => ({ ...latencyOf(times), perSecond: (times.length * 1000) / ms }))
}
