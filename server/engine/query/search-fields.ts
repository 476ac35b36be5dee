import type { Analyzer } from '../analysis/analyzer'
import type { Column } from '../index/column'
import { SHAPE_MASK, shapeOf, type TextFieldData } from '../index/text-data'
import type { WeightedField } from '../plan'
import type { Snapshot } from '../snapshot'
import { normalizedFrequency } from './scoring'

export interface SearchField extends WeightedField {
  /** By the low bits of a posting: the weighted, length-normalised frequency that they stand for. */
  frequencies: Float32Array
  /** By segment. */
  data: (TextFieldData | undefined)[]
}

/** Fields that analyse a query alike, so that each word is analysed and looked up once for all of them. */
export interface FieldGroup {
  analyzer: Analyzer
  fields: SearchField[]
}

/** A query's fields, bound to a snapshot. Those that it lacks are left out. */
export interface SearchFields {
  snapshot: Snapshot
  groups: FieldGroup[]
  /** Fields without postings, which match when a whole value does. */
  columns: (SearchField & { column: Column })[]
  /** The fields of running text, heaviest first. */
  prose: SearchField[]
}

/** However light a field is, a frequency in it must not round to 0, which stands for none. */
const LEAST_FREQUENCY = 1e-30
const MOST_REMEMBERED = 64
const bound = new WeakMap<Snapshot, Map<string, SearchFields>>()

function bindField(snapshot: Snapshot, { field, weight }: WeightedField, omitNorms: boolean): SearchField {
  const data = snapshot.segments.map(({ segment }) => segment.textField(field))
  const sum = (key: 'totalLength' | 'docsWithText'): number => data.reduce((all, one) => all + (one?.[key] ?? 0), 0)
  const averageLength = sum('totalLength') / sum('docsWithText') || 1
  const frequencies = Float32Array.from({ length: SHAPE_MASK + 1 }, (_, shape) => {
    const { frequency, length } = shapeOf(shape)
    return Math.max(
      weight * (omitNorms ? frequency : normalizedFrequency(frequency, length, averageLength)),
      LEAST_FREQUENCY,
    )
  })
  return { field, weight, frequencies, data }
}

function bind(snapshot: Snapshot, weighted: readonly WeightedField[]): SearchFields {
  const fields: SearchFields = { snapshot, groups: [], columns: [], prose: [] }
  for (const entry of weighted.toSorted((a, b) => b.weight - a.weight)) {
    const definition = snapshot.schema.field(entry.field)
    if (!definition?.indexed || !(entry.weight > 0)) continue
    const analyzer = definition.type.analyzers?.query
    const field = bindField(snapshot, entry, definition.omitNorms || !analyzer)
    const column = analyzer ? undefined : snapshot.column(entry.field)
    if (column) fields.columns.push({ ...field, column })
    if (!analyzer || !field.data.some(Boolean)) continue
    const group = fields.groups.find((other) => other.analyzer === analyzer)
    if (group) group.fields.push(field)
    else fields.groups.push({ analyzer, fields: [field] })
    if (!analyzer.keepsValuesWhole) fields.prose.push(field)
  }
  return fields
}

export function searchFields(snapshot: Snapshot, weighted: readonly WeightedField[]): SearchFields {
  if (snapshot.view) return searchFields(snapshot.view.of, weighted)
  let key = ''
  for (const { field, weight } of weighted) key += `${field}^${weight} `
  let known = bound.get(snapshot)
  if (!known || known.size === MOST_REMEMBERED) bound.set(snapshot, (known = new Map()))
  let fields = known.get(key)
  if (!fields) known.set(key, (fields = bind(snapshot, weighted)))
  return fields
}
