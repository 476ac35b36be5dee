import { z } from 'zod'
import { link, locale, term, terms } from './fields'

export const termAssociationSchema = z.discriminatedUnion(
  'type',
  [
    /** Each term finds all the others. */
    z.strictObject({
      type: z.literal('synonym'),
      terms: terms.refine(
        (list) => new Set(list.map((text) => text.toLowerCase())).size >= 2,
        'Enter at least two different words or phrases.',
      ),
      locale,
    }),
    /** One way: the terms also find, or find only, what `searchFor` lists. */
    z.strictObject({ type: z.enum(['alsoSearchFor', 'insteadSearchFor']), terms, searchFor: terms, locale }),
    /** A search for exactly one of the terms is sent to a page. */
    z.strictObject({ type: z.literal('landingPage'), terms, url: link, locale }),
  ],
  'Set "type" to synonym, alsoSearchFor, insteadSearchFor or landingPage.',
)

/** A stop word or a protected word. */
export const wordSchema = z.strictObject({
  word: term.toLowerCase().regex(/^\S*$/, 'Enter one word, without spaces.'),
  locale,
})

export type TermAssociation = z.output<typeof termAssociationSchema>
