import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, EXAMPLE_ID } from '../client/client-command.ts';
import { readInput, VALUE_SOURCES } from '../run/read-input.ts';

export function eventCommand(): Command {
  return clientCommand('event', 'Send a named event to an execution', [
    `${EXAMPLE_ID} build-done --payload '{"ok": true}'`,
  ])
    .argument('<id>', "the execution's id")
    .argument('<name>', "the event's name")
    .option('--payload <json>', `what the flow gets, ${VALUE_SOURCES}`)
    .action(async (id: string, name: string, flags: ClientFlags & { payload?: string }) => {
      const payload = await readInput(flags.payload, '--payload');
      await clientOf(flags).call('POST', path`/execution/${id}/event`, { name, payload });
    });
}
