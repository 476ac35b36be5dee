// Storefront routes that only read, and so can be answered by any thread.
import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http'
import type { Services } from '@/server/services'
import { type Exchange, readBody, type Route, sendReply } from './route'

/** A request apart from its connection. */
export interface Question {
  request: { headers: IncomingHttpHeaders }
  url: URL
  services: Services
  body?: Uint8Array
}

export interface Reply {
  status: number
  headers?: OutgoingHttpHeaders
  /** JSON. */
  body?: Uint8Array
}

interface Definition extends Pick<Route, 'method' | 'path' | 'only' | 'perMinute'> {
  /** Without it, no body is read. */
  maxBodyBytes?: number
  /** For what needs more than the product indexes, which are all that other threads have. */
  needsMainThread?(url: URL): boolean
  answer(question: Question): Promise<Reply>
}

export type ReadingRoute = Route & Pick<Definition, 'answer'>

/** A question as it goes to another thread. */
export interface ReadingJob {
  route: string
  href: string
  headers: IncomingHttpHeaders
  body: Uint8Array | undefined
}

export function nameOfRoute({ method, path }: Pick<Route, 'method' | 'path'>): string {
  return `${method} ${path}`
}

export function readingRoute({ maxBodyBytes, needsMainThread, ...reading }: Definition): ReadingRoute {
  const route = nameOfRoute(reading)
  async function handle({ request, response, url, services }: Exchange): Promise<void> {
    const body = maxBodyBytes === undefined ? undefined : await readBody(request, maxBodyBytes)
    const job = (): ReadingJob => ({ route, href: url.href, headers: request.headers, body })
    const offered = needsMainThread?.(url) ? undefined : services.searchThreads.offer<Reply>(job)
    sendReply(response, (offered && (await offered)) ?? (await reading.answer({ request, url, services, body })))
  }
  return { ...reading, access: 'storefront', handle }
}
