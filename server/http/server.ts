import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as pause } from 'node:timers/promises'
import { openSessions } from '@/server/auth/sessions'
import { EndcapError, messageOf } from '@/server/errors'
import type { Services } from '@/server/services'
import { algoliaRoutes } from './algolia/routes'
import { catalogRoutes } from './catalog-routes'
import { commerceRoutes } from './commerce/routes'
import { consoleApiRoutes } from './console-api'
import { dialogRoutes } from './dialog-routes'
import { refuseCrossSiteWrite, requireApiKey, requireSession } from './guards'
import { indexRoutes } from './index-routes'
import { operationsRoutes } from './operations-routes'
import { createPages } from './pages'
import { type Exchange, type Route, sendJson } from './route'
import { restRoutes } from './rest-routes'
import { sampleRoutes } from './sample-routes'
import { sendError } from './send-error'
import { StorefrontGate } from './storefront/gate'
import { type StorefrontSettings, storefrontSettingsOf } from './storefront/settings'
import { solrRoutes } from './solr-routes'
import { storefrontRoutes } from './storefront-routes'

export interface ServerOptions {
  host: string
  /** 0 takes any free port. */
  port: number
  /** Where browsers reach the console, when that is through a proxy. */
  publicUrl?: URL
  /** By default, from the environment. */
  storefront?: StorefrontSettings
  /** How long `close` leaves idle connections open, so that a client's next request is not cut off as it is sent. */
  lingerMs?: number
}

export interface RunningServer {
  /** Where to open the console, without a closing slash. */
  address: string
  /** Lets the requests under way finish first. */
  close(): Promise<void>
}

const DRAIN_LIMIT_MS = 10_000

export const routes: readonly Route[] = [
  ...storefrontRoutes,
  ...algoliaRoutes,
  // Before the site's own services, which take the rest of /wcs/resources.
  ...commerceRoutes,
  ...catalogRoutes,
  ...indexRoutes,
  ...solrRoutes,
  ...dialogRoutes,
  ...restRoutes,
  ...sampleRoutes,
  ...operationsRoutes,
]

function servesPath({ path, only }: Route, pathname: string): boolean {
  if (only && !only.test(pathname)) return false
  return path.endsWith('/*') ? pathname.startsWith(path.slice(0, -1)) : pathname === path
}

async function listen(server: Server, { host, port }: ServerOptions): Promise<URL> {
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
    const cause = taken ? 'another program is using that port. Choose one with --port' : messageOf(error)
    throw new EndcapError('unavailable', `Cannot listen on ${host}:${port}: ${cause}.`)
  }
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host
  return new URL(`http://${name}:${(server.address() as AddressInfo).port}`)
}

/** Answers every API itself, which is many times faster than going through Next.js, and passes pages on to it. */
export async function startServer(services: Services, options: ServerOptions): Promise<RunningServer> {
  const gate = new StorefrontGate(options.storefront ?? storefrontSettingsOf(process.env))
  let isClosing = false
  class Response extends ServerResponse {
    override writeHead(...given: [number]): this {
      if (isClosing) this.shouldKeepAlive = false
      return super.writeHead(...given)
    }
  }
  const server = createServer({ ServerResponse: Response as typeof ServerResponse })
  const starting = (_: IncomingMessage, response: ServerResponse): void =>
    sendJson(response, 503, { error: { code: 'unavailable', message: 'Endcap is starting.' } })
  server.on('request', starting)
  const listening = await listen(server, options)
  const address = options.publicUrl ?? listening
  const sessions = await openSessions(services, address)
  const pages = createPages(server, sessions, listening)
  const table = [...routes, ...consoleApiRoutes(sessions, address)]

  async function dispatch(exchange: Exchange, route: Route | undefined): Promise<void> {
    const { request, response, url } = exchange
    if (!route) {
      const others = table.filter((candidate) => servesPath(candidate, url.pathname))
      const allow = others.map((other) => other.method)
      if (request.method === 'OPTIONS' && others[0]?.access === 'storefront')
        return gate.answerPreflight(exchange, allow)
      if (allow.length > 0) {
        const error = { code: 'method_not_allowed', message: `${url.pathname} takes ${allow.join(' or ')}.` }
        return sendJson(response, 405, { error }, { allow: allow.join(', ') })
      }
      if (url.pathname.startsWith('/api/')) throw new EndcapError('not_found', `There is no route ${url.pathname}.`)
      return pages.handle(exchange)
    }
    if (route.access === 'storefront') await gate.admit(exchange, route)
    if (route.access === 'public' || route.access === 'storefront') return route.handle(exchange)
    if (route.access === 'readKey' || route.access === 'writeKey') {
      return route.handle(exchange, await requireApiKey(exchange, route.access))
    }
    refuseCrossSiteWrite(request, address)
    return route.handle(exchange, await requireSession(request, sessions, route.access))
  }

  server.off('request', starting).on('request', async (request, response) => {
    const started = performance.now()
    // Joined as text, because a path that starts with two slashes would otherwise be read as a host.
    const url = URL.parse(listening.origin + request.url)
    const method = request.method === 'HEAD' ? 'GET' : request.method
    const route = url
      ? table.find((candidate) => candidate.method === method && servesPath(candidate, url.pathname))
      : undefined
    try {
      if (!url) throw new EndcapError('invalid_input', 'The address of this request is malformed.')
      await dispatch({ request, response, url, services }, route)
    } catch (error) {
      sendError({ request, response, services }, error)
    }
    const milliseconds = performance.now() - started
    const { statusCode: status } = response
    services.requests.record(route?.path ?? 'other', status, milliseconds)
    if (url && route?.access === 'storefront') services.requests.recordSearch(url, milliseconds)
    services.log.info({ method, path: url?.pathname, status, milliseconds }, 'Answered a request')
  })

  return {
    address: address.origin,
    async close() {
      isClosing = true
      if (options.lingerMs) await pause(options.lingerMs)
      const closed = once(server.close(), 'close')
      // A kept-alive connection turns idle only when its last request ends, and `close` has looked only once.
      const sweep = setInterval(() => server.closeIdleConnections(), 50)
      const limit = setTimeout(() => server.closeAllConnections(), DRAIN_LIMIT_MS)
      await Promise.all([closed, pages.close()])
      clearInterval(sweep)
      clearTimeout(limit)
    },
  }
}
