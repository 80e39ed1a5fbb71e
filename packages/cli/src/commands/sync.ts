import type { Command } from 'commander';
import { clientCommand } from '../client/client-command.ts';

export function syncCommand(): Command {
  return clientCommand('sync', 'Sync Git configs now, and say what changed', ['ops'])
    .argument('[name]', 'a Git config (default: all that are enabled)')
    .action(async (name, flags) => (await import('../trees/sync.ts')).sync(name, flags));
}
