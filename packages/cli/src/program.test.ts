import { describe, expect, test } from 'vitest';
import { createProgram } from './program.ts';

function below(command, names = []) {
  const listed = command.createHelp().visibleCommands(command);
  return command.commands
    .filter((inner) => listed.includes(inner))
    .flatMap((inner) => {
      const path = [...names, inner.name()];
      return [{ command: inner, name: path.join(' ') }, ...below(inner, path)];
    });
}

function helpOf(command) {
  let text = '';
  command.configureOutput({ writeOut: (part) => (text += part) }).outputHelp();
  return text;
}

/** The words that an example passes to stepwell, without variables, pipes and redirections. */
function wordsOf(example) {
  const words = example.slice(example.indexOf('stepwell ')).match(/'[^']*'|"[^"]*"|\S+/g);
  const end = words.findIndex((word) => /^([|<>#]|&&)/.test(word));
  return words.slice(1, end === -1 ? undefined : end).map((word) => word.replace(/^(['"])(.*)\1$/, '$2'));
}

describe.each(below(createProgram('1.0.0')))('the help of $name', ({ command, name }) => {
  const examples = (helpOf(command).split(/^Examples?:\n/m)[1] ?? '')
    .split('\n')
    .filter((line) => line.includes(`stepwell ${name}`));

  test('describes the command, its arguments and its flags', () => {
    const parts = [...command.registeredArguments, ...command.options];
    expect(command.description()).not.toBe('');
    expect(parts.filter(({ description }) => !description).map((part) => part.name())).toEqual([]);
  });

  test('has examples, which the command accepts', async () => {
    expect(examples).not.toEqual([]);
    for (const example of examples) {
      const program = createProgram('1.0.0').exitOverride();
      const ran = [];
      for (const inner of below(program)) inner.command.exitOverride().action(() => void ran.push(inner.name));
      await program.parseAsync(wordsOf(example), { from: 'user' });
      expect(ran, example).toEqual([expect.stringMatching(`^${name}`)]);
    }
  });
});

describe('the program', () => {
  const all = below(createProgram('1.0.0'));

  test('lists each command on one line of a terminal', () => {
    const program = createProgram('1.0.0');
    const lines = helpOf(program.configureOutput({ getOutHelpWidth: () => 80 })).split('\n');
    expect(lines.filter((line) => line.length > 80 || line.startsWith('    '))).toEqual([]);
    expect(lines).not.toContain('Commands:');
  });

  test('has no alias, and a usual flag has the same letter everywhere', () => {
    const usual = { format: 'o', project: 'p', limit: 'n', set: 's', input: 'i', detach: 'd' };
    const odd = all.flatMap(({ command, name }) =>
      command.options
        .filter((option) => option.name() in usual && option.short !== `-${usual[option.name()]}`)
        .map(({ flags }) => `${name} ${flags}`),
    );
    expect([...odd, ...all.flatMap(({ command }) => command.aliases())]).toEqual([]);
  });

  test.each([
    ['ls flows -o json', "Unknown command 'ls'. Here it is: stepwell list"],
    ['undeploy web dev', 'Here it is: stepwell destroy'],
    ['validate', 'Here it is: stepwell check'],
    ['rm flow hello', 'Here it is: stepwell delete'],
    ['bundle rm backups', 'Here it is: stepwell bundle remove'],
    ['LIST', 'Here it is: stepwell list'],
    ['lsit', 'Did you mean list?'],
    ['list flows --output json', "Unknown option '--output'. Here it is: -o, --format <format>"],
    ['doctor --output=json', 'Here it is: -o, --format'],
    ['run hello —detach', 'A flag has a long dash'],
    ['start --data ', 'must not be empty'],
    ['start --host ', 'must not be empty'],
    ['start --public-url localhost:7480', 'must look like https://'],
    ['start --port x', 'from 0 to 65535. See: stepwell start --help'],
    ['respond 1 --reject --response 2', 'cannot be used with'],
  ])('answers "%s" with: %s', async (line, advice) => {
    const program = createProgram('1.0.0');
    let text = '';
    for (const { command } of [{ command: program }, ...below(program)])
      command.exitOverride().configureOutput({ writeErr: (part) => (text += part) });
    program.hook('preAction', () => expect.unreachable());
    await expect(program.parseAsync(line.split(' '), { from: 'user' })).rejects.toMatchObject({ exitCode: 1 });
    expect(text).toContain(advice);
  });
});
