import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client'
import type { IndexStatus } from '@/server/indexing/index-status'
import type { Services } from '@/server/services'
import { reportSystem } from './system-report'

export const METRICS_TYPE: string = Registry.PROMETHEUS_CONTENT_TYPE

const INDEX_GAUGES: [name: string, help: string, valueOf: (index: IndexStatus) => number][] = [
  ['documents', 'Documents that an index serves.', (index) => index.documents],
  ['bytes', 'Size of an index.', (index) => index.bytes],
  ['pending_changes', 'Changes in the database that an index does not serve yet.', (index) => index.pendingChanges],
  ['built_timestamp_seconds', 'When an index was last built in full.', (index) => index.builtAt.getTime() / 1000],
]

let processMetrics: Registry | undefined

/** In Prometheus's text format. Node's own figures are gathered from the first call on. */
export async function renderMetrics(services: Services): Promise<string> {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) })
  const { indexes, cache, searchThreads } = await reportSystem(services)
  const registry = new Registry()
  const named = (name: string, help: string) => ({ name: `endcap_${name}`, help, registers: [registry] })

  registry.registerMetric(services.requests.durations)
  for (const [name, help, valueOf] of INDEX_GAUGES) {
    const gauge = new Gauge({ ...named(`index_${name}`, help), labelNames: ['index', 'catalog', 'locale'] })
    for (const index of indexes)
      gauge.set({ index: index.name, catalog: index.catalogId, locale: index.locale ?? '' }, valueOf(index))
  }
  new Gauge(named('index_failing', '1 while the indexes cannot follow the catalog or the schema.')).set(
    services.indexes.fault() ? 1 : 0,
  )
  const release = new Gauge({ ...named('release', 'The number of the live release.'), labelNames: ['store'] })
  for (const { id } of services.stores.list()) release.set({ store: id }, services.merchandising.live(id).release ?? 0)
  new Gauge(named('cache_bytes', 'Size of the response cache.')).set(cache.bytes)
  new Counter(named('cache_hits_total', 'Answers that came from the response cache.')).inc(cache.hits)
  new Counter(named('cache_misses_total', 'Answers that had to be worked out.')).inc(cache.misses)
  new Gauge(named('search_threads', 'Threads that answer shoppers beside the main one.')).set(searchThreads.running)
  new Counter(named('search_thread_requests_total', 'Requests that were given to them.')).inc(searchThreads.given)
  return Registry.merge([processMetrics, registry]).metrics()
}
