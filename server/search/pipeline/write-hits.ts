// A simple product is stored as the JSON of its hit, so most hits need be neither parsed nor written again.
import type { Piece } from '@/server/utf8'
import { Written } from '../answer-json'
import type { BackendHit } from '../backends/backend'
import { memoize } from '../collections'
import { mediateAttributes, mediateDescription, mediatePrice, mediateSummary, startHit } from '../mediators/product'
import type { Profile } from '../profiles/profile'
import type { SearchHit } from '../response'
import { addHitJson } from '../unparsed-members'
import type { Mediator } from './parts'
import type { Search } from './search'

/** Together they give what `storeProduct` stores. The other built-in mediators only add members of their own. */
const STORED_MEDIATORS: Mediator['run'][] = [mediateSummary, mediateDescription, mediatePrice, mediateAttributes]

/** Null unless the profile has all of the stored ones. */
const otherMediatorsOf = memoize(({ parts }: Profile): Mediator[] | null => {
  const hasStored = STORED_MEDIATORS.every((stored) => parts.mediator.some(({ run }) => run === stored))
  return hasStored ? parts.mediator.filter(({ run }) => !STORED_MEDIATORS.includes(run)) : null
})

function mediated(hit: SearchHit, source: BackendHit, mediators: readonly Mediator[], search: Search): SearchHit {
  for (const { run } of mediators) run(hit, source, search)
  return hit
}

function listOf<Item>(items: readonly Item[], add: (pieces: Piece[], before: string, item: Item) => string): Written {
  const pieces: Piece[] = []
  let left = '['
  for (let at = 0; at < items.length; at++) left = add(pieces, at === 0 ? left : `${left},`, items[at])
  pieces.push(`${left}]`)
  return new Written(pieces)
}

export function writeHits(hits: readonly SearchHit[]): Written {
  return listOf(hits, addHitJson)
}

/** The page's hits as the profile's mediators would give them. Undefined when only running those can tell. */
export function writeStoredHits(search: Search): Written | undefined {
  const { profile, prices, currency, store } = search.environment
  const others = otherMediatorsOf(profile)
  if (!search.isOnlySent || !others || prices || currency !== store.catalogCurrency || search.trace) return undefined
  const priceField = `price_${currency}`
  return listOf(search.result.hits, (pieces, before, source) => {
    if (!source.isAsStored?.(priceField) || source.pinnedBy) {
      return addHitJson(pieces, before, mediated(startHit(source), source, profile.parts.mediator, search))
    }
    pieces.push(before, source.kept.openHit())
    const added = mediated({} as SearchHit, source, others, search)
    const json = Object.keys(added).length > 0 ? JSON.stringify(added) : '{}'
    return json === '{}' ? '}' : `,${json.slice(1)}`
  })
}
