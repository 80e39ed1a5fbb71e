import { InvalidInputError, type Json } from '@stepwell/model';
import { readLocalFile } from '../client/local-file.ts';
import { jsonValue } from '../client/typed-value.ts';

/** For the description of a flag that `readInput` reads. */
export const VALUE_SOURCES = 'as JSON; @FILE reads a JSON or YAML file, and - standard input';

/**
 * Reads `--input`: JSON itself, `@FILE` for a JSON or YAML file, or `-` for standard input. `isUntyped` says that
 * whoever gets it would take a number for a text, so that `1.10` must be refused here.
 */
export async function readInput(
  given: string | undefined,
  flag = '--input',
  options?: { isUntyped: boolean },
): Promise<Json | undefined> {
  if (given === undefined) return undefined;
  if (given !== '-' && !given.startsWith('@')) return jsonValue(given, flag);
  const { readTextFile, readValueFile } = await import('./value-file.ts');
  const { content, label } = await readLocalFile(given.replace(/^@/, ''));
  // As a pipe from a failed command leaves it. YAML would read it as null, and the flow run on its defaults.
  if (readTextFile(content, label).trim() === '') throw new InvalidInputError(`${flag} got nothing: ${label} is empty`);
  return readValueFile(content, label, options);
}
