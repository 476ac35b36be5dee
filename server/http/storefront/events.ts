import { z } from 'zod'
import { eventsSchema } from '@/server/insights/events'
import { defineOperation, type Operation } from './operation'

export const eventsOperation: Operation = defineOperation({
  id: 'sendEvents',
  method: 'POST',
  path: '/api/v1/events',
  summary: "Report a visitor's clicks and orders",
  body: eventsSchema,
  response: z.object({ accepted: z.int().describe('The number of events.') }),
  status: 202,
  perMinute: 300,
  needsMainThread: true,
  answer({ body, question: { services } }) {
    services.insights.recordEvents(body)
    return { accepted: body.events.length }
  },
})
