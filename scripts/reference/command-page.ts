import type { Command, Option } from 'commander';
import { code, page, plain, table } from './markdown.ts';

function below(parent: Command, path: string): { name: string; command: Command }[] {
  const visible = parent.createHelp().visibleCommands(parent);
  return visible
    .filter((command) => command.name() !== 'help')
    .flatMap((command) => {
      const name = `${path}${command.name()}`;
      const children = below(command, `${name} `);
      return children.length > 0 ? children : [{ name, command }];
    });
}

const visibleOptions = (command: Command) => command.options.filter((option) => !option.hidden);

function optionRow({ flags, description, defaultValue, defaultValueDescription, envVar }: Option): string[] {
  const hasDefault = ['string', 'number'].includes(typeof defaultValue);
  const fallback = hasDefault ? code(defaultValueDescription ?? defaultValue) : '';
  return [code(flags), envVar ? code(envVar) : '', fallback, plain(description)];
}

/** Every command, and the flags of the two that run as services. */
export function commandPage(program: Command): string {
  const commands = below(program, '');
  const rows = commands.map(({ name, command }) => [
    code(`${name} ${command.usage().replace('[options]', '').trim()}`.trim()),
    plain(command.summary() || command.description()),
  ]);
  const services = commands.filter(({ name }) => ['start', 'worker'].includes(name));
  return page('Commands', [
    '`stepwell help COMMAND` gives the flags and examples of each. [The guide](../cli.md) has what they share.',
    table(['Command', 'What it does'], rows),
    ...services.flatMap(({ name, command }) => [
      `## Flags of ${code(`stepwell ${name}`)}`,
      table(['Flag', 'Variable', 'Default', 'Meaning'], visibleOptions(command).map(optionRow)),
    ]),
  ]);
}
