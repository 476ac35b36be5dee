import { EndcapError } from '@/server/errors'
import { CONTROL_CHARACTER } from '@/server/files/line-error'
import { parseItem } from '../items'
import type { Item, ItemKind } from '../model/item'

export interface SourceLine {
  /** From 1. */
  line: number
  text: string
}

export interface SkippedLine extends SourceLine {
  reason: string
}

/** What a file gave, and each line that gave nothing, with why. */
export class Reading {
  readonly items: Item[] = []
  readonly skipped: SkippedLine[] = []

  add(source: SourceLine, kind: ItemKind, content: object): void {
    if (CONTROL_CHARACTER.test(source.text)) {
      return this.skip(source, 'This line holds an invisible control character. Type it again.')
    }
    try {
      this.items.push(parseItem(kind, content))
    } catch (error) {
      if (!(error instanceof EndcapError)) throw error
      this.skip(source, error.problems[0].message)
    }
  }

  skip({ line, text }: SourceLine, reason: string): void {
    this.skipped.push({ line, text: text.slice(0, 200).split(CONTROL_CHARACTER).join('\uFFFD'), reason })
  }
}

/** Trimmed, without blank lines and lines that start with #. */
export function meaningfulLines(text: string): SourceLine[] {
  return text
    .split(/\r\n|\r|\n/)
    .map((content, index) => ({ line: index + 1, text: content.trim() }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'))
}

/** Splits at a separator that no backslash precedes, leaving the backslashes in. */
export function splitUnescaped(text: string, separator: string): string[] {
  const parts = ['']
  for (let at = 0; at < text.length;) {
    const length = text[at] === '\\' ? 2 : 1
    if (text.startsWith(separator, at)) {
      parts.push('')
      at += separator.length
    } else {
      parts[parts.length - 1] += text.slice(at, at + length)
      at += length
    }
  }
  return parts
}

export const unescapeTerm = (text: string): string => text.replace(/\\(.)/g, '$1').trim()

/** Terms with commas between them. A backslash keeps a comma inside a term. */
export function parseTermList(text: string): string[] {
  return splitUnescaped(text, ',').map(unescapeTerm).filter(Boolean)
}

export function formatTermList(terms: readonly string[]): string {
  return terms.map((term) => term.replace(/[\\,]|=>|^#/g, '\\$&')).join(', ')
}
