import { InvalidInputError, type Json, parseJsonExactly } from '@stepwell/model';
import { readLocalFile } from '../client/local-file.ts';

/** For the description of a flag that `readInput` reads. */
export const VALUE_SOURCES = 'as JSON; @FILE reads a JSON or YAML file, and - standard input';

/** Reads `--input`: JSON itself, `@FILE` for a JSON or YAML file, or `-` for standard input. */
export async function readInput(given: string | undefined, flag = '--input'): Promise<Json | undefined> {
  if (given === undefined) return undefined;
  if (given === '-' || given.startsWith('@')) {
    const { readValueFile } = await import('./value-file.ts');
    const { content, label } = await readLocalFile(given.replace(/^@/, ''));
    return readValueFile(content, label);
  }
  try {
    return parseJsonExactly(given);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InvalidInputError(
      `${flag} is not valid JSON: ${error.message}. Keys and texts need double quotes: '{"name": "Ada"}'`,
    );
  }
}
