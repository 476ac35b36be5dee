import { z } from 'zod'
import { searchCore } from '@/server/cores/core-search'
import { EndcapError } from '@/server/errors'
import { searchParameters } from '@/server/search/parameters'
import { defineOperation, type Operation } from './operation'

const value = z.union([z.string(), z.number(), z.boolean()])

export const searchContent: Operation = defineOperation({
  id: 'searchContent',
  method: 'GET',
  path: '/api/v1/content/{core}',
  summary: "Search the site's crawled pages (WebContent), or a public core of its own",
  parameters: z.object({
    core: z.string().describe("The core's name."),
    ...searchParameters.pick({ q: true, filter: true, page: true }).shape,
    pageSize: searchParameters.shape.pageSize.describe('10 by default.'),
  }),
  response: z.object({
    total: z.int(),
    hits: z.array(
      z.object({
        id: z.string(),
        fields: z.record(z.string(), z.union([value, z.array(value)])),
        highlights: z.record(z.string(), z.string()).describe('By field: escaped HTML, with matches in <mark>.'),
      }),
    ),
  }),
  needsMainThread: true,
  async answer({ parameters: { core, ...request }, question: { services } }) {
    // One answer for both, so that it does not tell which cores there are.
    if (!services.cores.names().includes(core) || !services.cores.definition(core).settings.isPublic) {
      throw new EndcapError('not_found', `There is no public core "${core}".`)
    }
    return searchCore(await services.cores.open(core), request)
  },
})
