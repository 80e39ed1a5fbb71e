import type { Argument, Command, Option } from 'commander';
import { code, page, plain, table } from './markdown.ts';

/** Flags that many commands take: each set is that of a command, less those of the sets before it. */
const SHARED = [
  { title: 'Output flags', of: 'version', only: ['--format'] },
  { title: 'Connection flags', of: 'version' },
  { title: 'Store flags', of: 'admin rotate-key' },
  { title: 'Temporal flags', of: 'doctor' },
  { title: 'Process flags', of: 'worker', except: ['--group', '--port'] },
  { title: 'Server flags', of: 'start', except: ['--port'] },
];

type Named = { name: string; command: Command };
type FlagSet = { title: string; options: Option[] };

/** Every command with its arguments and flags, in the groups of `stepwell --help`. */
export function commandPage(program: Command): string {
  const shared = sharedSets(leavesOf(program));
  const commands = subcommandsOf(program);
  const groups = [...new Set(commands.map((command) => command.helpGroup()))].map((heading) => ({
    title: heading.replace(/:$/, ''),
    leaves: leavesOf(program).filter(({ name }) =>
      commands.some((command) => command.helpGroup() === heading && command.name() === name.split(' ')[0]),
    ),
  }));
  return page('Commands', [
    '`stepwell help COMMAND` gives examples too. [The guide](../cli.md) tells of signing in, output and values.',
    table(
      ['Group', 'Commands'],
      groups.map(({ title, leaves }) => [title, leaves.map(({ name }) => link(name)).join(', ')]),
    ),
    ...groups.flatMap(({ title, leaves }) => [`## ${title}`, ...leaves.flatMap((leaf) => section(leaf, shared))]),
    '## Shared flags',
    ...shared.flatMap(({ title, options }) => [`### ${title}`, table(['Flag', 'Meaning'], options.map(optionRow))]),
  ]);
}

function section({ name, command }: Named, shared: FlagSet[]): string[] {
  const options = command.options.filter((option) => !option.hidden);
  const taken = shared.filter((set) => set.options.every((option) => isAmong(options, option)));
  const own = options.filter((option) => !taken.some((set) => isAmong(set.options, option)));
  const rows = [...command.registeredArguments.map(argumentRow), ...own.map(optionRow)];
  const usage = `stepwell ${name} ${command.usage().replace('[options]', '').trim()}`.trim();
  const also = taken.length > 0 ? `\nIt takes: ${taken.map(({ title }) => link(title.toLowerCase())).join(', ')}.` : '';
  return [
    `### ${name}`,
    code(usage),
    `${plain(command.description())}.${also}`,
    ...(rows.length > 0 ? [table(['Argument or flag', 'Meaning'], rows)] : []),
  ];
}

function sharedSets(leaves: Named[]): FlagSet[] {
  const sets: FlagSet[] = [];
  for (const { title, of, only, except } of SHARED) {
    const options = (leaves.find(({ name }) => name === of)?.command.options ?? [])
      .filter(({ long = '' }) => (only?.includes(long) ?? true) && !except?.includes(long))
      .filter((option) => !sets.some((set) => isAmong(set.options, option)));
    if (options.length === 0) throw new Error(`There are no ${title} in "stepwell ${of}"`);
    sets.push({ title, options });
  }
  return sets;
}

function subcommandsOf(parent: Command): Command[] {
  return parent
    .createHelp()
    .visibleCommands(parent)
    .filter((command) => command.name() !== 'help');
}

function leavesOf(parent: Command, path = ''): Named[] {
  return subcommandsOf(parent).flatMap((command) => {
    const name = `${path}${command.name()}`;
    return command.commands.length > 0 ? leavesOf(command, `${name} `) : [{ name, command }];
  });
}

function isAmong(options: readonly Option[], { flags, description }: Option): boolean {
  return options.some((option) => option.flags === flags && option.description === description);
}

function argumentRow(argument: Argument): string[] {
  return [code(argument.name()), meaningOf(argument)];
}

function optionRow(option: Option): string[] {
  const notes = [option.mandatory && 'Required', option.envVar && `Variable: ${code(option.envVar)}`];
  return [code(option.flags), [meaningOf(option), ...notes].filter(Boolean).join('. ')];
}

function meaningOf({ description, argChoices, defaultValue, defaultValueDescription }: Argument | Option): string {
  const hasDefault = ['string', 'number'].includes(typeof defaultValue);
  return [
    plain(description).replace(/^./, (first) => first.toUpperCase()),
    argChoices && `One of ${argChoices.map(code).join(', ')}`,
    hasDefault && `Default: ${code(defaultValueDescription ?? defaultValue)}`,
  ]
    .filter(Boolean)
    .join('. ');
}

function link(heading: string): string {
  return `[${heading}](#${heading.replaceAll(' ', '-')})`;
}
