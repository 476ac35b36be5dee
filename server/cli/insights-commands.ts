import { mkdir, writeFile } from 'node:fs/promises'
import path from 'node:path'
import type { Command } from 'commander'
import { COMMAND_LINE } from '@/server/auth/roles'
import { EndcapError, messageOf } from '@/server/errors'
import { withServices } from './context'

export function addInsightsCommands(program: Command): void {
  program
    .command('judgments')
    .description('the grades that merchandisers have given to results')
    .command('export <folder>')
    .description('write queries.tsv and qrels.tsv, which "endcap eval" reads')
    .action((folder: string, _options: unknown, command: Command) =>
      withServices(command, async ({ insights }) => {
        if ((await insights.judgedQueries()).length === 0) {
          throw new EndcapError('not_found', 'Nothing has been graded yet. Grade some results in the search preview.')
        }
        const files = await insights.judgments.export()
        try {
          await mkdir(folder, { recursive: true })
          for (const { name, text } of files) await writeFile(path.join(folder, name), text)
        } catch (error) {
          throw new EndcapError('invalid_input', `${folder} cannot be written to: ${messageOf(error)}`)
        }
        console.log(`Wrote ${files.map(({ name }) => path.join(folder, name)).join(' and ')}.`)
      }),
    )

  program
    .command('sample')
    .description('the sample shop')
    .command('remove')
    .description('remove its products, rules, terms and simulated traffic')
    .action((_options: unknown, command: Command) =>
      withServices(command, async (services) => {
        const { hasSampleShop, removeSampleShop } = await import('@/server/sample/sample-shop')
        if (!(await hasSampleShop(services))) throw new EndcapError('not_found', 'This data folder has no sample shop.')
        await removeSampleShop(services, COMMAND_LINE)
        console.log('The sample shop is gone.')
      }),
    )
}
