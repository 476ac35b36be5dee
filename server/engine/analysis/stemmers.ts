import { type Language, Languages, stem } from 'multilingual-stemmer'

export type Stemmer = (word: string) => string

const MOST_REMEMBERED = 20_000
/** A longer word may be a slice that keeps alive the whole text that it was cut from. */
const LONGEST_REMEMBERED = 12
const LANGUAGE_NAMES = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })

/** As Snowball names them: `English`, `German`. */
export const STEMMER_NAMES: readonly string[] = Object.keys(Languages).filter((name) => Number.isNaN(Number(name)))

export function stemmerNamed(name: string): Stemmer | undefined {
  const known = STEMMER_NAMES.find((candidate) => candidate.toLowerCase() === name.toLowerCase())
  if (!known) return undefined
  const language: Language = Languages[known as keyof typeof Languages]
  const remembered = new Map<string, string>()
  return (word) => {
    let stemmed = remembered.get(word)
    if (stemmed !== undefined) return stemmed
    // Catalogs are full of numbers, and no stemmer changes one.
    if (/^[\d.]+$/.test(word)) return word
    if (word.length > LONGEST_REMEMBERED || /\d/.test(word)) return stem(language, word)
    if (remembered.size === MOST_REMEMBERED) remembered.clear()
    remembered.set(word, (stemmed = stem(language, word)))
    return stemmed
  }
}

/** `de` for `de_CH` or `de-CH`. */
export function languageOf(locale: string): string {
  return locale.split(/[_-]/)[0].toLowerCase()
}

/** The name of a locale's stemmer, or `None`. */
export function stemmerNameFor(locale: string): string {
  const language = languageOf(locale)
  const name = /^[a-z]{2,3}$/.test(language) ? LANGUAGE_NAMES.of(language)?.split(' ')[0] : undefined
  return name !== undefined && STEMMER_NAMES.includes(name) ? name : 'None'
}

/** Leaves words as they are in a language that Snowball does not cover. */
export function stemmerFor(locale: string): Stemmer {
  return stemmerNamed(stemmerNameFor(locale)) ?? ((word) => word)
}
