import type { SortKey } from '@/server/engine/plan'
import { type Diagnostics, didYouMean } from '@/xml/diagnostics'
import type { Position, XmlElement } from '@/xml/read-xml'
import type { PartKind } from '../pipeline/parts'
import type { ProfileFacet, ResultField } from './profile'
import { listOf, problemWithSetting, SETTING_NAMES } from './settings'

export interface PartReference extends Position {
  kind: PartKind
  classname: string
  enabled: boolean
  before?: string
  after?: string
}

/** A name that only works as a field of the schema. A result field is not one, as it may name any attribute. */
export interface FieldReference extends Position {
  field: string
}

/** One profile element as written, before inheritance. */
export interface ProfileDefinition extends Position {
  name: string
  extends?: string
  indexName?: string
  /** What not to inherit, as `SECTION.TAG`. */
  cleared: Set<string>
  params: Map<string, string>
  /** One without a weight keeps that which it inherits. */
  fields: { field: string; weight?: number }[]
  parts: PartReference[]
  sorts: Map<string, SortKey[]>
  resultFields: ResultField[]
  highlightFields: ResultField[]
  facets: ProfileFacet[]
  excludedFacets: string[]
  indexFields: FieldReference[]
}

const SECTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['query', ['param', 'field', 'provider', 'preprocessor', 'postprocessor']],
  ['sort', ['field']],
  ['result', ['field', 'mediator', 'filter']],
  ['highlight', ['param', 'field']],
  ['spellcheck', ['param']],
  ['facets', ['param', 'facet', 'excludeFacet']],
])

/** WebSphere Commerce's tags for what Endcap does in another way. They are accepted, so that its files load. */
const WITHOUT_EFFECT: ReadonlySet<string> = new Set(
  'server index cores queryMapping group heroproduct join mapping navigationSuggestion converter'.split(' '),
)

/** WebSphere Commerce names its built-in facets by their index fields. */
function facetName(written: string): string {
  if (written.startsWith('parentCatgroup_id')) return 'category'
  return written.startsWith('mfName') ? 'brand' : /^price_(\*|[A-Z]{3})$/.test(written) ? 'price' : written
}

function noteIndexField(profile: ProfileDefinition, { line, column }: Position, field: string): void {
  profile.indexFields.push({ line, column, field })
}

class ProfileReader {
  constructor(private readonly diagnostics: Diagnostics) {}

  readRoot(root: XmlElement): ProfileDefinition[] {
    if (root.name !== 'search-config') {
      this.diagnostics.error(root, `The root tag must be <search-config>, not <${root.name}>.`)
      return []
    }
    return this.children(root, ['profile']).flatMap((element) => this.readProfile(element) ?? [])
  }

  private children(parent: XmlElement, allowed: readonly string[]): XmlElement[] {
    return parent.children.filter((child) => {
      if (allowed.includes(child.name)) return true
      if (WITHOUT_EFFECT.has(child.name)) this.diagnostics.warn(child, `<${child.name}> has no effect in Endcap.`)
      else {
        const remedy = didYouMean(child.name, allowed) || ` Use ${allowed.map((name) => `<${name}>`).join(', ')}.`
        this.diagnostics.error(child, `<${child.name}> does not belong in <${parent.name}>.${remedy}`)
      }
      return false
    })
  }

  private expect(element: XmlElement, ...known: string[]): void {
    for (const name of element.attributes.keys()) {
      if (known.includes(name) || name.includes(':') || name === 'xmlns') continue
      this.diagnostics.warn(element, `"${name}" has no effect on <${element.name}>.${didYouMean(name, known)}`)
    }
  }

  private required(element: XmlElement, name: string): string | undefined {
    const value = this.optional(element, name)
    if (!value) this.diagnostics.error(element, `<${element.name}> needs a "${name}".`)
    return value
  }

  private optional(element: XmlElement, name: string): string | undefined {
    return element.attributes.get(name)?.trim() || undefined
  }

  /** Both flags of the format are true unless set. */
  private flag(element: XmlElement, name: string): boolean {
    const value = this.optional(element, name)?.toLowerCase() ?? 'true'
    if (value !== 'true' && value !== 'false') this.diagnostics.error(element, `Set "${name}" to true or false.`)
    return value !== 'false'
  }

  private readProfile(element: XmlElement): ProfileDefinition | undefined {
    this.expect(element, 'name', 'extends', 'indexName')
    const name = this.required(element, 'name')
    if (!name) return undefined
    const profile: ProfileDefinition = {
      line: element.line,
      column: element.column,
      name,
      extends: this.optional(element, 'extends'),
      indexName: this.optional(element, 'indexName'),
      cleared: new Set(),
      params: new Map(),
      fields: [],
      parts: [],
      sorts: new Map(),
      resultFields: [],
      highlightFields: [],
      facets: [],
      excludedFacets: [],
      indexFields: [],
    }
    for (const child of this.children(element, ['param', ...SECTIONS.keys()])) {
      if (child.name === 'param') this.readParam('query', child, profile)
      else this.readSection(child, profile)
    }
    return profile
  }

