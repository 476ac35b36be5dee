import type { Product, Variant } from '@/server/catalog/product'
import type { BackendHit } from '../backends/backend'
import type { Search } from '../pipeline/search'
import type { SearchHit } from '../response'
import { passOn } from '../unparsed-members'
import { setPrice } from './prices'

function variantOf({ kept, variantId }: BackendHit): Variant | undefined {
  return variantId === undefined ? undefined : kept.outline.variants?.find((variant) => variant.id === variantId)
}

function visibleVariants(product: Product, { environment: { buyer } }: Search): Variant[] | undefined {
  return product.variants?.filter(
    (variant) => variant.published !== false && buyer.entitlement.admits(product, variant),
  )
}

/** What a hit has before any mediator has run. */
export function startHit({ kept }: BackendHit): SearchHit {
  const { id, name, partNumber = id } = kept.outline
  return { id, name, partNumber }
}

export function mediateSummary(hit: SearchHit, source: BackendHit): void {
  const product = source.kept.outline
  const variant = variantOf(source)
  hit.brand = product.brand
  hit.category = product.category
  hit.image = variant?.image ?? product.image
  hit.stock = variant?.stock ?? product.stock
  hit.url = product.url
  if (source.pinnedBy) hit.pinned = true
}

export function mediateDescription(hit: SearchHit, { kept }: BackendHit): void {
  passOn(hit, 'description', kept)
}

export function mediatePrice(hit: SearchHit, source: BackendHit, search: Search): void {
  setPrice(hit, source, variantOf(source), search)
}

export function mediateAttributes(hit: SearchHit, { kept }: BackendHit): void {
  passOn(hit, 'attributes', kept)
}

export function mediateVariant(hit: SearchHit, source: BackendHit, search: Search): void {
  const variant = variantOf(source)
  if (!variant) return
  hit.variant = { id: variant.id, attributes: variant.attributes }
  hit.variantCount = visibleVariants(source.kept.outline, search)?.length
}

/** What only a product's own page needs. */
export function mediateDetails(hit: SearchHit, source: BackendHit, search: Search): void {
  const product = source.kept.outline
  hit.longDescription = product.longDescription
  hit.otherCategories = product.otherCategories
  hit.variants = visibleVariants(product, search)?.map((variant) => {
    const { id, name, partNumber = id, image = product.image, stock = product.stock, attributes } = variant
    const shown = { id, name, partNumber, image, stock, attributes, price: undefined }
    setPrice(shown, source, variant, search)
    return shown
  })
}
