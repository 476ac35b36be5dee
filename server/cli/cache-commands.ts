import type { Command } from 'commander'
import { COMMAND_LINE } from '@/server/auth/roles'
import { EndcapError } from '@/server/errors'
import { withServices } from './context'

function addWebhookCommands(webhook: Command): void {
  webhook
    .command('add <url>')
    .description('tell this address of every change, and print the secret that signs the requests')
    .action((url: string, _: unknown, command: Command) =>
      withServices(command, async ({ caches }) => console.log(await caches.webhooks.add(COMMAND_LINE, url))),
    )
  webhook
    .command('list')
    .description('list the webhooks: address, state and last error')
    .action((_: unknown, command: Command) =>
      withServices(command, async ({ caches }) => {
        for (const { url, state, lastError } of await caches.webhooks.list(COMMAND_LINE)) {
          console.log([url, state, lastError].join('\t').trimEnd())
        }
      }),
    )
  webhook
    .command('remove <url>')
    .description('stop telling this address')
    .action((url: string, _: unknown, command: Command) =>
      withServices(command, async ({ caches }) => {
        await caches.webhooks.remove(COMMAND_LINE, url)
        console.log('The webhook is removed.')
      }),
    )
}

export function addCacheCommands(program: Command): void {
  program
    .command('invalidate [dependency-id...]')
    .description('clear cached answers in every server, and then in storefronts')
    .option('--template <name...>', 'every answer of a kind, such as search or suggest')
    .option('--all', 'everything')
    .action((dependencyIds: string[], options: { template?: string[]; all?: boolean }, command: Command) =>
      withServices(command, async ({ caches }) => {
        if (dependencyIds.length === 0 && !options.template && !options.all)
          throw new EndcapError('invalid_input', 'Name a dependency id, or give --template or --all.')
        await caches.invalidate(COMMAND_LINE, { dependencyIds, templates: options.template, clearAll: options.all })
        await caches.demand(COMMAND_LINE)
        console.log('The invalidation is registered.')
      }),
    )
  addWebhookCommands(program.command('webhook').description("manage the webhooks that clear storefronts' caches"))
}
