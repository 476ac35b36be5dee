import type { Piece } from '@/server/utf8'
import { openedInBytes, Written } from '../answer-json'
import type { CategoryToSend } from '../facets/category-tree'
import type { Facet, FacetValue } from '../response'
import type { Search } from './search'

function categoriesInBytes(values: readonly FacetValue[]): string {
  let json = '['
  for (let at = 0; at < values.length; at++) {
    const { start, count, selected, children } = values[at] as CategoryToSend
    json += `${at === 0 ? '' : '},'}${start}${count}${selected ? ',"selected":true' : ',"selected":false'}`
    if (children) json += `,"children":${categoriesInBytes(children)}`
  }
  return json + (values.length === 0 ? ']' : '}]')
}

function jsonOfFacet(facet: Facet): Piece {
  if (facet.type !== 'categories') return JSON.stringify(facet)
  const { values, ...others } = facet
  return Buffer.from(`${openedInBytes(others)},"values":${categoriesInBytes(values)}}`, 'latin1')
}

export function writeFacets({ response: { facets }, isOnlySent }: Search): Written {
  if (!isOnlySent || facets.length === 0) return new Written([JSON.stringify(facets ?? [])])
  return new Written([...facets.flatMap((facet, at) => [at === 0 ? '[' : ',', jsonOfFacet(facet)]), ']'])
}
