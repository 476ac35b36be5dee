import { memoize } from '../collections'
import { listOf } from '../explain/describe'
import type { Search } from '../pipeline/search'
import type { ParsedQuery } from '../query/parse-query'
import { keyOf, piecesOf } from '../query/words'
import { type TermEntry, type TermIndex, termIndexOf, type TermMatch } from './term-index'

type TermContext = Pick<Search, 'environment' | 'trace' | 'note'>

interface Expansion {
  /** Without repeats, and without the term itself. */
  others: { text: string; lowered: string; entry: TermEntry }[]
  /** The term itself is no longer searched for. */
  replaced: boolean
}

function expand(entries: readonly TermEntry[]): Expansion {
  const own = new Set(entries.map((entry) => keyOf(entry.term)))
  const seen = new Set<string>()
  const instead = entries.filter((entry) => entry.type === 'insteadSearchFor')
  const others: Expansion['others'] = []
  for (const entry of new Set([...instead, ...entries])) {
    for (const text of entry.searchFor) {
      // Another spelling of the same term, as `t shirt` is of `t-shirt`, may still be indexed differently.
      const key = own.has(keyOf(text)) ? text.toLowerCase() : keyOf(text)
      if (!seen.has(key) && (!own.has(key) || entries.length > 1))
        others.push({ text, lowered: text.toLowerCase(), entry })
      seen.add(key)
    }
  }
  const keepsItself = instead.some((entry) => entry.searchFor.some((text) => keyOf(text) === keyOf(entry.term)))
  return { others, replaced: instead.length > 0 && !keepsItself }
}

const expansionOf = memoize(expand)

function noteExpansion(search: TermContext, typed: string, { others }: Expansion): void {
  for (const entry of new Set(others.map((other) => other.entry))) {
    const texts = listOf(
      others.flatMap((other) => (other.entry === entry ? `“${other.text}”` : [])),
      'and',
    )
    const message = {
      synonym: `A synonym makes “${typed}” also find ${texts}.`,
      alsoSearchFor: `“${typed}” also searches for ${texts}.`,
      insteadSearchFor: `“${typed}” searches for ${texts} instead.`,
    }
    search.note(message[entry.type], entry.origin)
  }
}

function addAlternatives(query: ParsedQuery, matches: TermMatch[], search: TermContext): void {
  const { settings } = search.environment.profile
  // An equal share each, so that one long list cannot crowd out the terms after it.
  const share = Math.floor(settings['query.maxExpansions'] / matches.length)
  for (const { from, to, entries } of matches) {
    const words = query.words.slice(from, to)
    const typed = words.map((word) => word.text).join(' ')
    const lowered = typed.toLowerCase()
    const { others: all, replaced } = expansionOf(entries)
    const others = all.filter((other) => replaced || other.lowered !== lowered).slice(0, share)
    if (others.length === 0) continue
    for (const { text, entry } of others) {
      const weight = replaced && entry.type === 'insteadSearchFor' ? 1 : settings['query.synonymWeight']
      query.alternatives.push({ from, to, text, weight, origin: entry.origin })
    }
    if (replaced) for (const word of words) word.replaced = true
    // A term that is all stop words, such as `IT`, is meant.
    if (words.every((word) => word.optional)) for (const word of words) word.optional = false
    if (!search.trace) continue
    noteExpansion(search, typed, { others, replaced })
    if (all.length > share + 1) search.note(`“${typed}” has too many other terms, so only the first ${share} are used.`)
  }
}

function markWords(query: ParsedQuery, keys: string[], index: TermIndex, search: TermContext): void {
  const isStop = (at: number): boolean =>
    index.stopWords.has(keys[at]) &&
    !index.protectedWords.has(keys[at]) &&
    !query.phrases.some(({ from, to }) => from <= at && at < to)
  const anyLeft = keys.some((_, at) => !isStop(at))
  query.words.forEach((word, at) => {
    if (anyLeft && isStop(at)) word.optional = true
    if (index.protectedWords.has(keys[at])) word.exact = true
  })
  if (!anyLeft) search.note('Every word is a stop word, so all of them are searched for.')
}

/** Someone who wants no couch wants no sofa either. */
function expandNegated({ negated }: ParsedQuery, index: TermIndex): void {
  for (const text of [...negated]) {
    const words = text.split(' ').map(piecesOf)
    const whole = index.find(words).find(({ from, to }) => from === 0 && to === words.length)
    const others = whole ? expansionOf(whole.entries).others.slice(0, 20) : []
    for (const other of others) if (!negated.includes(other.text)) negated.push(other.text)
  }
}

/** Marks a query's stop words and protected words, and adds the terms associated with its words. */
export function expandQuery(query: ParsedQuery, search: TermContext): void {
  const { merchandising, locale, profile } = search.environment
  const index = termIndexOf(merchandising, locale)
  if (index.isEmpty || query.words.length === 0 || !profile.parts.provider.some(({ run }) => run === applyTerms)) return
  const pieces = query.words.map((word) => piecesOf(word.text))
  if (index.stopWords.size + index.protectedWords.size > 0) {
    markWords(
      query,
      pieces.map((word) => word.join(' ')),
      index,
      search,
    )
  }
  const matches = index.find(pieces)
  if (matches.length > 0) addAlternatives(query, matches, search)
  if (query.negated.length > 0) expandNegated(query, index)
  if (!search.trace) return
  for (const { text, optional, exact } of query.words) {
    if (optional) search.note(`“${text}” is a stop word, so products need not have it.`)
    if (exact) search.note(`“${text}” is a protected word, so it matches only as spelled.`)
  }
}

export function applyTerms(search: Search): void {
  const { query, response, environment } = search
  const { landingPages } = termIndexOf(environment.merchandising, environment.locale)
  const page = landingPages.size > 0 && query.words.length > 0 ? landingPages.get(keyOf(query.text)) : undefined
  if (page && response.redirect === undefined) {
    response.redirect = page.url
    search.note(`“${query.text}” has the landing page ${page.url}.`, page.origin)
  } else if (page) search.note(`The landing page ${page.url} gave way to a rule's redirect.`, page.origin)
  expandQuery(query, search)
}
