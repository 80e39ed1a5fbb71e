import type { Command } from 'commander';
import { formatError } from './terminal.ts';

/** Our commands, and the words that other tools have for them. No command has a second name. */
const OTHER_WORDS: Record<string, string[]> = {
  list: ['ls', 'ps'],
  get: ['show', 'describe', 'inspect', 'cat'],
  create: ['add', 'new'],
  update: ['edit', 'patch', 'set'],
  delete: ['rm', 'remove', 'del'],
  run: ['exec', 'execute', 'trigger'],
  cancel: ['stop', 'kill', 'abort', 'terminate'],
  retry: ['rerun'],
  logs: ['log', 'tail'],
  event: ['signal'],
  start: ['serve', 'server', 'up'],
  dev: ['watch'],
  check: ['validate', 'lint', 'verify'],
  operate: ['invoke'],
  destroy: ['undeploy', 'down', 'teardown'],
  'deploy --dry-run': ['plan'],
  'bundle install': ['install'],
  'approve --reject': ['reject', 'deny'],
  login: ['auth', 'signin'],
  remove: ['rm', 'delete', 'uninstall'],
  validate: ['check', 'lint'],
};

/** Likewise for flags. */
const OTHER_FLAGS: Record<string, string[]> = {
  '--format': ['--output', '--json', '--yaml'],
  '--detach': ['--no-wait', '--async'],
  '--no-prompt': ['--yes', '-y', '--auto-approve'],
  '--body': ['--data', '-d'],
  '--input': ['--data', '--inputs'],
  '--url': ['--server', '--host'],
};

/** Words commander's errors like all others, and answers another tool's word with ours. */
export function explainUsageErrors(command: Command): Command {
  command.commands.forEach(explainUsageErrors);
  return command.configureOutput({
    outputError(text, write) {
      const message = text.trim().replace(/^error: (.)/, (_, first) => first.toUpperCase());
      const advice = adviceOn(command, message);
      write(`${formatError(new Error(advice ? `${message.replace(/\.?(\n.*)?$/s, '')}. ${advice}` : message))}\n`);
    },
  });
}

function adviceOn(command: Command, message: string): string | undefined {
  if (command.args.some((word) => /^[–—]\w/.test(word))) return 'A flag has a long dash, as pasting makes it. Type --';
  const [, kind, given = ''] = /^Unknown (command|option) '([^'=]*)/.exec(message) ?? [];
  const meant = (table: Record<string, string[]>) =>
    Object.keys(table).filter((ours) => [ours, ...(table[ours] ?? [])].includes(given.toLowerCase()));
  if (kind === 'option') {
    const flag = command.options.find(({ long }) => meant(OTHER_FLAGS).some((ours) => ours === long));
    if (flag) return `Here it is: ${flag.flags}`;
  }
  if (kind === 'command') {
    const ours = meant(OTHER_WORDS).find((line) => command.commands.some((one) => one.name() === line.split(' ')[0]));
    if (ours) return `Here it is: ${pathOf(command)} ${ours}`;
  }
  return message.includes('\n') ? undefined : `See: ${pathOf(command)} --help`;
}

function pathOf(command: Command): string {
  return command.parent ? `${pathOf(command.parent)} ${command.name()}` : command.name();
}
