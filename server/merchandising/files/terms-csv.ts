import { EndcapError } from '@/server/errors'
import { readDelimited, writeCsv } from '@/server/files/delimited-text'
import { columnKey } from '@/server/files/table'
import { didYouMean } from '@/xml/diagnostics'
import type { Item } from '../model/item'
import { formatTermList, parseTermList, Reading } from './reading'

const COLUMNS = ['type', 'terms', 'search_for', 'url', 'language']
const COLUMN_KEYS = COLUMNS.map(columnKey)
const TYPES = ['synonym', 'alsoSearchFor', 'insteadSearchFor', 'landingPage', 'stopWord', 'protectedWord']

/** `en-us` and `EN_US` are both en_US. */
function normalLocale(text: string): string {
  const [language, ...region] = text.split(/[-_]/)
  return [language.toLowerCase(), ...region.map((part) => part.toUpperCase())].join('_')
}

/** In a spreadsheet, a list is also typed with a term on each line of the cell. */
const termsInCell = (cell: string): string[] => cell.split('\n').flatMap(parseTermList)

export async function readTermsCsv(bytes: Uint8Array, defaultLocale?: string): Promise<Reading> {
  const rows = await readDelimited(bytes, (key) => COLUMN_KEYS.includes(key))
  const isHeader = ({ cells }: { cells: string[] }): boolean =>
    ['type', 'terms'].every((key) => cells.map(columnKey).includes(key))
  const headerAt = rows.findIndex(isHeader)
  if (headerAt < 0) {
    throw new EndcapError(
      'invalid_input',
      `No row names the columns. They are ${COLUMNS.join(', ')}; the first two are needed.`,
    )
  }
  const header = rows[headerAt].cells.map(columnKey)
  const reading = new Reading()
  for (const { line, cells } of rows.slice(headerAt + 1).filter((row) => !isHeader(row))) {
    const source = { line, text: cells.filter(Boolean).join(' | ') }
    const [typeName, termList, searchFor, url, language] = COLUMN_KEYS.map((key) => cells[header.indexOf(key)] ?? '')
    const type = TYPES.find((name) => columnKey(name) === columnKey(typeName).replace(/s$/, ''))
    const terms = termsInCell(termList)
    const locale = language ? normalLocale(language) : defaultLocale
    if (cells.slice(header.length).some(Boolean)) {
      reading.skip(source, 'This row has more cells than the header. Put quotation marks around a list of terms.')
    } else if (!type) {
      reading.skip(
        source,
        `The type "${typeName}" is not known.${didYouMean(typeName, TYPES) || ` Use ${TYPES.join(', ')}.`}`,
      )
    } else if ((searchFor && !type.endsWith('SearchFor')) || (url && type !== 'landingPage')) {
      reading.skip(
        source,
        `A row of the type ${type} cannot have ${url && type !== 'landingPage' ? 'url' : 'search_for'}.`,
      )
    } else if (type === 'stopWord' || type === 'protectedWord') {
      for (const word of terms.length > 0 ? terms : ['']) reading.add(source, type, { word, locale })
    } else {
      const target = type === 'synonym' ? {} : type === 'landingPage' ? { url } : { searchFor: termsInCell(searchFor) }
      reading.add(source, 'term', { type, terms, ...target, locale })
    }
  }
  return reading
}

export function writeTermsCsv(items: readonly Item[]): string {
  const rows = items.flatMap(({ kind, content }) => {
    if (kind !== 'term' && kind !== 'stopWord' && kind !== 'protectedWord') return []
    if (kind !== 'term') return [[kind, formatTermList([content.word]), '', '', content.locale ?? '']]
    const searchFor = 'searchFor' in content ? formatTermList(content.searchFor) : ''
    return [
      [
        content.type,
        formatTermList(content.terms),
        searchFor,
        'url' in content ? content.url : '',
        content.locale ?? '',
      ],
    ]
  })
  return writeCsv([COLUMNS, ...rows])
}
