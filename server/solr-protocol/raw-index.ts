import { type Actor, hasRole } from '@/server/auth/roles'
import { searchFieldsOf } from '@/server/cores/core-search'
import type { StoredFields } from '@/server/cores/core-rows-sql'
import { storedOf } from '@/server/cores/core-segment'
import { JoinedIndex } from '@/server/engine/joined-index'
import type { FieldValue, WeightedField } from '@/server/engine/plan'
import type { Snapshot } from '@/server/engine/snapshot'
import { isConfidential } from '@/server/entitlement/fields'
import { EndcapError } from '@/server/errors'
import { PRODUCT_INDEX } from '@/server/indexing/recipe'
import { StoredProduct } from '@/server/indexing/stored-product'
import { EmbeddedSearcher } from '@/server/search/backends/embedded-searcher'
import type { Services } from '@/server/services'
import { didYouMean } from '@/xml/diagnostics'

/** An index as it is, with no rule, synonym or entitlement. */
export interface RawIndex {
  snapshot: Snapshot
  /** For a word that names no field. */
  defaultFields: WeightedField[]
  /** True for a field that the request may not name. `stored` leaves those out. */
  hides?(field: string): boolean
  stored(doc: number): Map<string, FieldValue[]>
}

const PRODUCT_CORE = /^(?:MC_(.+)_)?CatalogEntry(?:_([a-z]{2,3}(?:_[A-Z]{2})?))?$/
const PRODUCT_TEXT = [
  'name',
  'shortDescription',
  'keyword',
  'mfName',
  'categoryname',
  'partNumber_ntk',
  'defaultSearch',
]

/** A product shows its variants' values after its own, and an extension index's in place of both. */
function storedProductFields({ snapshot, mapper }: EmbeddedSearcher, doc: number): Map<string, FieldValue[]> {
  const { schema } = snapshot
  const document = mapper.toDocument(new StoredProduct(snapshot.source(doc)).whole)
  const entries = [document, ...(document?.variants ?? [])].flatMap((entry) => [...(entry?.fields ?? [])])
  const stored = new Map(storedOf(schema, entries as StoredFields))
  const joins = snapshot.columnSources.filter((source) => source instanceof JoinedIndex)
  for (const { field } of joins
    .flatMap(({ joined }) => joined.segments)
    .flatMap(({ segment }) => segment.data.columns)) {
    const values: FieldValue[] = []
    for (let row = snapshot.firstRow(doc); row < snapshot.firstRow(doc + 1); row++)
      values.push(...(snapshot.column(field)?.valuesAt(row) ?? []))
    if (values.length > 0 && schema.field(field)?.stored) stored.set(field, values)
  }
  return new Map([...stored].map(([field, values]) => [field, [...new Set(values)]]))
}

export function isProductCore(name: string): boolean {
  return PRODUCT_CORE.test(name)
}

export async function openRawIndex(
  { cores, indexes, stores }: Services,
  actor: Actor,
  name: string,
): Promise<RawIndex> {
  if (!isProductCore(name)) {
    if (!cores.names().includes(name)) {
      throw new EndcapError(
        'not_found',
        `There is no core "${name}".${didYouMean(name, [PRODUCT_INDEX, ...cores.names()])}`,
      )
    }
    const index = await cores.open(name)
    return {
      snapshot: index.snapshot,
      defaultFields: searchFieldsOf(index.definition),
      stored: (doc) => index.storedFields(doc),
    }
  }
  const [, catalogId = stores.get().catalogId, given] = PRODUCT_CORE.exec(name)!
  const store = [stores.get(), ...stores.list()].find((candidate) => candidate.catalogId === catalogId)
  const locale = given ?? store?.locale
  const searcher = store && locale ? indexes.searcher({ catalogId, locale }) : undefined
  if (searcher && !(searcher instanceof EmbeddedSearcher)) {
    throw new EndcapError('unavailable', 'The product index is in Solr. Send this request to Solr itself.')
  }
  // A shopper in a language without an index gets another. A script that names one must not.
  if (!searcher || searcher.snapshot.schema.locale !== locale)
    throw new EndcapError('not_found', `There is no core "${name}".`)
  const { snapshot } = searcher
  const defaultFields = PRODUCT_TEXT.filter((field) => snapshot.schema.field(field)?.indexed).map((field) => ({
    field,
    weight: 1,
  }))
  // A storefront's server holds a read key, and has no need of other buyers' prices.
  const hides = (field: string): boolean => isConfidential(field) && !hasRole(actor, 'merchandiser')
  const stored: RawIndex['stored'] = (doc) =>
    new Map([...storedProductFields(searcher, doc)].filter(([field]) => !hides(field)))
  return { snapshot, defaultFields, hides, stored }
}
