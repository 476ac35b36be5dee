// Solr's 200 does not prove that an update was applied. A node streams a batch's documents on to their leader, and
// when that stream fails it repeats only the first of them, and reports that one's success. So each product is marked
// with its delivery, and the marks are counted after the commit.
import { EndcapError } from '@/server/errors'
import type { Collections } from './collections'
import { LIVE, PRODUCTS } from './layout'
import { and, anyValue, term } from './syntax'

/** What was sent to one collection. */
export interface Delivery {
  collection: string
  mark: string
  /** How many products. */
  sent: number
  /** The ids of live products. */
  deleted: string[]
}

const IDS_PER_CHECK = 1000
const MOST_ATTEMPTS = 3

async function hasArrived(collections: Collections, { collection, mark, sent, deleted }: Delivery): Promise<boolean> {
  for (let at = 0; at < deleted.length; at += IDS_PER_CHECK) {
    const left = and([PRODUCTS, term('layer', LIVE), anyValue('product', deleted.slice(at, at + IDS_PER_CHECK))])
    if ((await collections.countOnLeaders(collection, left)) > 0) return false
  }
  return (await collections.countOnLeaders(collection, term('delivery', mark))) === sent
}

/** Repeats `sendAndCommit` until Solr shows all that it sent. */
export async function deliver<Sent extends { deliveries: Delivery[] }>(
  collections: Collections,
  sendAndCommit: () => Promise<Sent>,
  attempts: number = MOST_ATTEMPTS,
): Promise<Sent> {
  for (let made = 0; made < attempts; made++) {
    const sent = await sendAndCommit()
    const arrivals = await Promise.all(sent.deliveries.map((delivery) => hasArrived(collections, delivery)))
    if (!arrivals.includes(false)) return sent
  }
  throw new EndcapError('unavailable', 'Solr accepted products that it does not show, as when a node fails meanwhile.')
}
