import { z } from 'zod'

const MAX_TERM_LENGTH = 254

export const requiredText = (what: string, maxLength: number = MAX_TERM_LENGTH): z.ZodString =>
  z.string(`Enter ${what}.`).trim().min(1, `Enter ${what}.`).max(maxLength, `Use at most ${maxLength} characters.`)

export const optionalText = (maxLength: number): z.ZodOptional<z.ZodString> =>
  z.string().trim().max(maxLength, `Use at most ${maxLength} characters.`).optional()

export const wholeNumber = (min: number, max: number): z.ZodNumber => {
  const message = `Enter a whole number from ${min} to ${max}.`
  return z.number(message).int(message).min(min, message).max(max, message)
}

export const term = requiredText('a word or phrase').overwrite((text) => text.replace(/\s+/g, ' '))

export const terms = z.array(term).min(1, 'Enter at least one word or phrase.').max(100, 'Use at most 100 terms.')

/** Absent means every language. */
export const locale = z
  .string()
  .regex(/^[a-z]{2,3}(_[A-Z]{2})?$/, 'Use a language such as en or en_US.')
  .optional()

export const categoryPath = z.array(requiredText('a category name'), 'Choose a category.').min(1, 'Choose a category.')

/** Storefronts put these into pages, so a scheme that runs script must not get in. */
export const link = requiredText('an address', 2000).regex(
  /^(https?:\/\/[^\s/]|\/(?![/\\]))\S*$/i,
  'Enter an address that starts with /, http:// or https://, without spaces.',
)
