import { type Condition, replaceNames } from '@/dialog/condition'
import type { ElementDefinition, ValidatorDefinition } from '@/dialog/definition'
import { wallClock } from '@/dialog/form/dates'
import { fromTyped } from '@/dialog/form/field-values'
import type { Field, FieldValue, Option, Shape } from '@/dialog/page'
import type { Resource } from '@/dialog/parse/parse-resources'
import { ELEMENT_TYPES } from '@/dialog/vocabulary'
import { EndcapError } from '@/server/errors'
import type { PartData } from './part-data'

export const CHOICE_TYPES: ReadonlySet<string> = new Set(['select', 'radio', 'checkboxgroup'])

function siteType(resources: PartData['resources'], type: string): Resource | undefined {
  return resources.all('elementType').find(({ name }) => name.toLowerCase() === type)
}

function shapeOf({ type, multiple, optionSource }: ElementDefinition, given: unknown): Shape {
  switch (type) {
    case 'text':
    case 'password':
    case 'textarea':
    case 'hidden':
    case 'radio':
    case 'time':
      return 'text'
    case 'version':
      return typeof given === 'number' ? 'number' : 'text'
    case 'select':
    case 'product':
      return multiple ? 'list' : 'text'
    case 'checkboxgroup':
      return multiple || optionSource?.arguments ? 'list' : 'flags'
    case 'category':
      return multiple ? 'paths' : 'list'
    case 'tags':
      return 'list'
    case 'checkbox':
      return 'boolean'
    case 'date':
    case 'datetime':
      return 'date'
    case 'number':
    case 'file':
    case 'rows':
      return type
    default:
      return 'none'
  }
}

/** Fills the elements of a page from beans and bundles, and keeps what only the server may know of them. */
export class FieldBuilder {
  /** By field key: the bean's function behind options that depend on other elements. */
  readonly optionFunctions = new Map<string, (values: unknown[]) => Promise<Option[]>>()
  /** What the beans gave, without the defaults that depend on the clock. */
  readonly given: { field: Field; value: unknown }[] = []
  private count = 0

  constructor(
    private readonly elementNames: ReadonlySet<string>,
    private readonly timeZone: string,
    private readonly scriptUrl: (file: string) => string,
  ) {}

  /** Names that are not elements cannot change while the form is open, so their values are put in now. */
  condition(data: PartData, condition: Condition | undefined): Condition | undefined {
    const fixed = (name: string): Condition | undefined => {
      if (this.elementNames.has(name)) return undefined
      const path = name.split('.')
      return {
        kind: 'value',
        value: (path[0] in data.beans ? data.valueAt(path) : data.context.parameters[name]) ?? null,
      }
    }
    return condition && replaceNames(condition, fixed)
  }

  validators(data: PartData, validators: readonly ValidatorDefinition[]): ValidatorDefinition[] {
    return validators.map((validator) => ({ ...validator, message: data.text(validator.message) }))
  }

  async build(data: PartData, part: number, elements: readonly ElementDefinition[], inRow = false): Promise<Field[]> {
    const fields: Field[] = []
    for (const element of elements) fields.push(await this.field(data, part, element, inRow))
    return fields
  }

  private async field(data: PartData, part: number, element: ElementDefinition, inRow: boolean): Promise<Field> {
    const {
      value,
      default: fallback,
      optionSource,
      options: listed,
      page,
      children,
      line,
      column,
      ...settings
    } = element
    let given = value && (await data.valueAt(value))
    // The original's way: `value` gives the options, and they say which is chosen.
    const optionsAreValue = CHOICE_TYPES.has(element.type) && !optionSource && listed.length === 0
    const registered = siteType(data.resources, element.type)
    const unknown = !registered && !ELEMENT_TYPES.includes(element.type)
    const type = unknown || (optionsAreValue && given == null && element.type !== 'select') ? 'label' : element.type
    const key = `f${this.count++}`
    const fromBean = optionsAreValue
      ? given
      : optionSource && !optionSource.arguments && (await data.valueAt(optionSource.path))
    const beanOptions = data.options((typeof fromBean === 'function' ? await fromBean() : fromBean) || [])
    if (optionsAreValue || unknown) given = undefined

    const field: Field = {
      ...settings,
      key,
      part,
      type,
      shape: registered ? (registered.holds ?? 'text') : shapeOf({ ...element, type }, given),
      blank: '',
      label: data.text(type === 'label' ? (type === element.type && element.label) || element.name : element.label),
      hint: data.text(element.hint),
      placeholder: data.text(element.placeholder) ?? element.attributes.placeholder,
      before: data.text(element.before),
      after: data.text(element.after),
      addLabel: data.text(element.addLabel),
      visibleWhen: this.condition(data, element.visibleWhen),
      readOnlyWhen: type === 'version' ? { kind: 'value', value: true } : this.condition(data, element.readOnlyWhen),
      validators: type === element.type ? this.validators(data, element.validators) : [],
      options: [
        ...listed.map((option) => ({ value: option.value, text: data.text(option.label) ?? option.value })),
        ...beanOptions.map(({ selected, ...option }) => option),
      ],
      optionArguments: optionSource?.arguments,
      decimalMark: data.decimalMark,
      buttons: type === 'buttongroup' ? data.buttons(given) : undefined,
      segment: page === undefined ? undefined : await data.segment(page),
      component: registered && this.scriptUrl(registered.files[0]),
      children: await this.build(data, part, children, true),
    }
    if (optionSource?.arguments) this.addOptionFunction(data, field, optionSource.path)

    const selected = beanOptions.filter((option) => option.selected).map((option) => option.value)
    if (selected.length > 0) given ??= field.shape === 'text' ? selected.at(-1) : selected
    const isList = field.shape === 'list' || field.shape === 'flags'
    given ??= isList ? fallback?.split(/\s*,\s*/).filter(Boolean) : fallback
    if (field.shape === 'rows' && given == null) given = Array.from({ length: field.min ?? 0 }, () => ({}))
    const initial = field.buttons ? '' : fromTyped(field, given, this.timeZone)
    if (!inRow) this.given.push({ field, value: initial })
    field.blank = initial === '' ? this.standIn(field) : initial
    return field
  }

  /** What a control shows when it has been given nothing, and cannot be blank. */
  private standIn({ type, optional, placeholder, options }: Field): FieldValue {
    if ((type === 'date' || type === 'datetime') && !optional)
      return wallClock(new Date(), this.timeZone, type === 'datetime')
    return type === 'select' && placeholder === undefined ? (options[0]?.value ?? '') : ''
  }

  private addOptionFunction(data: PartData, { key, options }: Field, path: string[]): void {
    const source = data.valueAt(path)
    if (typeof source !== 'function') {
      throw new EndcapError(
        'invalid_configuration',
        `options= calls ${path.join('.')}(), and the bean has no such function.`,
      )
    }
    this.optionFunctions.set(key, async (values) => [...options, ...data.options(await source(...values))])
  }
}
