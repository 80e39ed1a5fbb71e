import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InvalidInputError, type Json, parseJsonExactly } from '@stepwell/model';

/** Reads `--input`: JSON itself, `@FILE` for a JSON or YAML file, or `-` for standard input. */
export async function readInput(given: string | undefined): Promise<Json | undefined> {
  if (given === undefined) return undefined;
  if (given === '-' || given.startsWith('@')) {
    const { readValueFile } = await import('./value-file.ts');
    const file = given.replace(/^@/, '');
    return file === '-'
      ? readValueFile(await buffer(process.stdin), 'standard input')
      : readValueFile(await readFile(file), file);
  }
  try {
    return parseJsonExactly(given);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InvalidInputError(
      `--input is not valid JSON: ${error.message}. Keys and texts need double quotes: '{"name": "Ada"}'`,
    );
  }
}
