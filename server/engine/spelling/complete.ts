import type { Analyzer } from '../analysis/analyzer'
import { fold } from '../analysis/fold'
import { stringAt } from '../index/string-table'
import { TokenReader } from '../index/text-data'
import type { Filter, WeightedField } from '../plan'
import { bindQuery } from '../query/bound-query'
import { rowsMatchingAll } from '../query/conditions'
import { matchText } from '../query/match'
import { type SearchField, searchFields } from '../query/search-fields'
import { select } from '../query/selection'
import { workspaceFor } from '../query/workspace'
import type { Snapshot } from '../snapshot'

export interface Completion {
  text: string
  count: number
}

/** What an index can tell of the words in the products that the shopper may see. Lists have the commonest first. */
export interface CompletionSource {
  /** That of the heaviest field of running text, if there is one. */
  readonly analyzer: Analyzer | undefined
  /** How many products have every word. */
  count(words: string[]): number
  /** The words that start with a folded prefix, among the products that have the words of `head`. */
  endings(head: string[], prefix: string, limit: number): string[]
  /** The words that follow the last one in the heaviest field. */
  continuations(words: string[]): string[]
}

/** How many matching products are read for the words that they use. */
const SAMPLE_SIZE = 200
/** Candidates are counted among the visible products afterwards, so more are drawn than will be shown. */
const SPARE_FACTOR = 3
/** Words that leave a suggestion hanging, as in "cover for". */
const CONNECTIVES = new Set(
  'and or the for with without from of to in on by und fur mit ohne von et pour avec sans de du des la le les para con sin del'.split(
    ' ',
  ),
)

const reader = new TokenReader()

class Completer implements CompletionSource {
  readonly analyzer: Analyzer | undefined
  private readonly prose: SearchField[]
  private readonly rows

  constructor(
    private readonly snapshot: Snapshot,
    private readonly fields: WeightedField[],
    filters: readonly Filter[],
  ) {
    this.prose = searchFields(snapshot, fields).prose
    this.analyzer = this.prose[0] && snapshot.schema.field(this.prose[0].field)?.type.analyzers?.query
    this.rows = rowsMatchingAll(
      snapshot,
      filters.map(({ condition }) => condition),
    )
  }

  /** The visible products that have every word. It is a view of the workspace, good until the next call. */
  matching(words: string[]): Uint32Array {
    const { snapshot, fields } = this
    const plain = { alternatives: [], phrases: [], negated: [], slop: 0, typos: false }
    const query = { ...plain, fields, words: words.map((text) => ({ text })), minimumMatch: words.length }
    const docs = matchText(snapshot, bindQuery(snapshot, query))
    return select(snapshot, docs, this.rows, workspaceFor(snapshot.docCount + 1)).docs
  }

  /** The words that `accept` takes, given the word before each, in a sample of the products. Commonest first. */
  wordsIn(docs: Uint32Array, fields: SearchField[], accept: (folded: string, before: string) => boolean): string[] {
    const counts = new Map<string, number>()
    const spelled = this.snapshot.segments.map(() => new Map<number, [word: string, folded: string]>())
    for (let at = 0; at < docs.length; at += Math.ceil(docs.length / SAMPLE_SIZE)) {
      const placed = this.snapshot.segmentOf(docs[at])
      const index = this.snapshot.segments.indexOf(placed)
      const { strings, formWords } = placed.segment.data.text
      const spell = (form: number): [string, string] => {
        const known = spelled[index].get(form)
        if (known) return known
        const word = stringAt(strings, formWords[form])
        spelled[index].set(form, [word, fold(word)])
        return [word, fold(word)]
      }
      for (const field of fields.map(({ data }) => data[index])) {
        if (!field) continue
        reader.read(field, docs[at] - placed.firstDoc)
        for (let token = 0; token < reader.count; token++) {
          const [word, folded] = spell(reader.forms[token])
          const follows = token > 0 && reader.positions[token - 1] === reader.positions[token] - 1
          if (accept(folded, follows ? spell(reader.forms[token - 1])[1] : ''))
            counts.set(word, (counts.get(word) ?? 0) + 1)
        }
      }
    }
    return [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word)
  }

  count(words: string[]): number {
    return this.matching(words).length
  }

  endings(head: string[], prefix: string, limit: number): string[] {
    if (head.length > 0) return this.wordsIn(this.matching(head), this.prose, (word) => word.startsWith(prefix))
    const words = this.snapshot.segments.flatMap(({ segment }) => segment.lexicon.startingWith(prefix, limit))
    return [...new Set(words.sort((a, b) => b.docs - a.docs).map(({ word }) => word))]
  }

  continuations(words: string[]): string[] {
    const last = fold(words[words.length - 1])
    return this.wordsIn(this.matching(words), this.prose.slice(0, 1), (_, before) => before === last)
  }
}

/** Of words with one stem, which find the same products, only the first is kept. */
function counted(source: CompletionSource, head: string[], words: string[], limit: number): Completion[] {
  const said = new Set(head.map(fold))
  const fitting = words.filter((word) => !CONNECTIVES.has(fold(word)) && !said.has(fold(word)))
  const found = new Map<string, Completion>()
  for (const word of fitting.slice(0, limit * SPARE_FACTOR)) {
    const stem =
      source.analyzer
        ?.analyze(word)
        .map(({ term }) => term)
        .join(' ') ?? word
    const count = found.has(stem) ? 0 : source.count([...head, word])
    if (count > 0) found.set(stem, { text: [...head, word].join(' '), count })
  }
  return [...found.values()].sort((a, b) => b.count - a.count).slice(0, limit)
}

/** Searches that continue what was typed. */
export function completeFrom(source: CompletionSource, typed: string, limit: number): Completion[] {
  const words = typed.toLowerCase().split(/\s+/).filter(Boolean)
  if (words.length === 0 || !source.analyzer) return []
  const [head, last] = [words.slice(0, -1), words[words.length - 1]]
  const endings = /\s$/.test(typed) ? [last] : source.endings(head, fold(last), limit * SPARE_FACTOR)
  const isWhole = (word: string): boolean => fold(word) === fold(last)
  const finished = counted(
    source,
    head,
    [...endings.filter(isWhole), ...endings.filter((word) => !isWhole(word))],
    limit,
  )
  if (finished.length === 0 || finished.length === limit) return finished
  const best = finished[0].text.split(' ')
  const next = source.continuations(best).filter((word) => /^\p{L}{3}/u.test(word))
  return [...finished, ...counted(source, best, next, limit - finished.length)]
}

/** From the words of these fields in the products that pass the filters. */
export function complete(
  snapshot: Snapshot,
  typed: string,
  { fields, filters, limit }: { fields: WeightedField[]; filters: readonly Filter[]; limit: number },
): Completion[] {
  return completeFrom(new Completer(snapshot, fields, filters), typed, limit)
}
