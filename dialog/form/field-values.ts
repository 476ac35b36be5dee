import type { Field, FieldValue, FileValue, FormValues } from '../page'
import { isRecord, listOf, recordOf, textOf, valueAt } from '../records'
import { wallClock, withZeros } from './dates'
import { localNumber, plainNumber } from './numbers'

// Between a field's value and the typed one that beans give and commands get. Rows are typed in scope.ts.

export interface UploadedFile {
  name: string
  type: string
  bytes: Uint8Array
}

const textsOf = (value: unknown): string[] => listOf(value).map(textOf)

export function fromTyped(field: Field, typed: unknown, timeZone: string): FieldValue {
  switch (field.shape) {
    case 'none':
    case 'text':
      return field.type === 'time' ? withZeros(textOf(typed)) : textOf(typed)
    case 'number':
      return localNumber(textOf(typed), field.decimalMark)
    case 'boolean':
      return typed === true || typed === 'true'
    case 'list':
    case 'flags':
      return textsOf(typed)
    case 'paths':
      return listOf(typed).map(textsOf)
    case 'date':
      return typed == null ? '' : wallClock(typed, timeZone, field.type === 'datetime')
    case 'file':
      return ''
    case 'rows':
      return listOf(typed).map((row) => rowFromTyped(field.children, row, timeZone))
  }
}

function rowFromTyped(fields: readonly Field[], row: unknown, timeZone: string): FormValues {
  return Object.fromEntries(
    fields.map((field) => {
      const typed = valueAt(row, [field.name]) ?? valueAt(row, field.name.split('.'))
      return [field.key, typed == null ? field.blank : fromTyped(field, typed, timeZone)]
    }),
  )
}

export function bytesOf({ content }: FileValue): Uint8Array {
  const binary = atob(content)
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at)
  return bytes
}

/** Undefined for a blank. A file is left as it is held, because decoding it for each condition would be slow. */
export function toTyped(field: Field, value: FieldValue): unknown {
  if (field.shape === 'none' || value === '') return undefined
  if (field.shape !== 'number') return value
  const plain = plainNumber(value as string, field.decimalMark)
  return plain === undefined ? undefined : Number(plain)
}

/** Sets `a.b` as `{ a: { b } }`. */
export function setNested(target: Record<string, unknown>, name: string, value: unknown): void {
  const steps = name.split('.')
  const last = steps.pop()!
  let owner = target
  for (const step of steps) {
    const inner = owner[step]
    owner = isRecord(inner) ? inner : (owner[step] = recordOf())
  }
  owner[last] = value
}
