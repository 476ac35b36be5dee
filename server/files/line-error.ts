import { EndcapError } from '@/server/errors'

/** A fault at one line of a user's file. Whoever knows the file's name adds it. */
export class LineError extends EndcapError {
  constructor(
    readonly line: number,
    readonly reason: string,
  ) {
    super('invalid_input', `Line ${line}: ${reason}`)
  }
}

const LONGEST_QUOTATION = 60

/** A user's value as a message shows it. */
export function quoted(value: unknown): string {
  const text = typeof value === 'string' ? value.replace(/\s+/g, ' ') : JSON.stringify(value)
  const short = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text
  return typeof value === 'string' ? `"${short}"` : short
}

export function countLineBreaks(text: string): number {
  return text.match(/\r\n|\r|\n/g)?.length ?? 0
}

/** Any but white space, and the end-of-file mark of DOS. */
export const CONTROL_CHARACTER: RegExp = /[^\P{Cc}\s\x1a]/u
