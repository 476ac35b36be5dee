import { z } from 'zod'
import { LIMITS } from '../limits'
import { MINIMUM_MATCH_HELP, type MinimumMatch, parseMinimumMatch } from '../query/minimum-match'
import type { LanguageWords } from '../query/parse-query'
import { keyOf } from '../query/words'
import { MATCH_MODES, type MatchMode } from '../request'

function number(min: number, max: number, whole: boolean = true): z.ZodType<number, string> {
  const message = `Use a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`
  return z
    .string()
    .regex(whole ? /^-?\d+$/ : /^(\d+\.?\d*|\.\d+)$/, message)
    .transform(Number)
    .refine((value) => value >= min && value <= max, message)
}

/** Files from WebSphere Commerce set some of these far higher than any page needs, and -1 for no limit. */
const atMost = (max: number): z.ZodType<number, string> =>
  z
    .string()
    .regex(/^(\d+|-1)$/, 'Use a whole number.')
    .transform((text) => (text === '-1' ? max : Math.min(Number(text), max)))

export const listOf = (text: string): string[] => text.split(',').flatMap((item) => item.trim() || [])

const minimumMatch = z
  .string()
  .transform(parseMinimumMatch)
  .pipe(z.custom<MinimumMatch>((value) => value !== undefined, MINIMUM_MATCH_HELP))

/** WebSphere Commerce's number, whose last digit is the match mode. */
const SEARCH_TYPES: readonly MatchMode[] = ['any', 'exact', 'all', 'none']

/** In the order of WebSphere Commerce's numbers. */
const PRICE_MODES = ['computed', 'indexed', 'mixed'] as const

/** The parameters that built-in parts read, by `SECTION.NAME`, each with the value it has where no profile sets it. */
const SETTINGS = z.object({
  'query.maxRows': atMost(LIMITS.pageSize).prefault('24'),
  'query.maxTimeAllowed': number(1, 600_000).prefault('2000'),
  'query.match': z.enum(MATCH_MODES, `Use one of ${MATCH_MODES.join(', ')}.`).prefault('auto'),
  'query.searchType': z
    .string()
    .regex(/^(10{0,2})?[0-3]$/, 'Use a search type such as 1000 (any), 1001 (exact), 1002 (all) or 1003 (none).')
    .transform((text) => SEARCH_TYPES[Number(text.at(-1))])
    .optional(),
  'query.price': z
    .enum([...PRICE_MODES, '0', '1', '2'], `Use one of ${PRICE_MODES.join(', ')}, or 0, 1 or 2.`)
    .transform((text) => PRICE_MODES[Number(text)] ?? (text as (typeof PRICE_MODES)[number]))
    .prefault('indexed'),
  'query.MinimumMatch': minimumMatch.prefault('1'),
  'query.MaximumSlop': atMost(1000).prefault('0'),
  'query.minResults': number(1, 1000).prefault('1'),
  'query.relaxSteps': z.string().transform(listOf).pipe(z.array(minimumMatch)).prefault('1'),
  'query.weakBelow': number(0, 1, false).prefault('0'),
  'query.synonymWeight': number(0.01, 1, false).prefault('0.8'),
  'query.maxExpansions': number(0, 1000).prefault('300'),
  'query.negationFields': z.string().transform(listOf).optional(),
  'highlight.simplePre': z.string().prefault('<mark>'),
  'highlight.simplePost': z.string().prefault('</mark>'),
  'highlight.fragmentSize': number(0, 100_000).prefault('0'),
  'spellcheck.limit': atMost(20).prefault('5'),
  'spellcheck.maxResults': number(0, 1000).prefault('3'),
  'facets.limit': atMost(1000).prefault('20'),
  'facets.sort': z.enum(['count', 'name', 'index'], 'Use count or name.').prefault('count'),
  'facets.minCount': number(0, 1_000_000).prefault('1'),
  'facets.attributes': number(0, 20).prefault('0'),
  'facets.bands': number(2, 20).prefault('5'),
})

export type ProfileSettings = z.output<typeof SETTINGS> & { languages: ReadonlyMap<string, LanguageWords> }

export const SETTING_NAMES: readonly string[] = Object.keys(SETTINGS.shape)

/** What is wrong with a value for one of SETTING_NAMES, if anything. */
export function problemWithSetting(name: string, value: string): string | undefined {
  return SETTINGS.safeParse({ [name]: value }).error?.issues[0].message
}

const WORD_LIST = /^query\.(?:fillerWords|negationWords|negationJoiners|negationClosers)\.([a-z]{2,3})$/

/** The word lists, which are set for each language, as in `negationWords.de`. */
function languagesOf(params: ReadonlyMap<string, string>): Map<string, LanguageWords> {
  const languages = [...params.keys()].flatMap((name) => WORD_LIST.exec(name)?.[1] ?? [])
  return new Map(
    languages.map((language) => {
      const words = (name: string): Set<string> =>
        new Set(listOf(params.get(`query.${name}.${language}`) ?? '').map(keyOf))
      const negation = {
        openers: words('negationWords'),
        joiners: words('negationJoiners'),
        closers: words('negationClosers'),
      }
      return [language, { negation, fillers: words('fillerWords') }]
    }),
  )
}

/** Each value must have passed `problemWithSetting`. */
export function settingsFrom(params: ReadonlyMap<string, string>): ProfileSettings {
  const settings = SETTINGS.parse(Object.fromEntries(params))
  const match = settings['query.searchType'] ?? settings['query.match']
  return { ...settings, 'query.match': match, languages: languagesOf(params) }
}
