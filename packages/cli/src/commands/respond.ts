import type { Command } from 'commander';
import { Option } from 'commander';
import { type ApiClient, clientOf, path } from '../client/api-client.ts';
import { assign, parseAssignment, setOption } from '../client/assignments.ts';
import { type ClientFlags, clientCommand, EXAMPLE_ID } from '../client/client-command.ts';
import { print } from '../output.ts';
import { readInput, VALUE_SOURCES } from '../run/read-input.ts';

interface Flags extends ClientFlags {
  set?: string[];
  response?: string;
  reject?: boolean;
  comment?: string;
}

export function respondCommand(): Command {
  const examples = [EXAMPLE_ID, `${EXAMPLE_ID} --set replicas=3`, `${EXAMPLE_ID} --reject -m 'Not before Monday'`];
  return clientCommand('respond', 'Answer a message', examples)
    .argument('<message>', "the message's id")
    .addOption(setOption().conflicts('response'))
    .option('-r, --response <json>', `the whole answer, ${VALUE_SOURCES}`)
    .addOption(new Option('--reject', 'say no').conflicts(['set', 'response']))
    .option('-m, --comment <text>', 'with --reject: why')
    .action(async (id: string, flags: Flags) => {
      const { reject, comment } = flags;
      if (comment !== undefined && !reject)
        throw new Error("--comment goes with --reject. An answer holds only what the message's form asks for");
      const client = clientOf(flags);
      const message: { status: string } = await (reject
        ? client.call('POST', path`/message/${id}/reject`, { comment })
        : client.call('POST', path`/message/${id}/respond`, { response: await responseOf(client, id, flags) }));
      print(flags, message, ({ status }) => status);
    });
}

async function responseOf(client: ApiClient, id: string, { set, response }: Flags): Promise<unknown> {
  if (!set) return readInput(response, '--response');
  const { schema } = await client.call<{ schema: object | null }>('GET', path`/message/${id}`);
  return assign(set.map(parseAssignment), schema ?? {});
}
