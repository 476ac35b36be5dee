// Every way in which a storefront can ask about a product. server/entitlement/no-leaks.test.ts tries them all.

/** What names one product and no other. Each is a single word. */
export interface Handles {
  id: string
  partNumber: string
  /** In its name, beside the word `widget`, which every product has. */
  word: string
  brand: string
  /** Directly below `Shop`. */
  category: string
  /** Its value of the attribute `finish`. */
  finish: string
  /** In the text of its attachment. */
  attached: string
}

export interface ProbeRequest {
  url: string
  /** Sent as JSON, by POST. */
  body?: unknown
}

export interface Probe {
  /** The route's `path` in the server's table. */
  route: string
  /** Requests that would find the product if the shopper could see it. The test adds the token. */
  requests(product: Handles, storeId: string): ProbeRequest[]
  /** A request for all products, and how many its answer says there are. */
  counting?: { request(storeId: string): ProbeRequest; total(answer: never): number }
}

const misspelt = (word: string): string =>
  `${word.slice(0, 4)}${word[4] === 'x' ? 'y' : 'x'}${word.slice(5)}`.toLowerCase()
const begun = (word: string): string => word.slice(0, 5).toLowerCase()

const api = (store: string, ...paths: string[]): ProbeRequest[] =>
  paths.map((path) => ({ url: `/api/v1/${path}${path.includes('?') ? '&' : '?'}store=${store}` }))

const FACETS = 'facets=category,brand,finish,size,price,name,partNumber'
const CONFIDENTIAL = 'entitlement_accounts,entitlement_branches,entitlement_contracts,price_USD_10001,price_USD_10002'

export const PROBES: readonly Probe[] = [
  {
    route: '/api/v1/search',
    requests: ({ id, partNumber, word, brand, category, finish, attached }, store) =>
      api(
        store,
        ...[word, misspelt(word), `widget ${misspelt(brand)}`, partNumber, attached, id].map(
          (q) => `search?q=${q.toLowerCase()}`,
        ),
        `search?q=${misspelt(word)}&match=all`,
        `search?q=widget&sort=price_desc&${FACETS}`,
        `search?facets=${CONFIDENTIAL}`,
        'search?q=pinned',
        ...[`brand:${brand}`, `category:${category}`, `finish:${finish}`].map(
          (filter) => `search?filter=${filter.toLowerCase()}&${FACETS}`,
        ),
      ),
    counting: { request: (store) => api(store, 'search')[0], total: ({ total }: { total: number }) => total },
  },
  {
    route: '/api/v1/suggest',
    requests: ({ word, brand, category }, store) =>
      api(
        store,
        ...[begun(word), misspelt(word), begun(brand), begun(category), 'widget%20', 'pinned'].map(
          (q) => `suggest?limit=20&q=${q}`,
        ),
      ),
  },
  {
    route: '/api/v1/products/*',
    requests: ({ id, partNumber }, store) => api(store, `products/${id}`, `products/${partNumber}`),
  },
  {
    route: '/api/v1/products',
    requests: ({ id, partNumber }, store) => api(store, `products?id=${id}&id=${partNumber}`),
  },
  {
    route: '/api/v1/categories',
    requests: ({ category }, store) => api(store, 'categories?depth=3', `categories?parent=${category.toLowerCase()}`),
    counting: {
      request: (store) => api(store, 'categories')[0],
      total: ({ categories }: { categories: { count: number }[] }) => categories[0]?.count ?? 0,
    },
  },
  {
    route: '/api/v1/categories/*',
    requests: ({ category }, store) => api(store, 'categories/Shop', `categories/shop/${category.toLowerCase()}`),
  },
  { route: '/api/v1/contracts', requests: (_, store) => api(store, 'contracts') },
  {
    route: '/api/v1/content/*',
    requests: ({ word, attached }, store) =>
      api(
        store,
        `content/CatalogEntry?q=${begun(word)}`,
        `content/Unstructured?q=${attached.toLowerCase()}`,
        'content/Price',
      ),
  },
  // These need an API key, which a buyer token is not.
  { route: '/solr/*', requests: () => [{ url: '/solr/CatalogEntry/select?q=*:*' }] },
  { route: '/api/v1/attachments', requests: ({ id }, store) => api(store, `attachments?product=${id}`) },
  {
    route: '/search/resources/store/*',
    requests: ({ id, partNumber, word, brand, category, attached }, store) =>
      [
        ...[misspelt(word), 'widget', 'pinned'].map((term) => `productview/bySearchTerm/${term}?searchType=102`),
        `productview/bySearchTerm/${attached.toLowerCase()}?profileName=IBM_findProductsByUnstructureOnly`,
        `productview/byCategory/Shop?manufacturer=${brand.toLowerCase()}&contractId=10001`,
        `productview/byIds?id=${id}&id=${partNumber}&checkEntitlement=false`,
        'categoryview/@top?depthAndLimit=*,*',
        `categoryview/Shop > ${category}`,
        `sitecontent/keywordSuggestionsByTerm/${begun(word)}`,
        `sitecontent/productSuggestionsBySearchTerm/${begun(word)}`,
        'sitecontent/brandSuggestions',
        'sitecontent/categorySuggestions',
      ].map((path) => ({ url: `/search/resources/store/${store}/${path}` })),
    counting: {
      request: (store) => ({ url: `/search/resources/store/${store}/productview/bySearchTerm/*` }),
      total: ({ recordSetTotal }: { recordSetTotal: number }) => recordSetTotal,
    },
  },
  {
    route: '/wcs/resources/store/*',
    requests: ({ id }, store) =>
      ['bySearchTerm/widget', `byId/${id}`].map((path) => ({
        url: `/wcs/resources/store/${store}/productview/${path}`,
      })),
  },
  {
    route: '/1/indexes/*',
    requests: ({ word, brand }, store) =>
      [
        { query: begun(word) },
        { query: 'pinned', facets: ['brand', 'finish', 'price', 'categories.lvl1', ...CONFIDENTIAL.split(',')] },
        { type: 'facet', facet: 'brand', facetQuery: begun(brand) },
      ].map((query) => ({
        url: `/1/indexes/*/queries?store=${store}`,
        body: { requests: [{ indexName: 'products', ...query }] },
      })),
    counting: {
      request: (store) => ({ url: `/1/indexes/products/query?store=${store}`, body: {} }),
      total: ({ nbHits }: { nbHits: number }) => nbHits,
    },
  },
]

/** Routes that say nothing of the catalog, or only what a site's own REST services make them. Any other needs a probe. */
export const WITHOUT_PRODUCTS: readonly string[] = [
  '/api/v1/events',
  '/api/v1/openapi.json',
  '/api/sample/buyer',
  '/api/rest/*',
  '/wcs/resources/store/*',
]
