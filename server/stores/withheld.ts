import { z } from 'zod'
import { requiredText } from '@/server/merchandising/model/fields'

const INHERITED_KINDS = ['rule', 'term', 'stopWord', 'protectedWord', 'facetList', 'contract', 'priceList'] as const

/** Something of its asset store's that an extended site does without, by the name under which the console lists it. */
export const withheldSchema = z.strictObject({
  kind: z.enum(INHERITED_KINDS, `Set "kind" to one of ${INHERITED_KINDS.join(', ')}.`),
  name: requiredText('a name', 60_000),
})

export type Withheld = z.output<typeof withheldSchema>
