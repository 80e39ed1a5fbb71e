import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';

/** A file that the user named, or standard input for `-`. `label` names it in errors. */
export async function readLocalFile(file: string): Promise<{ content: Buffer; label: string }> {
  if (file !== '-') return { content: await readFile(inHome(file)).catch(cannot('read', file)), label: file };
  if (process.stdin.readableEnded) throw new Error('Standard input can be read only once');
  return { content: await buffer(process.stdin), label: 'standard input' };
}

/** A shell expands `~/` only at the start of a word, so not in `@~/input.json` or `--data=~/stepwell`. */
export function inHome(path: string): string {
  return path.replace(/^~(?=[\\/]|$)/, () => homedir());
}

/** For `catch`: words a fault of the file system, whose own message may not name the file. */
export function cannot(verb: 'read' | 'write', file: string): (cause: NodeJS.ErrnoException) => never {
  return (cause) => {
    const [, reason] = getSystemErrorMap().get(cause.errno ?? 0) ?? [];
    if (!reason) throw cause;
    throw new Error(`Cannot ${verb} ${file}: ${cause.code === 'EISDIR' ? 'it is a folder' : reason}`, { cause });
  };
}
