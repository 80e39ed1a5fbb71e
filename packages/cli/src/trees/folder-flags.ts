import type { Command } from 'commander';

export interface FolderFlags {
  mapping?: string;
}

export function withFolder(command: Command): Command {
  return command
    .argument('[folder]', 'the root of the repository', '.')
    .option('--mapping <file>', "a YAML file with a Git config's pathMapping (default: flows/, settings/, ...)");
}
