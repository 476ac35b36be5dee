import { languageOf, stemmerFor, stemmerNameFor } from '@/server/engine/analysis/stemmers'
import type { Origin } from '@/server/engine/plan'
import type { Item, Merchandising } from '@/server/merchandising/model/item'
import { memoize } from '../collections'
import { keyOf, piecesOf } from '../query/words'

/** What one association does for one of its terms. */
export interface TermEntry {
  /** As the merchandiser wrote it. */
  term: string
  /** For a synonym, its whole list, which includes `term`. */
  searchFor: readonly string[]
  type: 'synonym' | 'alsoSearchFor' | 'insteadSearchFor'
  origin: Origin
}

/** The words `from` up to but not including `to` are a term. */
export interface TermMatch {
  from: number
  to: number
  entries: readonly TermEntry[]
}

/** A trie over stems. */
interface TermNode {
  next?: Map<string, TermNode>
  entries?: TermEntry[]
}

function appliesTo(locale: string, { content }: Item<'term' | 'stopWord' | 'protectedWord'>): boolean {
  return content.locale === undefined || content.locale === locale || locale.startsWith(`${content.locale}_`)
}

/**
 * One language's terms and word lists. Terms are compared by their stems, apart from protected words, and stop words
 * inside a term are passed over, so that `chest of drawers` is also found in `chests drawers`.
 */
export class TermIndex {
  readonly stopWords = new Set<string>()
  readonly protectedWords = new Set<string>()
  /** By `keyOf` the term: a landing page takes the whole search, and no stemming. */
  readonly landingPages = new Map<string, { url: string; origin: Origin }>()
  readonly isEmpty: boolean
  private readonly root: TermNode = {}
  private readonly stem: (word: string) => string

  constructor({ items }: Merchandising, locale: string) {
    this.stem = stemmerFor(locale)
    const associations: Item<'term'>[] = []
    for (const item of items) {
      const isAboutWords = item.kind === 'term' || item.kind === 'stopWord' || item.kind === 'protectedWord'
      if (!isAboutWords || !appliesTo(locale, item)) continue
      if (item.kind === 'term') associations.push(item)
      else (item.kind === 'stopWord' ? this.stopWords : this.protectedWords).add(keyOf(item.content.word))
    }
    for (const association of associations) this.add(association)
    this.isEmpty = associations.length + this.stopWords.size + this.protectedWords.size === 0
  }

  /** Every term among the words, except one that lies inside a longer one. Each word is given as its pieces. */
  find(words: readonly string[][]): TermMatch[] {
    const matches: TermMatch[] = []
    if (!this.root.next) return matches
    let reached = 0
    for (let from = 0; from < words.length; from++) {
      const match = this.longestFrom(from, words)
      if (!match || match.to <= reached) continue
      matches.push(match)
      reached = match.to
    }
    return matches
  }

  private longestFrom(from: number, words: readonly string[][]): TermMatch | undefined {
    let longest: TermMatch | undefined
    let node: TermNode | undefined = this.root
    for (let at = from; at < words.length && node?.next; at++) {
      const pieces = words[at]
      for (let index = 0; index < pieces.length && node; index++) {
        const child: TermNode | undefined = node.next?.get(this.stemOf(pieces[index]))
        if (child?.entries && index === pieces.length - 1) longest = { from, to: at + 1, entries: child.entries }
        if (node === this.root || !this.stopWords.has(pieces[index])) node = child
      }
    }
    return longest
  }

  private stemOf(piece: string): string {
    return this.protectedWords.has(piece) ? `=${piece}` : this.stem(piece)
  }

  private stemsOf(text: string): string[] {
    return piecesOf(text)
      .filter((piece, index, all) => index === 0 || index === all.length - 1 || !this.stopWords.has(piece))
      .map((piece) => this.stemOf(piece))
  }

  private add({ id, content }: Item<'term'>): void {
    const origin: Origin = { kind: 'term', id, label: content.terms.join(', ') }
    for (const term of content.terms) {
      if (content.type === 'landingPage') {
        const known = this.landingPages.get(keyOf(term))
        // Of two pages for one term, the same one wins whichever was made first.
        if (!known || content.url < known.url) this.landingPages.set(keyOf(term), { url: content.url, origin })
        continue
      }
      let node = this.root
      for (const stem of this.stemsOf(term)) {
        let child = (node.next ??= new Map<string, TermNode>()).get(stem)
        if (!child) node.next.set(stem, (child = {}))
        node = child
      }
      const searchFor = content.type === 'synonym' ? content.terms : content.searchFor
      if (node !== this.root) (node.entries ??= []).push({ term, searchFor, type: content.type, origin })
    }
  }
}

const MOST_REMEMBERED_LOCALES = 200

/** Any caller can name any locale, so locales that would compile alike share one index. */
class TermIndexes {
  private readonly named: ReadonlySet<string | undefined>
  private readonly compiled = new Map<string, TermIndex>()
  private readonly byLocale = new Map<string, TermIndex>()

  constructor(private readonly merchandising: Merchandising) {
    this.named = new Set(merchandising.items.map(({ content }) => ('locale' in content ? content.locale : undefined)))
  }

  get(locale: string): TermIndex {
    const known = this.byLocale.get(locale)
    if (known) return known
    const language = languageOf(locale)
    const isDistinct = this.named.has(language) || stemmerNameFor(locale) !== 'None'
    const key = this.named.has(locale) ? locale : isDistinct ? language : 'und'
    const index = this.compiled.get(key) ?? new TermIndex(this.merchandising, key)
    this.compiled.set(key, index)
    if (this.byLocale.size === MOST_REMEMBERED_LOCALES) this.byLocale.clear()
    this.byLocale.set(locale, index)
    return index
  }
}

const indexesOf = memoize((merchandising: Merchandising) => new TermIndexes(merchandising))

export function termIndexOf(merchandising: Merchandising, locale: string): TermIndex {
  return indexesOf(merchandising).get(locale)
}
