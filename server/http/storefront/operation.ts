import { crc32 } from 'node:zlib'
import { z } from 'zod'
import { EndcapError } from '@/server/errors'
import { parseInput } from '@/server/parse-input'
import { jsonOf, type ToSend } from '@/server/search/answer-json'
import { gatherParameters } from '@/server/search/parameters'
import type { SearchResponse } from '@/server/search/response'
import { type Question, type ReadingRoute, readingRoute, type Reply } from '../reading-route'
import { jsonReply, parseJson } from '../route'

interface Call<Parameters, Body> {
  parameters: Parameters
  body: Body
  question: Question
}

type Sendable<Answer> = Answer | (Answer extends SearchResponse ? ToSend<Answer> : never)

/** A route of the storefront API. The same schemas validate its requests and describe it in OpenAPI. */
export interface Operation<Parameters = unknown, Body = unknown, Answer = unknown> {
  id: string
  method: 'GET' | 'POST'
  /** May end in `{name}`, which is then one of the parameters. */
  path: string
  summary: string
  parameters?: z.ZodObject & z.ZodType<Parameters>
  body?: z.ZodType<Body>
  response: z.ZodType<Answer>
  /** 200 by default. */
  status?: number
  perMinute?: number
  /** It needs more than the product indexes, or changes something. */
  needsMainThread?: true
  answer(call: Call<Parameters, Body>): Sendable<Answer> | Promise<Sendable<Answer>>
}

const MAX_BODY_BYTES = 64 * 1024
const NO_PARAMETERS = z.object({})

export function defineOperation<Parameters, Body, Answer>(operation: Operation<Parameters, Body, Answer>): Operation {
  return operation
}

export function pathParameterOf({ path }: Operation): string | undefined {
  return /\{(\w+)\}$/.exec(path)?.[1]
}

export function decodeSegment(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    throw new EndcapError('invalid_input', 'The address has a malformed %-escape. Write a percent sign as %25.')
  }
}

/**
 * The tag is a checksum of the answer, so it is the same from every process and outlives changes that do not touch it.
 * It need only tell apart the answers at one address, and SHA-1 would take a twentieth of a search's time.
 */
export function taggedReply({ request }: Question, answer: unknown): Reply {
  const body = jsonOf(answer)
  const etag = `"${body.length.toString(36)}-${crc32(body).toString(36)}"`
  const isPersonal = request.headers.authorization ?? request.headers['endcap-buyer']
  const headers = { etag, 'cache-control': isPersonal ? 'private, no-cache' : 'no-cache' }
  const held = request.headers['if-none-match']
  const isHeld = held !== undefined && (held === '*' || held.includes(etag))
  return isHeld ? { status: 304, headers } : { status: 200, headers, body }
}

/** A fault in the site's files is worded with their paths, which are nothing for the public. */
export function withoutSitePaths({ services }: Question, error: unknown): unknown {
  if (!(error instanceof EndcapError) || error.code !== 'invalid_configuration') return error
  services.log.error(error.message)
  return new EndcapError('unavailable', 'Search is not configured correctly. The server log has the cause.')
}

export function routeOf(operation: Operation): ReadingRoute {
  const { method, perMinute, parameters: schema = NO_PARAMETERS, status = 200 } = operation
  const inPath = pathParameterOf(operation)
  const prefix = operation.path.replace(/\{\w+\}$/, '')

  async function reply(question: Question): Promise<Reply> {
    const { url } = question
    const given = gatherParameters(schema, url.searchParams)
    if (inPath) given[inPath] = decodeSegment(url.pathname.slice(prefix.length))
    const parameters = parseInput(schema, given)
    // Whatever the content type says, since `sendBeacon` can send only plain text without a preflight.
    const body = operation.body && parseInput(operation.body, parseJson(question.body))
    try {
      const answer = await operation.answer({ parameters, body, question })
      return method === 'GET' ? taggedReply(question, answer) : jsonReply(status, answer)
    } catch (error) {
      throw withoutSitePaths(question, error)
    }
  }
  return readingRoute({
    method,
    path: inPath ? `${prefix}*` : prefix,
    perMinute,
    maxBodyBytes: operation.body && MAX_BODY_BYTES,
    needsMainThread: () => operation.needsMainThread ?? false,
    answer: reply,
  })
}
