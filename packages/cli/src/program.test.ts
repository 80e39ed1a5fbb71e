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
