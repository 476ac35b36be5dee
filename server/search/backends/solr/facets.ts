import { CATEGORY_FIELD, categoryPath } from '@/server/engine/categories'
import { Given } from '@/server/engine/index/column-data'
import type { FacetRequest, FieldValue } from '@/server/engine/plan'
import type { FacetCounts } from '@/server/engine/result'
import {
  type Bucket,
  bucketOf,
  COUNT_PRODUCTS,
  type Facets,
  numberOf,
  queryFacet,
  termsFacet,
  valuesOf,
} from './json-facets'
import { columnTypeOf, columnValue, FIELDS, isNumberKey, SPELLED_AS, UPPER_LEVELS, valueOfKey } from './layout'
import type { Selection } from './selection'
import { and, EVERYTHING, type Query, term } from './syntax'

type Request<Type> = Extract<FacetRequest, { type: Type }>

export interface SolrFacet {
  facets: Facets
  /** It may ask for spellings, so call it inside `Facts.settle`. */
  read(found: Bucket): FacetCounts
}

/** Of the ways in which the catalog spells a value, the commonest. */
function shownValue({ facts }: Selection, field: string, key: string): FieldValue {
  const { schema, columns } = facts.view
  const value = valueOfKey(key, columns.get(field)?.given ?? Given.text)
  if (typeof value !== 'string' || isNumberKey(key) || columnTypeOf(schema, field).caseSensitive) return value
  const prefix = key + SPELLED_AS
  const domain = { query: and([facts.view.rows, term(FIELDS.key(field), key)]) }
  const found = facts.facet(termsFacet(FIELDS.spelled(field), 1, { prefix, domain }), true)
  return valuesOf({ count: 0, found }, 'found')[0]?.val.slice(prefix.length) ?? value
}

function valueFacet(selection: Selection, { key, field, limit, order, include }: Request<'values'>): SolrFacet {
  const type = columnTypeOf(selection.facts.view.schema, field)
  const included = include.map((value) => columnValue(field, type, value)?.key)
  const facets: Facets = {}
  // The documents hold the catalog's prices, which a buyer under a contract must not be shown.
  if (!selection.conditions.isPrice(field)) {
    const sort = order === 'count' ? 'products desc' : 'index asc'
    facets.values = termsFacet(FIELDS.key(field), limit + include.length + 1, { sort, facet: COUNT_PRODUCTS })
    included.forEach(
      (own, at) => own && (facets[`included${at}`] = queryFacet(term(FIELDS.key(field), own), COUNT_PRODUCTS)),
    )
  }
  const read = (found: Bucket): FacetCounts => {
    const present = valuesOf(found, 'values').map((bucket): [string, number] => [
      bucket.val,
      numberOf(bucket, 'products'),
    ])
    const shown = new Map(present.slice(0, limit))
    const absent = new Set<FieldValue>()
    included.forEach((own, at) => {
      const count = numberOf(bucketOf(found, `included${at}`), 'products')
      if (own && count > 0) shown.set(own, count)
      else absent.add(include[at])
    })
    const values = [...shown]
      .sort(([a, countOfA], [b, countOfB]) => (order === 'count' ? countOfB - countOfA : 0) || (a < b ? -1 : 1))
      .map(([own, count]) => ({ value: shownValue(selection, field, own), count }))
    for (const value of absent) values.push({ value, count: 0 })
    return { key, type: 'values', values, truncated: present.some(([own]) => !shown.has(own)) }
  }
  return { facets, read }
}

function rangeFacet(selection: Selection, { key, field, ranges }: Request<'ranges'>): SolrFacet {
  const { conditions } = selection
  const prices = conditions.isPrice(field) ? conditions.prices : undefined
  const value = prices ? selection.define('price', prices.value) : FIELDS.number(field)
  const facets: Facets = {
    all: queryFacet(conditions.query({ type: 'range', field }), { min: `min(${value})`, max: `max(${value})` }),
  }
  ranges.forEach((range, at) => {
    facets[`range${at}`] = queryFacet(conditions.query({ ...range, type: 'range', field }), COUNT_PRODUCTS)
  })
  const read = (found: Bucket): FacetCounts => {
    const counts = ranges.map((_, at) => numberOf(bucketOf(found, `range${at}`), 'products'))
    const all = bucketOf(found, 'all')
    const extreme = (name: string): number =>
      prices ? Number(numberOf(all, name).toFixed(prices.decimals)) : numberOf(all, name)
    return { key, type: 'ranges', counts, ...(all.count > 0 && { min: extreme('min'), max: extreme('max') }) }
  }
  return { facets, read }
}

function categoryFacet({ key, depth }: Request<'categories'>): SolrFacet {
  const field = depth <= UPPER_LEVELS ? 'upperCategories' : FIELDS.key(CATEGORY_FIELD)
  const values = termsFacet(field, Infinity, { sort: 'index asc', facet: COUNT_PRODUCTS })
  const read = (found: Bucket): FacetCounts => {
    const categories = valuesOf(found, 'values').map((bucket) => ({
      path: categoryPath(String(valueOfKey(bucket.val, Given.text))),
      count: numberOf(bucket, 'products'),
    }))
    return { key, type: 'categories', categories: categories.filter(({ path }) => path.length <= depth) }
  }
  return { facets: { values }, read }
}

/** The plan's facets, over the rows that `found` matches. Each ignores the filter that is its own selection. */
export function planFacets(
  selection: Selection,
  found: Query,
): { facets: Facets; read(answer: Bucket): Promise<FacetCounts[]> } {
  const requests = selection.plan.facets
  const planned = requests.map((request) => {
    if (request.type === 'categories') return categoryFacet(request)
    return request.type === 'values' ? valueFacet(selection, request) : rangeFacet(selection, request)
  })
  const facets: Facets = {}
  planned.forEach((own, at) => {
    const domain = { query: [found, selection.rows(({ facet }) => facet !== requests[at].key)] }
    facets[`facet${at}`] = { ...queryFacet(EVERYTHING, own.facets), domain }
  })
  const read = (answer: Bucket): FacetCounts[] => planned.map((own, at) => own.read(bucketOf(answer, `facet${at}`)))
  return { facets, read: (answer) => selection.facts.settle(() => read(answer)) }
}
