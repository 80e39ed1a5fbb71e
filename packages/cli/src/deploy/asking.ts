import { createInterface } from 'node:readline';

/** Standard input that held the source has been read to its end. */
export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY) && !process.stdin.readableEnded;
}

/** Ctrl-D gives an empty answer. Ctrl-C ends the command, since an empty answer may mean "take the default". */
export function ask(question: string): Promise<string> {
  const reader = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise<string>((resolve) => {
    reader.once('close', () => resolve(''));
    reader.once('SIGINT', () => {
      reader.close();
      process.exit(130);
    });
    reader.question(question, resolve);
  }).finally(() => reader.close());
}

/** Throws unless the user agrees. */
export async function confirm(question: string): Promise<void> {
  if (!canAsk())
    throw new Error('Nothing was changed, since there is no terminal to confirm this on. Give --no-prompt to go ahead');
  if (!/^y(es)?$/i.test((await ask(`${question} [y/N] `)).trim())) throw new Error('Nothing was changed');
}
