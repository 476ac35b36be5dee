// How a product is kept beside an index: as three lines of JSON, which has no line break of its own. Its attributes
// and a long description are most of its text, and a search mostly just passes them on. So they stand apart from the
// rest, to be parsed when something reads them.
import type { Product } from '@/server/catalog/product'

export type BulkyMember = 'attributes' | 'description'
export type ProductOutline = Omit<Product, BulkyMember>

/** A shorter one is parsed in less time than it takes to keep it apart. */
const SHORTEST_KEPT_APART = 160
const LINE_FEED = 10
const ATTRIBUTES_KEY = ',"attributes":'

/** `json` is the whole product, where that is at hand: cutting it is quicker than writing the attributes again. */
function attributesJsonOf(product: Product, json: string | undefined): string {
  if (!product.attributes) return ''
  // A quote within a text is escaped, and only a variant has another key of that name.
  const endsWithThem = json !== undefined && !product.variants && Object.keys(product).at(-1) === 'attributes'
  const start = endsWithThem ? json.indexOf(ATTRIBUTES_KEY) : -1
  return json && start >= 0 ? json.slice(start + ATTRIBUTES_KEY.length, -1) : JSON.stringify(product.attributes)
}

export function storeProduct(product: Product, json?: string): string {
  const { description = '' } = product
  const isApart = description.length >= SHORTEST_KEPT_APART
  const outline = { ...product, attributes: undefined, description: isApart ? undefined : product.description }
  return `${JSON.stringify(outline)}\n${isApart ? JSON.stringify(description) : ''}\n${attributesJsonOf(product, json)}`
}

export class StoredProduct {
  /** It gains each bulky member as that is read. */
  readonly outline: ProductOutline
  private description: Buffer | undefined
  private attributes: Buffer | undefined

  constructor(stored: string | Buffer) {
    const bytes = typeof stored === 'string' ? Buffer.from(stored) : stored
    const first = bytes.indexOf(LINE_FEED)
    const second = bytes[first + 1] === LINE_FEED ? first + 1 : bytes.indexOf(LINE_FEED, first + 1)
    this.outline = JSON.parse(bytes.toString('utf8', 0, first)) as ProductOutline
    this.description = second > first + 1 ? bytes.subarray(first + 1, second) : undefined
    this.attributes = bytes.length > second + 1 ? bytes.subarray(second + 1) : undefined
  }

  get whole(): Product {
    this.read('description')
    this.read('attributes')
    return this.outline
  }

  read<Member extends BulkyMember>(member: Member): Product[Member] {
    const product: Product = this.outline
    const json = this.unparsed(member)
    if (json !== undefined) product[member] = JSON.parse(json.toString()) as Product[Member]
    this[member as BulkyMember] = undefined
    return product[member]
  }

  /** Its JSON. Undefined unless the member stands apart and has not been read. */
  unparsed(member: BulkyMember): Buffer | undefined {
    return member === 'attributes' ? this.attributes : this.description
  }
}
