import type { Origin } from '@/server/engine/plan'
import type { Item, Merchandising } from '@/server/merchandising/model/item'
import type { Rule, RuleTrigger } from '@/server/merchandising/model/rule'
import { type CategoryPath, pathKey } from '../catalog-view'
import { addTo, memoize } from '../collections'
import { piecesOf } from '../query/words'

export interface RankedRule {
  id: string
  rule: Rule
  /** From 0, the winner of a conflict first. */
  rank: number
  origin: Origin
}

const SPECIFICITY: Record<RuleTrigger['match'], number> = {
  is: 0,
  startsWith: 1,
  endsWith: 1,
  contains: 2,
  category: 3,
  any: 4,
}

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

/** The one order for conflicts: higher priority, then the narrower trigger, then the name, then the id. */
function compareRules(a: Item<'rule'>, b: Item<'rule'>): number {
  return (
    b.content.priority - a.content.priority ||
    SPECIFICITY[a.content.when.match] - SPECIFICITY[b.content.when.match] ||
    compareText(a.content.name.toLowerCase(), b.content.name.toLowerCase()) ||
    compareText(a.id, b.id)
  )
}

interface Keyword {
  pieces: string[]
  ranked: RankedRule
}

function fitsAt(start: number, typed: string[], { pieces, ranked }: Keyword): boolean {
  const { match } = ranked.rule.when
  if (start > 0 && (match === 'is' || match === 'startsWith')) return false
  if (start + pieces.length !== typed.length && (match === 'is' || match === 'endsWith')) return false
  return pieces.every((piece, offset) => typed[start + offset] === piece)
}

/** Finds the active rules that a search triggers, in time that does not grow with the number of other rules. */
class RuleIndex {
  readonly size: number
  /** Every active rule, in conflict order. */
  readonly ranked: RankedRule[] = []
  private readonly always: RankedRule[] = []
  private readonly byFirstPiece = new Map<string, Keyword[]>()
  private readonly byCategory = new Map<string, RankedRule[]>()

  constructor({ items }: Merchandising) {
    const rules = items.filter((item): item is Item<'rule'> => item.kind === 'rule' && item.content.active)
    this.size = rules.length
    rules.sort(compareRules).forEach(({ id, content: rule }, rank) => {
      const ranked: RankedRule = { id, rule, rank, origin: { kind: 'rule', id, label: rule.name } }
      this.ranked.push(ranked)
      const { when } = rule
      if (when.match === 'any') this.always.push(ranked)
      else if (when.match === 'category') addTo(this.byCategory, pathKey(when.category), ranked)
      else {
        for (const pieces of when.keywords.map(piecesOf)) {
          if (pieces.length > 0) addTo(this.byFirstPiece, pieces[0], { pieces, ranked })
        }
      }
    })
  }

  /** In conflict order. `browsed` is the chosen categories of a search without words. */
  triggeredBy(texts: readonly string[], browsed: readonly CategoryPath[]): readonly RankedRule[] {
    const found: RankedRule[] = []
    for (const text of texts) {
      const typed = piecesOf(text)
      for (let start = 0; start < typed.length; start++) {
        const keywords = this.byFirstPiece.get(typed[start])
        if (keywords) for (const keyword of keywords) if (fitsAt(start, typed, keyword)) found.push(keyword.ranked)
      }
    }
    for (const path of browsed) found.push(...(this.byCategory.get(pathKey(path)) ?? []))
    if (found.length === 0) return this.always
    return [...new Set(found), ...this.always].sort((a, b) => a.rank - b.rank)
  }
}

export const ruleIndexOf: (merchandising: Merchandising) => RuleIndex = memoize((source) => new RuleIndex(source))
