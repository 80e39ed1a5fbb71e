import type { Execution, Page } from '@stepwell/model';
import type { Command } from 'commander';
import { ApiClient, path } from '../client/api-client.ts';
import { assign, parseAssignment, setOption } from '../client/assignments.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { connectionOf } from '../client/connection.ts';
import { print, table } from '../output.ts';
import { readInput } from '../run/read-input.ts';

const ID = '0199f3a2-7c1e-7d40-9a53-2f6b8c1d4e70';
const VALUE_SOURCES = 'as JSON; @FILE reads a JSON or YAML file, and - standard input';

/** The commands that steer running executions. */
export function controlCommands(): Command[] {
  return [
    pauseCommand('pause', 'Hold an execution and its child flows before their next step'),
    pauseCommand('resume', 'Let a paused execution go on'),
    eventCommand(),
    inboxCommand(),
    respondCommand(),
    locksCommand(),
  ];
}

function pauseCommand(name: 'pause' | 'resume', description: string): Command {
  return clientCommand(name, description, [ID])
    .argument('<id>', "the execution's id")
    .action(async (id: string, flags: ClientFlags) => {
      const execution: Execution = await new ApiClient(connectionOf(flags)).call(
        'POST',
        path`/execution/${id}/${name}`,
      );
      print(flags, execution, ({ status }) => status);
    });
}

function eventCommand(): Command {
  return clientCommand('event', 'Send a named event to an execution', [`${ID} build-done --payload '{"ok": true}'`])
    .argument('<id>', "the execution's id")
    .argument('<name>', "the event's name")
    .option('-p, --payload <json>', `what the flow gets, ${VALUE_SOURCES}`)
    .action(async (id: string, name: string, flags: ClientFlags & { payload?: string }) => {
      const payload = await readInput(flags.payload, '--payload');
      await new ApiClient(connectionOf(flags)).call('POST', path`/execution/${id}/event`, { name, payload });
    });
}

function inboxCommand(): Command {
  return clientCommand('inbox', 'List the messages that wait for your answer', ['']).action(
    async (flags: ClientFlags) => {
      const client = new ApiClient(connectionOf(flags));
      const items: object[] = [];
      for (let after: string | null = ''; after !== null; ) {
        const page: Page<{ mayAnswer: boolean }> = await client.call(
          'GET',
          path`/message?status=OPEN&sort=createdAt&after=${after}`,
        );
        items.push(...page.items.filter(({ mayAnswer }) => mayAnswer));
        after = page.next;
      }
      print(flags, { items }, () => table(items, ['id', 'subject', 'createdAt', 'expiresAt']));
    },
  );
}

interface RespondFlags extends ClientFlags {
  set?: string[];
  response?: string;
  reject?: string | true;
}

function respondCommand(): Command {
  const examples = [ID, `${ID} --set replicas=3`, `${ID} --reject 'Not before Monday'`];
  return clientCommand('respond', 'Answer a message', examples)
    .argument('<message>', "the message's id")
    .addOption(setOption().conflicts(['response', 'reject']))
    .option('-r, --response <json>', `the whole answer, ${VALUE_SOURCES}`)
    .option('--reject [reason]', 'say no')
    .action(async (id: string, { set, response: given, reject, ...flags }: RespondFlags) => {
      const client = new ApiClient(connectionOf(flags));
      const schemaOf = async () =>
        (await client.call<{ schema: object | null }>('GET', path`/message/${id}`)).schema ?? {};
      const [action, body] =
        reject === undefined
          ? [
              'respond',
              {
                response: set
                  ? await assign(set.map(parseAssignment), await schemaOf())
                  : await readInput(given, '--response'),
              },
            ]
          : ['reject', { reason: reject === true ? '' : reject }];
      const message = await client.call<{ status: string }>('POST', path`/message/${id}/${action}`, body);
      print(flags, message, ({ status }) => status);
    });
}

function locksCommand(): Command {
  return clientCommand('locks', 'List who holds and who waits for which lock', ['']).action(
    async (flags: ClientFlags) => {
      print(flags, await new ApiClient(connectionOf(flags)).call('GET', '/lock'));
    },
  );
}