  private readSection(section: XmlElement, profile: ProfileDefinition): void {
    const tags = SECTIONS.get(section.name) ?? []
    const marks = section.name === 'highlight' ? ['simplePre', 'simplePost'] : []
    this.expect(section, 'inherits', 'override', ...marks)
    const overridden = this.optional(section, 'override')?.split(/\s*,\s*/) ?? []
    for (const tag of overridden.filter((token) => !tags.includes(token))) {
      this.diagnostics.warn(section, `"${tag}" in "override" has no effect. Use ${tags.join(', ')}.`)
    }
    for (const tag of this.flag(section, 'inherits') ? overridden : tags) profile.cleared.add(`${section.name}.${tag}`)
    for (const mark of marks) {
      const value = section.attributes.get(mark)
      if (value !== undefined) profile.params.set(`highlight.${mark}`, value)
    }

    // WebSphere Commerce wraps facets in a category scope. Here, facets by category are the merchandiser's.
    const children = section.children.flatMap((child) =>
      section.name === 'facets' && child.name === 'category' ? child.children : child,
    )
    for (const child of this.children({ ...section, children }, tags)) {
      if (child.name === 'param') this.readParam(section.name, child, profile)
      else if (child.name === 'field') this.readField(section.name, child, profile)
      else if (section.name === 'facets') this.readFacet(child, profile)
      else this.readPart(child, profile)
    }
  }

  private readParam(section: string, element: XmlElement, profile: ProfileDefinition): void {
    this.expect(element, 'name', 'value')
    const name = this.required(element, 'name')
    const value = element.attributes.get('value')?.trim()
    if (value === undefined) this.diagnostics.error(element, '<param> needs a "value".')
    if (!name || value === undefined) return
    const key = `${section}.${name}`
    if (SETTING_NAMES.includes(key)) {
      const problem = problemWithSetting(key, value)
      if (problem) return this.diagnostics.error(element, `"${value}" is not a value for ${name}. ${problem}`)
    } else {
      // Other names are left for a site's own parts to read, so only a near miss is worth a warning.
      const known = SETTING_NAMES.flatMap((setting) => (setting.startsWith(`${section}.`) ? setting.split('.')[1] : []))
      const hint = didYouMean(name, known)
      if (hint) this.diagnostics.warn(element, `No built-in part reads the parameter "${name}".${hint}`)
    }
    if (key === 'query.negationFields') for (const field of listOf(value)) noteIndexField(profile, element, field)
    profile.params.set(key, value)
  }

  private readField(section: string, element: XmlElement, profile: ProfileDefinition): void {
    this.expect(element, 'name', section === 'query' ? 'weight' : section === 'sort' ? 'value' : 'as')
    const name = this.required(element, 'name')
    if (!name) return
    if (section === 'sort') return this.readSort(name, element, profile)
    if (section === 'highlight') noteIndexField(profile, element, name)
    if (section !== 'query') {
      const list = section === 'result' ? profile.resultFields : profile.highlightFields
      return void list.push({ field: name, as: this.optional(element, 'as') })
    }
    const [field, caretWeight] = name.split('^')
    noteIndexField(profile, element, field)
    const written: string | undefined = this.optional(element, 'weight') ?? caretWeight
    const weight = written === undefined ? undefined : Number(written)
    if (weight === undefined || (weight >= 0 && weight <= 1e6)) profile.fields.push({ field, weight })
    else this.diagnostics.error(element, `"${written}" is not a weight. Use a number such as 2 or 0.5, or 0 for off.`)
  }

  private readSort(name: string, element: XmlElement, profile: ProfileDefinition): void {
    const keys: SortKey[] = []
    for (const key of this.required(element, 'value')?.split(',') ?? []) {
      const [, field, direction] = /^(\S+)\s+(asc|desc)$/i.exec(key.trim()) ?? []
      if (field) keys.push({ field, direction: direction.toLowerCase() === 'asc' ? 'asc' : 'desc' })
      else this.diagnostics.error(element, `"${key.trim()}" is not a sort. Write a field, then asc or desc.`)
    }
    for (const { field } of keys) if (field !== 'score') noteIndexField(profile, element, field)
    profile.sorts.set(name, keys)
  }

  private readFacet(element: XmlElement, profile: ProfileDefinition): void {
    this.expect(element, 'name', 'label')
    const written = this.required(element, 'name')
    if (!written) return
    const name = facetName(written)
    if (element.name === 'facet') profile.facets.push({ name, label: this.optional(element, 'label') })
    else profile.excludedFacets.push(name)
  }

  private readPart(element: XmlElement, profile: ProfileDefinition): void {
    this.expect(element, 'classname', 'enabled', 'before', 'after')
    const classname = this.required(element, 'classname')
    const [before, after] = [this.optional(element, 'before'), this.optional(element, 'after')]
    if (before && after) this.diagnostics.error(element, 'Set "before" or "after", not both.')
    if (!classname) return
    const { line, column } = element
    const kind = element.name as PartKind
    profile.parts.push({ line, column, kind, classname, enabled: this.flag(element, 'enabled'), before, after })
  }
}

export function readProfiles(root: XmlElement, diagnostics: Diagnostics): ProfileDefinition[] {
  return new ProfileReader(diagnostics).readRoot(root)
}
