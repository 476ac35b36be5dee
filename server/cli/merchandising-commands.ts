import { readFile } from 'node:fs/promises'
import path from 'node:path'
import { type Command, Option } from 'commander'
import { COMMAND_LINE } from '@/server/auth/roles'
import { EndcapError } from '@/server/errors'
import { readConfigFile } from '@/server/merchandising/config/config-file'
import {
  EXPORT_FORMATS,
  type ExportFormat,
  IMPORT_FORMATS,
  type ImportFormat,
} from '@/server/merchandising/files/term-file-service'
import { withServices } from './context'

export const STORE_OPTION = ['--store <id>', 'by default, the first store'] as const
export const UNPUBLISHED = 'Shoppers see it once it is published: in the console, or with "endcap config publish".'

export async function readUserFile(file: string): Promise<Buffer> {
  return readFile(file).catch((error: NodeJS.ErrnoException) => {
    throw new EndcapError(
      'invalid_input',
      `${file} cannot be read: ${error.code === 'ENOENT' ? 'there is no such file' : error.message}.`,
    )
  })
}

function addConfigCommands(config: Command): void {
  config
    .command('import <file>')
    .description('replace the parts of the draft that the file has')
    .option('--publish', 'publish those parts too')
    .option(...STORE_OPTION)
    .action((name: string, { publish, store }: { publish?: boolean; store?: string }, command: Command) =>
      withServices(command, async ({ merchandising }) => {
        const file = await readConfigFile(name, await readUserFile(name))
        const { added, edited, deleted, release } = await merchandising.config
          .import(COMMAND_LINE, file.value, { publish, storeId: store, note: `Imported ${path.basename(name)}` })
          .catch((error: unknown) => {
            throw error instanceof EndcapError && error.problems.length > 0 ? file.refusal(error.problems) : error
          })
        console.log(`The draft has ${added} added, ${edited} edited and ${deleted} deleted.`)
        console.log(release ? `Release ${release} is live.` : publish ? 'This is what is live already.' : UNPUBLISHED)
      }),
    )
  config
    .command('export')
    .description('print the draft as JSON')
    .option('--live', 'print the live release instead')
    .option(...STORE_OPTION)
    .action(({ live, store }: { live?: boolean; store?: string }, command: Command) =>
      withServices(command, async ({ merchandising }) => {
        console.log(
          JSON.stringify(
            await merchandising.config.export({ storeId: store, source: live ? 'live' : 'draft' }),
            null,
            2,
          ),
        )
      }),
    )
  config
    .command('publish')
    .description('publish every change in the draft')
    .option('--note <text>', 'what the release is for, as its history will show it')
    .option(...STORE_OPTION)
    .action(({ note, store }: { note?: string; store?: string }, command: Command) =>
      withServices(command, async ({ merchandising }) => {
        console.log(`Release ${await merchandising.releases.publish(COMMAND_LINE, { note, storeId: store })} is live.`)
      }),
    )
}

function addTermCommands(terms: Command): void {
  terms
    .command('import <file>')
    .description("add the terms of a CSV file, one of Solr's lists or Querqy's rules to the draft")
    .addOption(new Option('--format <format>', 'when it cannot be told from the file').choices(IMPORT_FORMATS))
    .option('--locale <locale>', 'the language that the terms are for; by default, all')
    .option(...STORE_OPTION)
    .action(
      (
        file: string,
        { store, ...options }: { format?: ImportFormat; locale?: string; store?: string },
        command: Command,
      ) =>
        withServices(command, async ({ merchandising }) => {
          const bytes = await readUserFile(file)
          const result = await merchandising.termFiles
            .import(COMMAND_LINE, { name: path.basename(file), bytes, storeId: store, ...options })
            .catch((error: unknown) => {
              throw error instanceof EndcapError ? new EndcapError(error.code, `${file}: ${error.message}`) : error
            })
          if (result.warning) console.error(`${file}: ${result.warning}`)
          for (const { line, text, reason } of result.skipped)
            console.error(`${file}, line ${line}: ${reason} (${text})`)
          if (result.added + result.alreadyThere === 0)
            throw new EndcapError('invalid_input', `${file} has nothing that can be imported.`)
          console.log(
            `${result.added} added to the draft, ${result.alreadyThere} already there, ${result.skipped.length} left out.`,
          )
          if (result.added > 0) console.log(UNPUBLISHED)
        }),
    )
  terms
    .command('export')
    .description("print the draft's terms")
    .addOption(new Option('--format <format>').choices(EXPORT_FORMATS).default('csv'))
    .option('--locale <locale>', 'only the terms that apply in this language')
    .option(...STORE_OPTION)
    .action(({ format, locale, store }: { format: ExportFormat; locale?: string; store?: string }, command: Command) =>
      withServices(command, async ({ merchandising }) => {
        process.stdout.write((await merchandising.termFiles.export(format, { locale, storeId: store })).text)
      }),
    )
}

export function addMerchandisingCommands(program: Command): void {
  addConfigCommands(program.command('config').description('rules, terms, facets and contracts as one JSON file'))
  addTermCommands(program.command('terms').description('synonyms, stop words and protected words as lists'))
}
