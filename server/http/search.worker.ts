import { serveJobs } from '@/server/threads/serve-jobs'
import { algoliaRoutes } from './algolia/routes'
import { commerceRoutes } from './commerce/routes'
import { nameOfRoute, type ReadingJob, type ReadingRoute } from './reading-route'
import { operationRoutes } from './storefront-routes'

const routes = new Map(
  [...operationRoutes, ...algoliaRoutes, ...commerceRoutes].map((route) => [nameOfRoute(route), route]),
)

await serveJobs(({ route, href, headers, body }: ReadingJob, services) =>
  (routes.get(route) as ReadingRoute).answer({ request: { headers }, url: new URL(href), services, body }),
)
