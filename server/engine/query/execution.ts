import { type Bitset, intersect } from '../index/bitset'
import { lowerBound } from '../index/growable'
import type { Boost, SearchPlan } from '../plan'
import type { Correction, FacetCounts, Hit, ScoreExplanation } from '../result'
import type { Snapshot } from '../snapshot'
import { evidenceIn } from '../spelling/evidence'
import { tolerateTypos } from '../spelling/typos'
import { bindQuery, type BoundQuery } from './bound-query'
import { rowsMatching, rowsMatchingAll } from './conditions'
import { explainText } from './explain'
import { countFacet } from './facets'
import { matchText } from './match'
import { Order } from './order'
import { findPins, type FoundPin, pinnedRow, placePins, withPins } from './pins'
import { proximityFactors, usesProximity } from './proximity'
import { SCORING } from './scoring'
import { searchFields } from './search-fields'
import { boostScores, hasRowIn, select, type Selection } from './selection'
import { type Workspace, workspaceFor } from './workspace'

/** One run of a plan. It lives in the shared workspace, so it must be done with before another is made. */
export class Execution {
  readonly query: BoundQuery | undefined
  readonly corrections: Correction[] = []
  /** Hits, total and facet counts all come from this one set. */
  readonly selection: Selection
  private readonly work: Workspace
  private readonly pins: Map<number, FoundPin>
  /** Before the filters. */
  private readonly candidates: Uint32Array
  private readonly boosts: (Boost & { rows: Bitset })[]
  private readonly proximity = new Map<number, number>()
  private order: Order | undefined

  constructor(
    private readonly snapshot: Snapshot,
    private readonly plan: SearchPlan,
  ) {
    this.work = workspaceFor(snapshot.docCount + 1)
    // Conditions first: one that tests text needs the workspace too.
    const rows = this.rowsPassing(() => true)
    this.boosts = (plan.limit > 0 ? plan.boosts : []).map(({ condition, factor, origin }) => {
      const own = rowsMatching(snapshot, condition)
      return { condition, factor, origin, rows: rows && snapshot.rowStarts ? intersect(own, rows) : own }
    })
    if (plan.text) {
      const visible = plan.text.typos ? this.rowsPassing(({ origin }) => origin.kind !== 'shopper') : undefined
      const typos = plan.text.typos
        ? tolerateTypos(evidenceIn(searchFields(snapshot, plan.text.fields), visible, plan.text.words), plan.text)
        : undefined
      this.corrections = typos?.corrections ?? []
      this.query = bindQuery(snapshot, plan.text, typos?.choices)
    }
    this.pins = findPins(snapshot, plan.pins)
    this.candidates = this.query ? this.addPinned(matchText(snapshot, this.query)) : snapshot.liveDocs()
    this.selection = select(snapshot, this.candidates, rows, this.work, this.work.passing)
  }

  facets(): FacetCounts[] {
    return this.plan.facets.map((request) => {
      if (!this.plan.filters.some(({ facet }) => facet === request.key)) {
        return countFacet(this.snapshot, request, this.selection)
      }
      const rows = this.rowsPassing(({ facet }) => facet !== request.key)
      return countFacet(this.snapshot, request, select(this.snapshot, this.candidates, rows, this.work))
    })
  }

  /** Call it before `rank`, which multiplies the scores by the boosts. */
  countWeak(share: number): number {
    return this.work.countWeak(this.selection.docs, share)
  }

  /** The first `count` results in order. Call it once. */
  rank(count: number): number[] {
    const { snapshot, selection, query } = this
    const wanted = Math.min(count, selection.docs.length)
    this.applyBoosts()
    const order = (this.order = new Order(snapshot, this.plan.sort, selection, this.work))
    const places = placePins(snapshot, this.pins.values(), selection)
    const window = query && order.isByScore && usesProximity(query) ? SCORING.proximityWindow : 0
    const ranked = order.first(Math.max(wanted + places.size, window))
    if (query && window > 0) {
      // A factor never lowers a score, so those in the window stay ahead of all that are not.
      const best = ranked.slice(0, window)
      proximityFactors(query, best).forEach((factor, at) => {
        this.work.scores[best[at]] *= factor
        this.proximity.set(best[at], factor)
      })
      ranked.splice(0, best.length, ...best.sort(order.compare))
    }
    return withPins(ranked, places, wanted)
  }

  /** For a product that `rank` gave. */
  hit(doc: number): Hit {
    const pin = this.pins.get(doc)
    const row = pin && pinnedRow(pin, this.selection)
    return {
      doc,
      rows: row === undefined ? (this.order?.bestRows(doc) ?? []) : [row],
      score: this.work.scores[doc],
      pinnedBy: pin?.origin,
      explanation: this.plan.explain ? this.explain(doc) : undefined,
    }
  }

  explain(doc: number): ScoreExplanation {
    const text = this.query ? explainText(this.query, doc, this.proximity.get(doc) ?? 1) : { words: [], factors: [] }
    const boosts = this.boosts.filter(({ rows }) => hasRowIn(this.snapshot, rows, doc))
    return { ...text, boosts: boosts.map(({ factor, origin }) => ({ factor, origin })) }
  }

  private rowsPassing(applies: (filter: SearchPlan['filters'][number]) => boolean): Bitset | undefined {
    const conditions = this.plan.filters.filter(applies).map(({ condition }) => condition)
    return rowsMatchingAll(this.snapshot, conditions)
  }

  /** A pinned product that the text did not match joins the others, with no score. */
  private addPinned(matched: Uint32Array): Uint32Array {
    let { length } = matched
    for (const doc of this.pins.keys()) {
      if (matched[lowerBound(matched, doc)] === doc) continue
      this.work.matched[length++] = doc
      this.work.scores[doc] = 0
    }
    return this.work.matched.subarray(0, length)
  }

  private applyBoosts(): void {
    const { scores } = this.work
    const { docs } = this.selection
    if (!this.query) scores.fill(1, 0, this.snapshot.docCount)
    for (const { rows, factor } of this.boosts) boostScores(this.snapshot, docs, rows, factor, this.work)
  }
}
