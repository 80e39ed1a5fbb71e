import type { Command } from 'commander';
import type { ApplyFlags } from '../client/apply-files.ts';
import { clientCommand } from '../client/client-command.ts';

export function applyCommand(): Command {
  const examples = ['-f records/ --dry-run', '-f roles.yaml -f users.yaml', '-f - < setting.yaml'];
  return clientCommand('apply', 'Create or replace the records in YAML or JSON files: all of them, or none', examples)
    .requiredOption('-f, --file <path...>', 'a file, a folder, or - for standard input')
    .option('--dry-run', 'show what would change, and change nothing')
    .action(async (flags: ApplyFlags) => (await import('../client/apply-files.ts')).applyFiles(flags));
}
