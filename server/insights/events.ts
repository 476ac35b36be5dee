import { z } from 'zod'
import { MAX_ID_LENGTH } from '@/server/catalog/product-form'

const MOST_EVENTS = 50
export const LOCALE = /^[a-z]{2,3}([_-][A-Z]{2})?$/

const shortText = (what: string): z.ZodString =>
  z.string(`Give ${what}.`).min(1, `Give ${what}.`).max(MAX_ID_LENGTH, `Use at most ${MAX_ID_LENGTH} characters.`)

// Text that a database refuses would cost the whole batch that it is stored with.
const product = shortText("a product's id").regex(/^[^\p{Cc}\p{Cs}]*$/u, 'An id is one line of text.')
const query = z.string().max(1000).optional().describe('The `q` of the search that led to this.')

const event = z.discriminatedUnion(
  'type',
  [
    z.strictObject({ type: z.literal('click'), product, query }),
    z.strictObject({
      type: z.literal('order'),
      products: z.array(product, "List the products' ids.").min(1, 'List at least one product.').max(100),
      query,
    }),
  ],
  'Set "type" to click or order.',
)

/** The body of the events route. */
export const eventsSchema = z.strictObject({
  visitor: shortText('the visitor id that the searches carry'),
  store: shortText("a store's id").optional(),
  locale: z
    .string()
    .regex(LOCALE, 'Use a language such as en or en_US.')
    .overwrite((text) => text.replace('-', '_'))
    .optional(),
  events: z
    .array(event, 'List the events.')
    .min(1, 'List at least one event.')
    .max(MOST_EVENTS, `Send at most ${MOST_EVENTS} events at a time.`),
})

export type ShopperEvent = z.output<typeof event>
export type ShopperEvents = z.output<typeof eventsSchema>
