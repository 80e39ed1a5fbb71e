import { Command } from 'commander';
import { adminCommand } from './commands/admin.ts';
import { cancelCommand } from './commands/cancel.ts';
import { withClientCommands } from './commands/client-commands.ts';
import { controlCommands } from './commands/control.ts';
import { initCommand } from './commands/init.ts';
import { logsCommand } from './commands/logs.ts';
import { operationsCommands } from './commands/operations.ts';
import { retryCommand } from './commands/retry.ts';
import { runCommand } from './commands/run.ts';
import { startCommand } from './commands/start.ts';
import { treeCommands } from './commands/trees.ts';
import { workerCommand } from './commands/worker.ts';

/** All commands. Each loads what is heavy only when it runs, so that the others start quickly. */
export function createProgram(version: string): Command {
  const commands = [
    startCommand(),
    workerCommand(),
    initCommand(),
    runCommand(),
    logsCommand(),
    cancelCommand(),
    retryCommand(),
    ...controlCommands(),
    adminCommand(),
    ...operationsCommands(),
    ...treeCommands(),
  ];
  const program = new Command('stepwell')
    .description('Durable operations automation, written as TypeScript flows')
    .version(version);
  return withClientCommands(commands.reduce((built, command) => built.addCommand(command), program));
}
