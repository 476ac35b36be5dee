// A hit's bulky members go from the index to the shopper as the JSON that they were stored as, unless something reads
// them on the way. To every reader they are ordinary properties.
import type { BulkyMember, StoredProduct } from '@/server/indexing/stored-product'
import type { Piece } from '@/server/utf8'
import type { SearchHit } from './response'

const STORED = Symbol('stored product')

type Holder = SearchHit & { [STORED]?: StoredProduct }

function onDemand(member: BulkyMember): PropertyDescriptor & ThisType<Required<Holder>> {
  return {
    enumerable: true,
    configurable: true,
    get(): unknown {
      return this[STORED].read(member)
    },
    set(value: unknown): void {
      Object.defineProperty(this, member, { value, enumerable: true, configurable: true, writable: true })
    },
  }
}

/** The same for all hits, so that they keep one shape. */
const ON_DEMAND = { attributes: onDemand('attributes'), description: onDemand('description') }

export function passOn(hit: Holder, member: BulkyMember, stored: StoredProduct): void {
  if (stored.unparsed(member) === undefined) (hit as Record<BulkyMember, unknown>)[member] = stored.read(member)
  else {
    if (!hit[STORED]) Object.defineProperty(hit, STORED, { value: stored })
    Object.defineProperty(hit, member, ON_DEMAND[member])
  }
}

/** Undefined once the member may have been changed, replaced or taken out. */
function unparsedOf(hit: Holder | undefined, member: BulkyMember): Buffer | undefined {
  const json = hit?.[STORED]?.unparsed(member)
  return json && Object.getOwnPropertyDescriptor(hit, member)?.get === ON_DEMAND[member].get ? json : undefined
}

/** An object's JSON, left open for more members. */
function opened(members: object): string {
  const json = JSON.stringify(members)
  return json === '{}' ? '{' : `${json.slice(0, -1)},`
}

/** `before` is text that is still to be written. Returns the same for after the hit. */
export function addHitJson(pieces: Piece[], before: string, hit: SearchHit): string {
  const attributes = unparsedOf(hit, 'attributes')
  const description = unparsedOf(hit, 'description')
  if (!attributes && !description) {
    pieces.push(before + (JSON.stringify(hit) ?? 'null'))
    return ''
  }
  const others: Record<string, unknown> = {}
  for (const key in hit) {
    const isUnparsed = key === 'attributes' ? attributes : key === 'description' && description
    const value = isUnparsed ? undefined : hit[key as keyof SearchHit]
    if (value !== undefined) others[key] = value
  }
  const start = before + opened(others)
  if (description) pieces.push(`${start}"description":`, description)
  if (attributes) pieces.push(`${description ? ',' : start}"attributes":`, attributes)
  return '}'
}
