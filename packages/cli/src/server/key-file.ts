import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Store } from '@stepwell/store';
import { checkKeys, decodeText, KeyRing, keysInUse, newKeyEntry, parseKeys } from '@stepwell/workspace';

const HEADING =
  "# Stepwell's encryption keys. Without them its secrets and running executions are lost: back this file up.\n";

/** The keys from STEPWELL_KEYS, or else from the data folder's file, which a lone server's first start makes. */
export async function loadKeys(
  store: Store,
  dataFolder: string,
  fromEnvironment: string | undefined,
  mayMake: boolean,
): Promise<KeyRing> {
  const file = join(dataFolder, 'keys');
  if (!fromEnvironment && !existsSync(file)) {
    if ((await keysInUse(store)).length > 0) {
      throw new Error(
        `Missing encryption key: the database is encrypted, and there is neither a file ${file} nor STEPWELL_KEYS`,
      );
    }
    if (!mayMake) {
      throw new Error(
        'Missing encryption key: all servers and workers of one database need the same, so none is made up. ' +
          'Set STEPWELL_KEYS on each of them to the output of one run of: openssl rand -base64 32',
      );
    }
    writeDurably(file, `${HEADING}${newKeyEntry(1)}\n`);
  }
  const keys = readKeys(dataFolder, fromEnvironment);
  await checkKeys(store, keys);
  return keys;
}

export function readKeys(dataFolder: string, fromEnvironment: string | undefined): KeyRing {
  const file = join(dataFolder, 'keys');
  return new KeyRing(() =>
    fromEnvironment
      ? parseKeys(fromEnvironment, 'STEPWELL_KEYS')
      : parseKeys(decodeText(readFileSync(file), file), file),
  );
}

/** Adds a key to the file, which becomes the one that encrypts. */
export function addKey(dataFolder: string, keys: KeyRing): void {
  const file = join(dataFolder, 'keys');
  writeDurably(file, `${decodeText(readFileSync(file), file).trimEnd()}\n${newKeyEntry(keys.current + 1)}\n`);
  keys.reload();
}

/** On the disk before anything is encrypted with it, and never half written. */
function writeDurably(file: string, text: string): void {
  const draft = `${file}.new`;
  const handle = openSync(draft, 'w', 0o600);
  writeSync(handle, text);
  fsyncSync(handle);
  closeSync(handle);
  renameSync(draft, file);
  if (process.platform === 'win32') return;
  const folder = openSync(join(file, '..'), 'r');
  fsyncSync(folder);
  closeSync(folder);
}
