import { readFileSync } from 'node:fs'
import path from 'node:path'
import { EndcapError } from '@/server/errors'
import { SHIPPED_SITE, type Site } from '@/server/site/site'
import { decodeXml } from '@/xml/decode-xml'
import { Diagnostics, formatDiagnostic } from '@/xml/diagnostics'
import { readXml, XmlError } from '@/xml/read-xml'
import { checkFields } from './check-fields'
import { linkParts } from './link-parts'
import type { Profile } from './profile'
import { type ProfileDefinition, readProfiles } from './read-profiles'
import { type ProfileFile, resolveProfiles } from './resolve-profiles'
import { readStatements, type Statement } from './statements'

export const PROFILES_FILE = 'search/wc-search.xml'
export const STATEMENTS_FILE = 'search/statements.sql'

/** All that a site's search files say. */
export interface SearchConfiguration {
  profiles: ReadonlyMap<string, Profile>
  statements: ReadonlyMap<string, Statement>
  warnings: string[]
}

/** Gives undefined when the file cannot be decoded or is not well formed. */
function parse<Result>(file: string, diagnostics: Diagnostics, read: (text: string) => Result): Result | undefined {
  try {
    return read(decodeXml(readFileSync(file)))
  } catch (error) {
    if (!(error instanceof XmlError)) throw error
    diagnostics.error(error, error.message)
    return undefined
  }
}

async function readProfileFile(file: string, site: Site | undefined, diagnostics: Diagnostics): Promise<ProfileFile> {
  const definitions: ProfileDefinition[] =
    parse(file, diagnostics, (text) => readProfiles(readXml(text), diagnostics)) ?? []
  const references = definitions.flatMap((definition) => definition.parts)
  return { definitions, parts: await linkParts(references, site, diagnostics), diagnostics }
}

function readStatementFile(file: string, diagnostics: Diagnostics): Map<string, Statement> {
  return parse(file, diagnostics, (text) => readStatements(text, diagnostics)) ?? new Map()
}

/** Throws `invalid_configuration` with every error's file and line. */
export async function loadConfiguration(site: Site): Promise<SearchConfiguration> {
  const reports = new Map<string, Diagnostics>()
  const reportFor = (file: string): Diagnostics => {
    const diagnostics = new Diagnostics()
    reports.set(file, diagnostics)
    return diagnostics
  }
  const layers: ProfileFile[] = []
  for (const file of site.findAll(PROFILES_FILE).reverse())
    layers.push(await readProfileFile(file, site, reportFor(file)))
  const profiles = resolveProfiles(layers)
  const statementFiles = site.findAll(STATEMENTS_FILE).reverse()
  const statements = new Map(statementFiles.flatMap((file) => [...readStatementFile(file, reportFor(file))]))

  const lines = (kind: 'errors' | 'warnings'): string[] =>
    [...reports].flatMap(([file, report]) => report[kind].map((diagnostic) => formatDiagnostic(file, diagnostic)))
  if (lines('errors').length > 0) throw new EndcapError('invalid_configuration', lines('errors').join('\n'))
  return { profiles, statements, warnings: lines('warnings') }
}

/**
 * Checks a wc-search.xml, as laid over the shipped one, or a file of SQL statements, which it tells by `.sql`.
 * Without a site, extensions and the schema's fields are not looked for.
 */
export async function checkSearchFile(file: string, site?: Site): Promise<Diagnostics> {
  const diagnostics = new Diagnostics()
  if (/\.sql$/i.test(file)) {
    readStatementFile(file, diagnostics)
    return diagnostics
  }
  const shipped = path.join(SHIPPED_SITE, PROFILES_FILE)
  const below = path.resolve(file) === shipped ? [] : [await readProfileFile(shipped, undefined, new Diagnostics())]
  const own = await readProfileFile(file, site, diagnostics)
  const profiles = resolveProfiles([...below, own])
  if (site) checkFields(own, profiles, site)
  for (const list of [diagnostics.errors, diagnostics.warnings]) list.sort((a, b) => a.line - b.line)
  return diagnostics
}
