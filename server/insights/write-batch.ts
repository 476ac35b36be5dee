import { createHmac } from 'node:crypto'
import type { Transaction } from '@/server/db/database'
import { type ExperimentTraffic, NO_COUNTS, type Tally, type TrafficBatch } from './traffic-batch'
import { addTallies, addVisitors } from './traffic-sql'

/** Enough to tell paths apart by a fraction of a point. Later visitors get their path, and are not counted. */
const MOST_VISITORS = 250_000

/** A statement takes only so many parameters. */
const VISITORS_PER_STATEMENT = 500

const hasCounts = ({ searches, misses, clicks, orders, results }: Tally): boolean =>
  Boolean(searches || misses || clicks || orders || results)

async function writeExperiment(
  tx: Transaction,
  traffic: ExperimentTraffic,
  simulated: boolean,
  secret: string,
): Promise<void> {
  const { id: experimentId, ruleId, rule } = traffic.experiment
  const disguise = (visitor: string): string =>
    createHmac('sha256', secret).update(`${experimentId}\n${visitor}`).digest('base64url').slice(0, 16)

  // Before the arrivals, so that what a visitor did before meeting the rule is not credited to it.
  for (const goal of ['clicked', 'ordered'] as const) {
    const visitors = [...traffic[goal]].map(disguise)
    while (visitors.length > 0) {
      const visitor = { in: visitors.splice(-VISITORS_PER_STATEMENT) }
      await tx.experimentVisitor.updateMany({ where: { experimentId, visitor }, data: { [goal]: true } })
    }
  }
  if (traffic.arrivals.size === 0) return
  const create = { id: experimentId, storeId: traffic.storeId, ruleId, rule: JSON.stringify(rule) }
  await tx.experiment.upsert({ where: { id: experimentId }, create, update: {} })
  const room = MOST_VISITORS - (await tx.experimentVisitor.count({ where: { experimentId } }))
  const arrivals = [...traffic.arrivals]
    .slice(0, Math.max(0, room))
    .map(([visitor, arrival]) => ({ ...arrival, visitor: disguise(visitor) }))
  await addVisitors(tx, experimentId, arrivals, simulated)
}

/** `secret` keys the hash that stands for a visitor. */
export async function writeBatch(tx: Transaction, batch: TrafficBatch, secret: string): Promise<void> {
  const { simulated } = batch
  const tallies = [...batch.tallies.values()].filter(hasCounts)
  await addTallies(tx, tallies, simulated)
  // Half-typed words that an earlier batch stored, and this one has taken back.
  for (const { storeId, kind, day, locale, subject } of tallies.filter(({ searches }) => searches < 0)) {
    await tx.tally.deleteMany({ where: { storeId, kind, day, locale, simulated, subject, ...NO_COUNTS } })
  }
  for (const traffic of batch.experiments.values()) await writeExperiment(tx, traffic, simulated, secret)
}
