import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { EndcapError, messageOf } from '@/server/errors'
import { readDelimited } from '@/server/files/delimited-text'
import { CONTROL_CHARACTER, LineError, quoted } from '@/server/files/line-error'
import { columnKey, findHeader, type Row } from '@/server/files/table'
import { encodingWarning, openText, wholeText } from '@/server/files/text-file'

export interface GradedQuery {
  query: string
  /** By product id. 0 is irrelevant. */
  grades: ReadonlyMap<string, number>
}

export interface JudgedSet {
  queries: GradedQuery[]
  /** The catalog that was judged, where the set brings it along. */
  productsFile?: string
  warnings?: string[]
}

const MAX_BYTES = 200 * 2 ** 20

/** A quotation mark in tab-separated text is part of a query, unless a spreadsheet has wrapped and doubled it. */
function splitTabs(text: string): Row[] {
  const allWrapped = /^"[^"\t]*"\t"/m.test(text.slice(0, 2000))
  const wrapped = allWrapped ? /^"(.*)"$/ : /^"(.*"".*)"$/
  const cellOf = (raw: string): string => wrapped.exec(raw.trim())?.[1].replaceAll('""', '"').trim() ?? raw.trim()
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: index + 1, cells: line.split('\t').map(cellOf) }))
    .filter(({ cells }) => cells.some((cell) => cell !== '' && cell !== '\x1a'))
}

/** The rows below the header, each with the wanted columns in order. */
async function readColumns(file: string, names: readonly string[]): Promise<{ rows: Row[]; warning?: string }> {
  if (statSync(file).size > MAX_BYTES) throw new EndcapError('too_large', 'The file is larger than 200 MB.')
  const bytes = readFileSync(file)
  const keys = names.map(columnKey)
  const isKnown = (key: string): boolean => keys.includes(key)
  const headerOf = (rows: Row[]): Row | undefined => {
    const header = findHeader(rows, isKnown)
    return keys.every((key) => header?.cells.some((cell) => columnKey(cell) === key)) ? header : undefined
  }
  const text = await openText(() => [bytes])
  const byTabs = splitTabs((await wholeText(text)).replaceAll('\0', ''))
  const rows = headerOf(byTabs) ? byTabs : await readDelimited(bytes, isKnown)
  const header = headerOf(rows)
  if (!header) throw new EndcapError('invalid_input', `It needs a header with the columns ${names.join(', ')}.`)
  const columns = keys.map((key) => header.cells.findIndex((cell) => columnKey(cell) === key))
  const body = rows.filter(({ line, cells }) => line > header.line && cells.join() !== header.cells.join())
  if (body.length === 0) throw new EndcapError('invalid_input', 'It has no rows below its header.')
  const pick = ({ line, cells }: Row): Row => {
    if (cells.slice(header.cells.length).some(Boolean)) {
      throw new LineError(line, 'This row has more cells than the header. Look for a separator inside a value.')
    }
    return { line, cells: columns.map((column) => cells[column] ?? '') }
  }
  return { rows: body.map(pick), warning: encodingWarning(text) }
}

function fileIn(folder: string, name: string): string | undefined {
  const found = readdirSync(folder)
    .sort()
    .findLast((file) => file.toLowerCase().startsWith(`${name}.`))
  return found && path.join(folder, found)
}

/** Returns the warnings. */
async function eachRow(folder: string, name: string, columns: string[], take: (row: Row) => void): Promise<string[]> {
  const file = fileIn(folder, name)
  if (!file) throw new EndcapError('invalid_input', `${folder} has no ${name}.tsv.`)
  try {
    const { rows, warning } = await readColumns(file, columns)
    for (const row of rows) {
      const empty = row.cells.indexOf('')
      if (empty >= 0) throw new LineError(row.line, `${columns[empty]} is empty.`)
      const damaged = row.cells.findIndex((cell) => CONTROL_CHARACTER.test(cell))
      if (damaged >= 0) throw new LineError(row.line, `${columns[damaged]} holds an invisible control character.`)
      take(row)
    }
    return warning ? [`${file}: ${warning}`] : []
  } catch (error) {
    throw new EndcapError('invalid_input', `${file}: ${messageOf(error)}`)
  }
}

/** Reads a folder's queries.tsv and qrels.tsv. */
export async function readJudgedSet(folder: string): Promise<JudgedSet> {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new EndcapError(
      'invalid_input',
      `${folder} is not a folder. Give the one that holds queries.tsv and qrels.tsv.`,
    )
  }
  const queries = new Map<string, { query: string; grades: Map<string, number> }>()
  const ofQueries = await eachRow(folder, 'queries', ['query_id', 'query'], ({ line, cells: [id, query] }) => {
    if ((queries.get(id)?.query ?? query) !== query)
      throw new LineError(line, `Another query has the id ${quoted(id)}.`)
    queries.set(id, { query, grades: new Map() })
  })
  const columns = ['query_id', 'product_id', 'grade']
  const ofGrades = await eachRow(folder, 'qrels', columns, ({ line, cells: [id, product, text] }) => {
    const grades = queries.get(id)?.grades
    if (!grades) throw new LineError(line, `No query has the id ${quoted(id)}.`)
    const grade = /^\+?\d+([.,]\d+)?(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN
    if (!(grade < 1000)) throw new LineError(line, `${quoted(text)} is not a grade. Use a number from 0.`)
    if ((grades.get(product) ?? grade) !== grade) {
      throw new LineError(line, `${quoted(product)} already has another grade for this query.`)
    }
    grades.set(product, grade)
  })
  return {
    queries: [...queries.values()],
    productsFile: fileIn(folder, 'products'),
    warnings: [...ofQueries, ...ofGrades],
  }
}
