import type { Actor } from '@/server/auth/roles'
import { EndcapError } from '@/server/errors'
import { encodingWarning, openText, wholeText } from '@/server/files/text-file'
import { parseInput } from '@/server/parse-input'
import type { DraftService, InStore } from '../draft-service'
import { locale as localeSchema } from '../model/fields'
import type { Item } from '../model/item'
import type { Workspaces } from '../workspace'
import { readQuerqy } from './querqy'
import { meaningfulLines, type Reading, type SkippedLine } from './reading'
import { readSynonyms, readWords, writeSynonyms, writeWords } from './solr-files'
import { readTermsCsv, writeTermsCsv } from './terms-csv'

export const EXPORT_FORMATS = ['csv', 'synonyms', 'stopwords', 'protwords'] as const
export const IMPORT_FORMATS = [...EXPORT_FORMATS, 'querqy'] as const
export type ExportFormat = (typeof EXPORT_FORMATS)[number]
export type ImportFormat = (typeof IMPORT_FORMATS)[number]

const MAX_TERM_FILE_BYTES = 10 * 2 ** 20

export interface TermFile extends InStore {
  name: string
  bytes: Uint8Array
  /** Told from the file's content and name when absent. */
  format?: ImportFormat
  /** The language of the entries that name none. */
  locale?: string
}

export interface TermImport {
  format: ImportFormat
  added: number
  alreadyThere: number
  skipped: SkippedLine[]
  /** About the file as a whole. */
  warning?: string
}

function detectFormat(name: string, text: string): ImportFormat {
  const lines = meaningfulLines(text).map((source) => source.text)
  const isHeader = (line: string): boolean => /\btype\b/i.test(line) && /\bterms\b/i.test(line)
  if (/\.[ct]sv$/i.test(name) || lines.slice(0, 30).some(isHeader)) return 'csv'
  if (/rule/i.test(name) || lines.some((line) => line.endsWith('=>'))) return 'querqy'
  if (/stop/i.test(name)) return 'stopwords'
  if (/prot/i.test(name)) return 'protwords'
  if (lines.some((line) => /,|=>/.test(line))) return 'synonyms'
  throw new EndcapError('invalid_input', 'A plain list could hold stop words or protected words. Choose its format.')
}

async function read(format: ImportFormat, bytes: Uint8Array, text: string, locale?: string): Promise<Reading> {
  switch (format) {
    case 'csv':
      return readTermsCsv(bytes, locale)
    case 'synonyms':
      return readSynonyms(text, locale)
    case 'stopwords':
      return readWords(text, 'stopWord', locale)
    case 'protwords':
      return readWords(text, 'protectedWord', locale)
    case 'querqy':
      return readQuerqy(text, locale)
  }
}

const WRITERS: Record<ExportFormat, { name: string; write(items: readonly Item[]): string }> = {
  csv: { name: 'terms.csv', write: writeTermsCsv },
  synonyms: { name: 'synonyms.txt', write: writeSynonyms },
  stopwords: { name: 'stopwords.txt', write: (items) => writeWords(items, 'stopWord') },
  protwords: { name: 'protwords.txt', write: (items) => writeWords(items, 'protectedWord') },
}

/** Term lists as spreadsheets, Solr and Querqy keep them. */
export class TermFileService {
  constructor(
    private readonly workspaces: Workspaces,
    private readonly drafts: DraftService,
  ) {}

  /** Adds to the draft, and takes nothing from it. Each line that cannot be used is listed. */
  async import(actor: Actor, { name, bytes, storeId, ...choices }: TermFile): Promise<TermImport> {
    if (bytes.length > MAX_TERM_FILE_BYTES) throw new EndcapError('too_large', 'A term file can be at most 10 MB.')
    const file = await openText(() => [bytes])
    const text = (await wholeText(file)).replaceAll('\0', '')
    if (text.trim() === '') throw new EndcapError('invalid_input', 'The file is empty.')
    if (/[\x01-\x08]/.test(text))
      throw new EndcapError('invalid_input', 'This is not a text file. Save it as CSV or plain text.')
    const format = choices.format ?? detectFormat(name, text)
    const { items, skipped } = await read(format, bytes, text, parseInput(localeSchema, choices.locale))
    const added = await this.drafts.addMissing(actor, items, { storeId })
    return { format, added, alreadyThere: items.length - added, skipped, warning: encodingWarning(file) }
  }

  /** The draft's terms. With a locale, only those that apply in it. */
  async export(
    format: ExportFormat,
    { storeId, locale }: InStore & { locale?: string } = {},
  ): Promise<{ name: string; text: string }> {
    const { draft } = await this.workspaces.read(storeId)
    const applies = ({ content }: Item): boolean =>
      !locale || !('locale' in content) || content.locale === locale || content.locale === locale.split('_')[0]
    return { name: WRITERS[format].name, text: WRITERS[format].write(draft.items.filter(applies)) }
  }
}
