import { Connection } from './connection'
import { type Latency, latencyOf } from './measure'

export interface Throughput extends Latency {
  perSecond: number
}

const CONNECTIONS = 8
const TURNS = 6
const TURN_SECONDS = 3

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

/** Until a round is no faster than the best before it, which for a JVM takes a while. */
async function warmUp(urls: readonly string[]): Promise<void> {
  for (let round = 0, best = 0; round < 24; round++) {
    const { times, ms } = await runLoad(urls, 5)
    if (round >= 3 && times.length / ms < best * 1.02) return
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
      totals[at] = { times: totals[at].times.concat(times), ms: totals[at].ms + ms }
    }
  }
  return totals.map(({ times, ms }) => ({ ...latencyOf(times), perSecond: (times.length * 1000) / ms }))
}
