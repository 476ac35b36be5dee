import { Agent, get } from 'node:http'
import { type Latency, latencyOf } from './measure'

export interface Throughput extends Latency {
  perSecond: number
}

const CONNECTIONS = 8

/** Keeps every connection busy for so long, going round the addresses. Answers are read whole, but not parsed. */
async function measureLoad(urls: readonly string[], seconds: number): Promise<Throughput> {
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS })
  const ask = (url: string): Promise<void> =>
    new Promise((resolve, reject) => {
      get(url, { agent }, (response) => {
        if (response.statusCode !== 200) reject(new Error(`${url} answered ${response.statusCode}.`))
        response.on('end', resolve).on('error', reject).resume()
      }).on('error', reject)
    })
  const times: number[] = []
  const start = performance.now()
  let next = 0
  const keepAsking = async (): Promise<void> => {
    for (let asked = performance.now(); asked < start + seconds * 1000; asked = performance.now()) {
      await ask(urls[next++ % urls.length])
      times.push(performance.now() - asked)
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking)).finally(() => agent.destroy())
  return { ...latencyOf(times), perSecond: (times.length * 1000) / (performance.now() - start) }
}

/** Warms up until a round is no faster than the best before it, which for a JVM takes a while, and then measures. */
export async function measureWarm(urls: readonly string[]): Promise<Throughput> {
  let best = 0
  for (let round = 0; round < 24; round++) {
    const { perSecond } = await measureLoad(urls, 5)
    if (round >= 3 && perSecond < best * 1.02) break
    best = Math.max(best, perSecond)
  }
  return measureLoad(urls, 10)
}
