// Solr by itself, with no Endcap in front of it.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import type { Product } from '@/server/catalog/product'
import { packageRoot } from '@/server/package-root'
import { parseSolrUrl } from '@/server/search/backends/solr/address'
import { SolrClient } from '@/server/search/backends/solr/client'
import { Collections } from '@/server/search/backends/solr/collections'
import { OPEN_LEVELS } from '@/server/search/facets/request-facets'
import { STOP_WORDS } from '../support/queries'

const COLLECTION = 'products'
const BATCH_SIZE = 2000
const FILES = ['schema.xml', 'solrconfig.xml']

function flatten({ id, name, description, brand, category = [], price, attributes = {} }: Product): object {
  const paths = category.slice(0, OPEN_LEVELS).map((_, level) => category.slice(0, level + 1).join(' > '))
  const values = Object.values(attributes).flat().map(String)
  return {
    id,
    name,
    description,
    brand,
    category,
    price,
    attributes: values,
    brand_facet: brand,
    category_facet: paths,
  }
}

/** Leaves the index as one segment, which is when Solr is fastest. */
export async function loadSolr(url: string, products: Product[]): Promise<void> {
  const collections = new Collections(new SolrClient(parseSolrUrl(url)), 'bench', '')
  const read = (file: string): string => readFileSync(path.join(packageRoot, 'bench/contestants/solr', file), 'utf8')
  const files = new Map(FILES.map((file) => [file, read(file)])).set('stopwords.txt', STOP_WORDS.join('\n'))
  await collections.create(COLLECTION, files)
  for (let at = 0; at < products.length; at += BATCH_SIZE) {
    await collections.update(COLLECTION, JSON.stringify(products.slice(at, at + BATCH_SIZE).map(flatten)))
  }
  await collections.update(COLLECTION, '[]', { optimize: true, maxSegments: 1 })
}

/** With the fields and weights of the shipped search profile, and the facets that Endcap is asked for. */
export function solrSearchUrl(url: string, q: string, match: 'all' | 'any'): string {
  const parameters = new URLSearchParams({
    ...{ q, defType: 'edismax', qf: 'name^3 brand^2 category^2 description^0.5 attributes^0.5', rows: '24' },
    ...{ mm: match === 'all' ? '100%' : '1', facet: 'true', 'facet.mincount': '1', 'f.brand_facet.facet.limit': '20' },
  })
  for (const field of ['brand_facet', 'category_facet']) parameters.append('facet.field', field)
  return `${url}/${COLLECTION}/select?${parameters}`
}
