import { readFile } from 'node:fs/promises'
import path from 'node:path'
import { ENGLISH_STOP_WORDS } from '@/server/engine/schema/analyzer-parts'
import { Random } from '@/server/sample/random'
import { JUDGED_SETS } from './catalog'

const SEED = 7

/** For every engine, so that they match alike. */
export const STOP_WORDS: string[] = ENGLISH_STOP_WORDS.split(' ')

/** Real shoppers' queries, shuffled the same way each time. */
export async function readQueries(dataFolder: string, limit: number = Infinity): Promise<string[]> {
  const queries: string[] = []
  for (const file of ['queries/wands.tsv', ...JUDGED_SETS.map((set) => `${set}/queries.tsv`)]) {
    const [, ...rows] = (await readFile(path.join(dataFolder, file), 'utf8')).split('\n')
    queries.push(...rows.flatMap((row) => row.split('\t')[1] || []))
  }
  return new Random(SEED).several(queries, limit)
}

/**
 * The first few words of product names: they warm an engine up without showing it the queries that are timed. Every
 * other one ends with a word of another name, since shoppers too ask for what no product has all of.
 */
export function warmUpQueries(names: string[]): string[] {
  return names.map((name, index) => {
    const stranger = index % 2 === 0 ? [] : names[(index * 7 + 1) % names.length].split(' ').slice(1, 2)
    return [...name.split(' ', 1 + (index % 5)), ...stranger].join(' ').toLowerCase()
  })
}
