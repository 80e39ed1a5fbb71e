import type { Command, Option } from 'commander';
import { printable } from '../terminal.ts';
import { serverCandidates } from './server-candidates.ts';

const PATIENCE_MS = 2000;

/** What may follow on a command line. For bash, which inserts text as it is, each is quoted and stands for `replaced`. */
export async function complete(program: Command, line: string, replaced?: string): Promise<string[]> {
  const { words, openQuote } = splitWords(line);
  const current = words.pop() ?? '';
  const timeUp = new Promise<string[]>((resolve) => setTimeout(resolve, PATIENCE_MS, []).unref());
  const found = await Promise.race([candidatesOf(program, words.slice(1), current).catch(() => []), timeUp]);
  const matching = [...new Set(found)].filter(
    (text) => text.startsWith(current) && !/\n|\t/.test(text) && printable(text) === text,
  );
  if (replaced === undefined) return matching;

  const kept = current.length - (splitWords(openQuote + replaced).words.at(-1) ?? '').length;
  const ends = matching.map((text) => text.slice(kept));
  return openQuote
    ? ends.filter((text) => !/["'$`\\!]/.test(text))
    : ends.map((text) => text.replace(/[^\p{L}\p{M}\p{N}_@%+=:,./-]/gu, '\\$&'));
}

async function candidatesOf(program: Command, words: string[], current: string): Promise<string[]> {
  const { command, operands, values, awaiting } = readWords(program, words);
  const help = command.createHelp();
  const declared = command.registeredArguments;
  const given = {
    ...values,
    ...Object.fromEntries(declared.map((argument, index) => [argument.name(), operands[index]])),
  };
  if (awaiting) return awaiting.argChoices ?? serverCandidates(`--${awaiting.name()}`, given, current);
  if (current.startsWith('-')) return help.visibleOptions(command).flatMap(({ long }) => long ?? []);
  if (command.commands.length > 0) return help.visibleCommands(command).map((inner) => inner.name());

  const argument = declared[operands.length] ?? declared.find(({ variadic }) => variadic);
  return argument ? (argument.argChoices ?? serverCandidates(argument.name(), given, current)) : [];
}

/** Follows the words before the cursor. `awaiting` is the flag whose value comes next. */
function readWords(program: Command, words: string[]) {
  let command = program;
  let awaiting: Option | undefined;
  const operands: string[] = [];
  const values: Record<string, string> = {};
  for (const word of words) {
    if (awaiting) {
      values[`--${awaiting.name()}`] = word;
      awaiting = undefined;
    } else if (word.startsWith('-') && word !== '-') {
      const [flag = '', value] = word.split(/=(.*)/s);
      if (value !== undefined) values[flag] = value;
      else awaiting = command.options.find(({ long, short, required }) => required && [long, short].includes(flag));
    } else {
      const inner = command.commands.find((candidate) => candidate.name() === word);
      if (inner) command = inner;
      else operands.push(word);
    }
  }
  return { command, operands, values, awaiting };
}

/** As a shell splits them, with nothing expanded. The last is the word at the cursor, and may be empty. */
function splitWords(line: string): { words: string[]; openQuote: string } {
  const words: string[] = [];
  let [word, openQuote] = ['', ''];
  for (let index = 0; index < line.length; index++) {
    const character = line.charAt(index);
    if (character === '\\' && openQuote !== "'") word += line.charAt(++index);
    else if (character === openQuote) openQuote = '';
    else if (!openQuote && /["']/.test(character)) openQuote = character;
    else if (openQuote || !/\s/.test(character)) word += character;
    else if (word !== '') {
      words.push(word);
      word = '';
    }
  }
  return { words: [...words, word], openQuote };
}
