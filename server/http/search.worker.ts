import { serveJobs } from '@/server/threads/serve-jobs'
import { algoliaRoutes } from './algolia/routes'
import { commerceRoutes } from './commerce/routes'
import type { ReadingJob, ReadingRoute } from './reading-route'
import { operationRoutes } from './storefront-routes'

const routes = new Map([...operationRoutes, ...algoliaRoutes, ...commerceRoutes].map((route) => [route.path, route]))

await serveJobs(({ path, href, headers, body }: ReadingJob, services) =>
  (routes.get(path) as ReadingRoute).answer({ request: { headers }, url: new URL(href), services, body }),
)
