import { EndcapError } from '@/server/errors'
import { quoted } from '@/server/files/line-error'
import type { CategoryMove, Change, Patch, PatchChange } from './change'
import { pathKey } from './definitions'
import type { Product, Variant } from './product'
import { checkProduct, isObject, MAX_VARIANTS, VARIANT_FIELDS } from './product-form'
import { categoriesOf } from './product-row'
import { variantWithCode } from './product-summary'

/** A product while changes are made to it, when it may still lack its name. */
type Unfinished = Partial<Product> & { id: string }

/** Assigning to `__proto__` would set the prototype. */
function setMember(members: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') members[key] = value
  else Object.defineProperty(members, key, { value, enumerable: true, configurable: true, writable: true })
}

/** A JSON merge patch, in which an object that is left empty goes too. */
function merge(base: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch ?? undefined
  // As for a new product's attributes. Nothing changes the result, so it can be the patch itself.
  const values = isObject(base) ? [] : Object.values(patch)
  if (values.length > 0 && values.every((value) => value != null && !isObject(value))) return patch
  const merged: Record<string, unknown> = isObject(base) ? { ...base } : {}
  for (const key of Object.keys(patch)) {
    const value = patch[key]
    if (value === undefined) continue
    const isPresent = Object.hasOwn(merged, key)
    const result = merge(isPresent ? merged[key] : undefined, value)
    if (result !== undefined) setMember(merged, key, result)
    else if (isPresent) delete merged[key]
  }
  return Object.keys(merged).length > 0 ? merged : undefined
}

export function applyPatch<Entry extends object>(entry: Entry, patch: object): Entry {
  return merge(entry, patch) as Entry
}

/** The part of a patch that a variant can hold, or the part that it cannot. */
export function partOf(patch: Patch, part: 'variant' | 'product'): Patch {
  const belongs = (field: string): boolean => field !== 'id' && VARIANT_FIELDS.has(field) === (part === 'variant')
  return Object.fromEntries(Object.entries(patch).filter(([field]) => belongs(field)))
}

export function movedPath(path: string[], moves: readonly CategoryMove[]): string[] | undefined {
  const applying = moves.filter(({ from }) => from.every((name, level) => name === path[level]))
  const [nearest] = applying.sort((a, b) => b.from.length - a.from.length)
  return nearest ? nearest.to && [...nearest.to, ...path.slice(nearest.from.length)] : path
}

/** The first path is the product's own category. */
export function categoryPatch(paths: readonly string[][]): Patch {
  const distinct = new Map(paths.filter((path) => path.length > 0).map((path) => [pathKey(path), path]))
  const [category = null, ...others] = distinct.values()
  return { category, otherCategories: others.length > 0 ? others : null }
}

