import type { Fields, Page } from '@stepwell/model';
import { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, withExamples } from '../client/client-command.ts';
import { print, table } from '../output.ts';

const DELIVERY = '3f6b8c1d-7c1e-4d40-9a53-2f6b8c1d4e70';

export function webhookCommand(): Command {
  return withExamples(new Command('webhook'), ['deliveries deploy'])
    .description("See and replay a webhook's calls, and renew its key")
    .addCommand(deliveriesCommand())
    .addCommand(replayCommand())
    .addCommand(renewKeyCommand());
}

function deliveriesCommand(): Command {
  const examples = ['deploy --result refused', `deploy ${DELIVERY}`];
  return clientCommand('deliveries', 'List its recent calls, or print one with its headers and body', examples)
    .argument('<name>', "the webhook's name or id")
    .argument('[delivery]', "a delivery's id")
    .option('--result <result>', 'only those that were accepted, duplicate, answered or refused')
    .option('-n, --limit <number>', 'how many', '20')
    .action(async (name: string, id: string | undefined, flags: ClientFlags & { result?: string; limit: string }) => {
      const client = clientOf(flags);
      if (id !== undefined) return print(flags, await client.call('GET', path`/webhook/${name}/delivery?id=${id}`));
      const { result, limit } = flags;
      const page = await client.call<Page<Fields>>('POST', path`/webhook/${name}/deliveries`, { result, limit });
      print(flags, page, ({ items }) => table(items, ['id', 'at', 'method', 'result', 'executionId', 'reason']));
    });
}

function replayCommand(): Command {
  return clientCommand('replay', "Run the flow again for one call, and print the execution's id", [
    `deploy ${DELIVERY}`,
  ])
    .argument('<name>', "the webhook's name or id")
    .argument('<delivery>', "the delivery's id")
    .action(async (name: string, id: string, flags: ClientFlags) => {
      const client = clientOf(flags);
      const delivery = await client.call<{ executionId: string }>('POST', path`/webhook/${name}/replay`, { id });
      print(flags, delivery, ({ executionId }) => executionId);
    });
}

function renewKeyCommand(): Command {
  return clientCommand('renew-key', 'Replace its generated key, and print the new one', ['deploy'])
    .argument('<name>', "the webhook's name or id")
    .action(async (name: string, flags: ClientFlags) => {
      const client = clientOf(flags);
      print(flags, await client.call<{ key: string }>('POST', path`/webhook/${name}/renew-key`), ({ key }) => key);
    });
}
