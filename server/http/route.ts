import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import type { Actor, Role } from '@/server/auth/roles'
import { EndcapError, messageOf } from '@/server/errors'
import type { Services } from '@/server/services'
import { encode } from '@/server/utf8'
import type { Reply } from './reading-route'

export interface Exchange {
  request: IncomingMessage
  response: ServerResponse
  url: URL
  services: Services
}

/**
 * A route that the Node server answers itself. A `path` ending in `/*` takes everything below it. The server checks
 * `access` (a signed-in role, or an API key), refuses cross-site writes to a signed-in route, and turns a thrown
 * EndcapError into a coded JSON answer. A `storefront` route is public, with CORS and a rate limit: the general one, or
 * its own `perMinute`.
 */
export type Route = {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE'
  path: string
  /** Narrows what a path that ends in a star takes. */
  only?: RegExp
  perMinute?: number
} & (
  | { access: 'public' | 'storefront'; handle(exchange: Exchange): void | Promise<void> }
  | { access: Role | 'readKey' | 'writeKey'; handle(exchange: Exchange, actor: Actor): void | Promise<void> }
)

export const JSON_TYPE = 'application/json; charset=utf-8'

export function send(
  response: ServerResponse,
  status: number,
  contentType: string,
  body: string | Uint8Array,
  headers?: OutgoingHttpHeaders,
): void {
  response.writeHead(status, {
    'content-type': contentType,
    'content-length': Buffer.byteLength(body),
    'x-content-type-options': 'nosniff',
    ...headers,
  })
  response.end(body)
}

export function sendReply(response: ServerResponse, { status, headers, body }: Reply): void {
  if (body) send(response, status, JSON_TYPE, body, headers)
  else response.writeHead(status, headers).end()
}

export function jsonReply(status: number, body: unknown, headers?: OutgoingHttpHeaders): Reply {
  return { status, headers, body: encode([JSON.stringify(body)]) }
}

export function sendJson(response: ServerResponse, status: number, body: unknown, headers?: OutgoingHttpHeaders): void {
  sendReply(response, jsonReply(status, body, headers))
}

/** The whole body, refused as soon as it is known to pass `maxBytes`. */
export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  const tooLarge = (): EndcapError => new EndcapError('too_large', `The request is larger than ${maxBytes} bytes.`)
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge()
  const chunks: Buffer[] = []
  let size = 0
  // Destroying the request would close the socket before the refusal is sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length
    if (size > maxBytes) throw tooLarge()
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

export async function readJson(request: IncomingMessage, maxBytes: number): Promise<unknown> {
  return parseJson(await readBody(request, maxBytes))
}

export function parseJson(body: Uint8Array | undefined): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body))
  } catch (error) {
    throw new EndcapError('invalid_input', `The body is not JSON in UTF-8: ${messageOf(error)}`)
  }
}
