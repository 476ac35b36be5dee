// A search thread's own side. It builds no index and writes nothing.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads'
import { messageOf } from '@/server/errors'
import type { EmbeddedIndexManager } from '@/server/indexing/embedded-index-manager'
import { IndexReceiver } from '@/server/indexing/index-copy'
import type { ReportedSearch } from '@/server/insights/insights-service'
import { surviveStrayErrors } from '@/server/operations/log'
import { openServices, type Services } from '@/server/services'
import { failureOf, type Message, type Outcome, type Request, type ThreadInput } from './messages'

const REPORT_INTERVAL_MS = 1000

export async function serveJobs<Job>(perform: (job: Job, services: Services) => Promise<object>): Promise<void> {
  const { settings, begun } = workerData as ThreadInput
  const port = parentPort as MessagePort
  const post = (message: Message): void => port.postMessage(message)
  const services = await openServices(settings)
  const { caches, insights, log, recentErrors, revisions, search } = services
  surviveStrayErrors(log)
  const receiver = new IndexReceiver(services.db)
  const searches: ReportedSearch[] = []
  insights.reportSearchesTo((reported) => searches.push(reported))

  async function outcomeOf(request: Request): Promise<Outcome> {
    if (request.type === 'job') {
      Atomics.add(begun, 0, 1)
      return { result: await perform(request.job as Job, services) }
    }
    if (request.indexes) (services.indexes as EmbeddedIndexManager).adopt(receiver.indexesIn(request.indexes))
    await revisions.check()
    await search.loadConfiguration()
    if (search.configurationVersion === undefined) return { unfit: "The site's search files are faulty." }
    caches.responses.clear()
    await search.checkReady()
    return {}
  }

  port.on('message', async ([id, request]: [number, Request]) => {
    const outcome = await outcomeOf(request).catch((error: unknown) => ({ failure: failureOf(error) }))
    const reported = searches.splice(0)
    try {
      if (receiver.hasMetDamage) throw new Error('A part of the search index is damaged.')
      post({ type: 'done', id, outcome, searches: reported })
    } catch (error) {
      post({ type: 'done', id, outcome: { unfit: messageOf(error) }, searches: [] })
    }
  })
  setInterval(
    () => post({ type: 'report', cache: caches.responses.statistics(), errors: recentErrors.splice(0) }),
    REPORT_INTERVAL_MS,
  )
}
