import type { Product } from '@/server/catalog/product'
import type { SearchOptions, SearchRequest } from '@/server/search/request'
import type { SearchResponse } from '@/server/search/response'
import type { Services } from '@/server/services'
import { actorWith, temporaryFolder, temporaryServices } from './temporary'

export interface TestShop {
  services: Services
  /** Text alone is the query. */
  search(request: string | SearchRequest, options?: SearchOptions): Promise<SearchResponse>
  /** The ids of the hits, in order. */
  ids(request: string | SearchRequest, options?: SearchOptions): Promise<string[]>
  /** Publishes the config in place of all merchandising so far. */
  publish(config: Record<string, unknown>): Promise<void>
}

const admin = actorWith('admin')

/** Products from their names, by id. */
export function named(names: Record<string, string>): Product[] {
  return Object.entries(names).map(([id, name]) => ({ id, name }))
}

/** Real services with these products indexed. `site` gives the files of a site folder. */
export async function testShop(
  products: readonly Product[],
  {
    config,
    site,
    logLevel = 'silent',
  }: { config?: Record<string, unknown>; site?: Record<string, string>; logLevel?: string } = {},
): Promise<TestShop> {
  const services = await temporaryServices({ siteDir: site && temporaryFolder(site), logLevel })
  await services.catalog.upsert(admin, products)
  await services.indexes.refresh()
  let published: Record<string, unknown> = {}
  const shop: TestShop = {
    services,
    search: (request, options) =>
      services.search.search(typeof request === 'string' ? { q: request } : request, options),
    ids: async (request, options) => (await shop.search(request, options)).hits.map(({ id }) => id),
    async publish(next) {
      const emptied = Object.fromEntries(Object.keys(published).map((key) => [key, []]))
      await services.merchandising.config.import(admin, { ...emptied, ...next }, { publish: true })
      published = next
    },
  }
  if (config) await shop.publish(config)
  return shop
}
