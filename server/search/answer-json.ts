// An answer that is only sent on has its bulk written as JSON from the start, and never as objects.
import { encode, type Piece } from '@/server/utf8'
import type { SearchResponse } from './response'

/** JSON, in pieces, so that one with rare characters does not slow the others. */
export class Written {
  constructor(readonly pieces: readonly Piece[]) {}

  /** In bytes, once it is joined. */
  get length(): number {
    return this.pieces.reduce((sum, { length }) => sum + length, 0)
  }

  /** In bytes of its own. A view of an index, or of Node's pool of small buffers, would keep all of that in memory. */
  joined(): Written {
    return new Written([Buffer.from(new Uint8Array(encode(this.pieces)).buffer)])
  }
}

export type ToSend<Answer extends SearchResponse = SearchResponse> = Omit<Answer, 'hits' | 'facets'> & {
  hits: Written
  facets: Written
}

export function isToSend(answer: unknown): answer is ToSend {
  return (answer as Partial<ToSend> | null)?.hits instanceof Written
}

export function jsonOf(answer: unknown): Buffer {
  if (!isToSend(answer)) return encode([JSON.stringify(answer)])
  const { hits, facets, ...others } = answer
  const start = `${JSON.stringify(others).slice(0, -1)},"facets":`
  return encode([start, ...facets.pieces, ',"hits":', ...hits.pieces, '}'])
}

/**
 * An object's JSON without its closing brace, as UTF-8 with a character for each byte. Such text, once joined, is
 * copied as Latin-1 several times as fast as any could be encoded.
 */
export function openedInBytes(members: object): string {
  return Buffer.from(JSON.stringify(members).slice(0, -1)).toString('latin1')
}
