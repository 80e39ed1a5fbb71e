import { Command } from 'commander';
import { type OutputFlags, withOutputFlag } from '../output.ts';
import { type ConnectionFlags, withConnectionFlags } from './connection.ts';

export type ClientFlags = ConnectionFlags & OutputFlags;

export const EXAMPLE_ID = '0199f3a2-7c1e-7d40-9a53-2f6b8c1d4e70';

/** A command that talks to a server and prints data. Each example is what follows the command's name. */
export function clientCommand(name: string, description: string, examples: string[]): Command {
  return withExamples(withOutputFlag(withConnectionFlags(new Command(name))).description(description), examples);
}

export function withExamples(command: Command, examples: string[]): Command {
  // Put together when it is shown, since only then is it known whether this is a subcommand.
  return command.addHelpText('after', () => {
    const name = command.parent?.parent ? `${command.parent.name()} ${command.name()}` : command.name();
    const lines = examples.map((example) => `  stepwell ${name} ${example}`.trimEnd());
    return ['', examples.length > 1 ? 'Examples:' : 'Example:', ...lines].join('\n');
  });
}
