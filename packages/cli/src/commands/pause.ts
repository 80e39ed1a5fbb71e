import type { Execution } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, EXAMPLE_ID } from '../client/client-command.ts';
import { print } from '../output.ts';

export function pauseCommand(): Command {
  return holdingCommand('pause', 'Hold an execution and its child flows before their next step');
}

export function resumeCommand(): Command {
  return holdingCommand('resume', 'Let a paused execution go on');
}

function holdingCommand(name: 'pause' | 'resume', description: string): Command {
  return clientCommand(name, description, [EXAMPLE_ID])
    .argument('<id>', "the execution's id")
    .action(async (id: string, flags: ClientFlags) => {
      const execution: Execution = await clientOf(flags).call('POST', path`/execution/${id}/${name}`);
      print(flags, execution, ({ status }) => status);
    });
}
