import { type Question, type ReadingRoute, readingRoute, type Reply } from '../reading-route'
import { decodeSegment, taggedReply, withoutSitePaths } from '../storefront/operation'
import { readCall } from './call'
import { categoryView } from './categories'
import { inOlderForm } from './older-form'
import { productView } from './product-view'
import { siteContent } from './site-content'

const RESOURCES = { productview: productView, categoryview: categoryView, sitecontent: siteContent }
const PATH = /^(\/\w+\/resources\/store\/([^/]+))\/(productview|categoryview|sitecontent)\/([^/]+)(?:\/(.*))?$/

async function reply(question: Question): Promise<Reply> {
  const [, base, storeId, resource, first, rest = ''] = PATH.exec(question.url.pathname) ?? []
  try {
    const call = await readCall(question, decodeSegment(storeId), base)
    const answer = await RESOURCES[resource as keyof typeof RESOURCES](call, [first, rest].map(decodeSegment))
    return taggedReply(question, base.startsWith('/wcs/') ? inOlderForm(answer) : answer)
  } catch (error) {
    throw withoutSitePaths(question, error)
  }
}

/** WebSphere Commerce's storefront search routes. */
export const commerceRoutes: ReadingRoute[] = ['/search/resources/store/*', '/wcs/resources/store/*'].map((path) =>
  readingRoute({
    method: 'GET',
    path,
    only: PATH,
    needsMainThread: ({ pathname }) => PATH.exec(pathname)?.[3] === 'sitecontent',
    answer: reply,
  }),
)
