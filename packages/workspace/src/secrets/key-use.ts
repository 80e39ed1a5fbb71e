import type { Store, Tables } from '@stepwell/store';
import { SYSTEM } from '../access/actor.ts';
import { audit } from '../audit.ts';
import type { Workspace } from '../workspace.ts';
import type { KeyRing } from './key-ring.ts';

const PROPERTY = 'keyFingerprints';

type Fingerprints = Record<string, string>;

/** The numbers of the keys that any server has used with this store. */
export async function keysInUse(store: Store): Promise<number[]> {
  return Object.keys((await store.read.properties.get<Fingerprints>(PROPERTY)) ?? {}).map(Number);
}

/** Refuses keys other than those that the store's data was encrypted with, and notes new ones. */
export async function checkKeys(store: Store, keys: KeyRing): Promise<void> {
  await store.transaction(async (tables) => {
    await tables.lock('keys');
    await tables.properties.set(PROPERTY, await assertKeysFit(tables, keys));
  });
}

/** Only reads. Gives the fingerprints of the keys. */
export async function assertKeysFit({ properties }: Tables, keys: KeyRing): Promise<Fingerprints> {
  const known = (await properties.get<Fingerprints>(PROPERTY)) ?? {};
  const own = Object.fromEntries(
    keys.numbers.map((number) => [number, keys.derive(number, 'fingerprint').toString('hex')]),
  );
  for (const [number, fingerprint] of Object.entries(known)) {
    if (own[number] === fingerprint) continue;
    throw new Error(
      `${own[number] ? 'Wrong' : 'Missing'} encryption key: the database was used with ` +
        `${own[number] ? 'another' : 'a'} key ${number}. Give the keys that belong to it, ` +
        'in the file "keys" of the data folder or in STEPWELL_KEYS',
    );
  }
  return own;
}

/** Encrypts all records anew under the current key, and gives their number. */
export function resealRecords(workspace: Workspace): Promise<number> {
  const { keys } = workspace;
  return workspace.write(SYSTEM, async (scope) => {
    await scope.tables.lock('records');
    const rows = await scope.tables.records.sealed();
    for (const { id, sealed } of rows) {
      if (sealed) await scope.tables.records.reseal(id, sealed, keys.sealJson(keys.openJson(sealed, id), id));
    }
    await audit(scope, 'rotate-key', undefined, { key: keys.current, records: rows.length });
    return rows.length;
  });
}