/** "Tee - Red" and "Tee - Blue" are variants of "Tee". */
function sharedName(names: string[]): string {
  const [first, ...others] = names.map((name) => name.split(/(?<=[\s,/(])/))
  const differing = first.findIndex((word, index) => others.some((words) => words[index] !== word))
  const shared = differing < 0 ? names[0] : first.slice(0, differing).join('')
  const withoutTraits = differing < 0 ? shared : shared.replace(/\s[-–|(].*$|,\s.*$/, '').replace(/[\s,/(]+$/, '')
  return withoutTraits || names[0]
}

function withBlanksCleared(entry: Unfinished, { patch, attributeColumns }: PatchChange): Patch {
  const cleared = Object.keys(entry.attributes ?? {}).filter((name) => attributeColumns?.has(name))
  if (cleared.length === 0) return patch
  return { ...patch, attributes: { ...Object.fromEntries(cleared.map((name) => [name, null])), ...patch.attributes } }
}

function patchFor(entry: Unfinished, change: Exclude<Change, { action: 'replace' | 'delete' }>): Patch {
  const paths = (): string[][] => categoriesOf(entry)
  switch (change.action) {
    case 'patch':
      return withBlanksCleared(entry, change)
    case 'list':
      return categoryPatch([...paths(), change.category])
    case 'unlist':
      return categoryPatch(paths().filter((path) => pathKey(path) !== pathKey(change.category)))
    case 'moveCategories':
      return categoryPatch(paths().map((path) => movedPath(path, change.moves) ?? []))
    case 'addValue':
    case 'removeValue': {
      const present = new Map(Object.entries(entry.attributes ?? {})).get(change.attribute) ?? []
      const values = new Set([present].flat())
      if (change.action === 'addValue') values.add(change.value)
      else values.delete(change.value)
      return { attributes: { [change.attribute]: values.size > 1 ? [...values] : ([...values][0] ?? null) } }
    }
  }
}

function applyChange(id: string, product: Unfinished | undefined, change: Change): Unfinished | undefined {
  if (change.action === 'replace') return change.product
  const current = product ?? { id }
  const variants = current.variants ?? []
  const parent = change.action === 'patch' ? change.parent : undefined
  const isNewVariant = parent !== undefined || (change.id !== id && change.id !== current.partNumber)
  const known = parent === undefined ? variantWithCode(current, change.id) : variants.find((v) => v.id === change.id)
  const variant: Variant | undefined = known ?? (isNewVariant ? { id: change.id } : undefined)

  if (change.action === 'delete') {
    const others = variants.filter((other) => other !== variant)
    return variant && product && { ...product, variants: others.length > 0 ? others : undefined }
  }
  if (!variant) {
    const isHidden = change.action === 'patch' && change.hiddenAlone
    return applyPatch(current, isHidden ? { ...change.patch, published: false } : patchFor(current, change))
  }
  if (!known && variants.length >= MAX_VARIANTS) {
    throw new EndcapError('invalid_input', `The product ${quoted(id)} has more than ${MAX_VARIANTS} variants.`)
  }
  const patched = applyPatch(variant, partOf(patchFor(variant, change), 'variant'))
  return { ...current, variants: known ? variants.map((v) => (v === known ? patched : v)) : [...variants, patched] }
}

/** Fills in what a product without a row of its own can learn from its variants' rows. */
function describeFromVariants(product: Unfinished, rows: PatchChange[]): Unfinished {
  const described = rows.reduceRight((result, { patch }) => {
    const stated = Object.entries(partOf(patch, 'product')).filter(([, value]) => value !== null)
    return applyPatch(result, Object.fromEntries(stated))
  }, product)
  const names = rows.flatMap(({ patch }) => patch.name ?? [])
  return { ...described, name: described.name ?? (names.length > 0 ? sharedName(names) : undefined) }
}

/** Feeds put a product without variants in a group of one, under its own id. */
function withoutGroupOfOne(id: string, before: Product | undefined, changes: readonly Change[]): readonly Change[] {
  if (before?.variants || changes.some((change) => change.id !== id)) return changes
  return changes.map((change) =>
    change.action === 'patch' && change.describesParent ? { ...change, parent: undefined } : change,
  )
}

/**
 * The product with the id `id` after the changes, each of which is about it or one of its variants. Undefined when it
 * is deleted. Throws when the result is not a valid product.
 */
export function applyChanges(id: string, before: Product | undefined, given: readonly Change[]): Product | undefined {
  const changes = withoutGroupOfOne(id, before, given)
  let product = changes.reduce<Unfinished | undefined>((result, change) => applyChange(id, result, change), before)
  if (!product) return undefined
  if (changes.length === 1 && changes[0].action === 'replace') return changes[0].product

  const patches = changes.filter((change) => change.action === 'patch')
  const isOwn = (change: Change): boolean =>
    change.id === id && (change.action !== 'patch' || change.parent === undefined)
  if (!changes.some(isOwn)) {
    product = describeFromVariants(product, before ? patches.filter((change) => change.describesParent) : patches)
  } else if (product.name === undefined && changes.some((change) => change.action === 'delete' && isOwn(change))) {
    // The rows of its variants do not bring a deleted product back.
    return undefined
  } else if (!before && product.name === undefined) {
    product = describeFromVariants(
      product,
      patches.filter((change) => change.describesParent),
    )
  }
  product = { ...product, name: product.name ?? patches.find(isOwn)?.fallbackName }
  if (product.name === undefined) {
    const cause = before ? 'would lose its name' : 'is not in the catalog, and has no name with which to be added'
    throw new EndcapError('invalid_input', `The product ${quoted(id)} ${cause}.`)
  }
  checkProduct(product)
  return product
}
