// How a product is kept beside an index, so that a search parses as little of it as it can:
//
//   kind, other members, line feed, {summary members, tab, description, tab, attributes}
//
// From the brace on, it is the JSON of the product's hit. JSON has no line feed or tab of its own, and allows both
// between members.
import type { Product } from '@/server/catalog/product'

export type BulkyMember = 'attributes' | 'description'
export type ProductOutline = Omit<Product, BulkyMember>

/** The kind is a digit, the sum of those of these that hold. */
const KIND = {
  /** Its hit is as it is stored: it has no variants, and no price but its own. */
  simple: 1,
  /** Its hit has the id in that place. */
  withoutPartNumber: 2,
}
const [TAB, LINE_FEED] = [9, 10]
const KEYS = { description: ',"description":', attributes: ',"attributes":' }

/** `json` is the whole product, where that is at hand: cutting it is quicker than writing the attributes again. */
function attributesMemberOf(product: Product, json: string | undefined): string {
  if (!product.attributes) return ''
  // A quote within a text is escaped, and only a variant has another key of that name.
  const endsWithThem = json !== undefined && !product.variants && Object.keys(product).at(-1) === 'attributes'
  const start = endsWithThem ? json.indexOf(KEYS.attributes) : -1
  return json && start >= 0 ? json.slice(start, -1) : KEYS.attributes + JSON.stringify(product.attributes)
}

export function storeProduct(product: Product, json?: string): string {
  const { id, name, partNumber = id, brand, category, image, stock, url, price, listPrice, ...rest } = product
  const { description, attributes, ...others } = rest
  const summary = JSON.stringify({ id, name, partNumber, brand, category, image, stock, url, price, listPrice })
  const isSimple = !others.variants && (!others.prices || price !== undefined)
  const kind = (isSimple ? KIND.simple : 0) + (product.partNumber === undefined ? KIND.withoutPartNumber : 0)
  const described = description === undefined ? '' : KEYS.description + JSON.stringify(description)
  const start = `${kind}${JSON.stringify(others).slice(1, -1)}\n${summary.slice(0, -1)}`
  return `${start}\t${described}\t${attributesMemberOf(product, json)}}`
}

/**
 * A Solr collection serves on while its successor is built, so it may have a product in the earlier form: three lines
 * of JSON, for the outline, a long description and the attributes.
 */
export function inPresentForm(stored: string): string {
  if (!stored.startsWith('{')) return stored
  const [outline, description, attributes] = stored.split('\n').map((line): unknown => line && JSON.parse(line))
  return storeProduct(Object.assign(outline as Product, description && { description }, attributes && { attributes }))
}

interface Parsed extends Record<BulkyMember, Buffer | undefined> {
  outline: ProductOutline
}

function parse(bytes: Buffer, hitStart: number): Parsed {
  const first = bytes.indexOf(TAB, hitStart)
  const second = bytes[first + 1] === TAB ? first + 1 : bytes.indexOf(TAB, first + 1)
  const others = hitStart > 2 ? `,${bytes.toString('utf8', 1, hitStart - 1)}}` : '}'
  const end = bytes.length - 1
  return {
    outline: JSON.parse(bytes.toString('utf8', hitStart, first) + others) as ProductOutline,
    description: second > first + 1 ? bytes.subarray(first + 1 + KEYS.description.length, second) : undefined,
    attributes: end > second + 1 ? bytes.subarray(second + 1 + KEYS.attributes.length, end) : undefined,
  }
}

export class StoredProduct {
  readonly isSimple: boolean
  private readonly hitStart: number
  private parsed: Parsed | undefined

  constructor(private readonly bytes: Buffer) {
    this.isSimple = (bytes[0] & KIND.simple) !== 0
    this.hitStart = bytes[1] === LINE_FEED ? 2 : bytes.indexOf(LINE_FEED) + 1
  }

  /** It gains each bulky member as that is read. */
  get outline(): ProductOutline {
    return this.parts().outline
  }

  get whole(): Product {
    this.read('description')
    this.read('attributes')
    if (this.bytes[0] & KIND.withoutPartNumber) delete this.outline.partNumber
    return this.outline
  }

  /** A simple product's hit in the catalog's currency, as JSON that is left open for more members. */
  openHit(): Buffer {
    return this.bytes.subarray(this.hitStart, this.bytes.length - 1)
  }

  read<Member extends BulkyMember>(member: Member): Product[Member] {
    const product: Product = this.outline
    const json = this.unparsed(member)
    if (json !== undefined) product[member] = JSON.parse(json.toString()) as Product[Member]
    this.parts()[member as BulkyMember] = undefined
    return product[member]
  }

  /** Its JSON. Undefined when the product lacks the member, or it has been read. */
  unparsed(member: BulkyMember): Buffer | undefined {
    return member === 'attributes' ? this.parts().attributes : this.parts().description
  }

  private parts(): Parsed {
    return (this.parsed ??= parse(this.bytes, this.hitStart))
  }
}
