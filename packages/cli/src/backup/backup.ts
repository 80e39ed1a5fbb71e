import { existsSync, readdirSync } from 'node:fs';
import { copyFile, mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { snapshotStore } from '@stepwell/store';
import { packageVersion } from '../installation.ts';
import { dataFolderOf, type StoreSettings } from '../server/settings.ts';
import { assertHasData, storeLocationOf } from '../server/store-location.ts';
import { PARTS, writeManifest } from './manifest.ts';

export interface BackupSettings extends StoreSettings {
  temporalAddress?: string;
  keys: boolean;
}

/** `stepwell backup`: copies the store and the embedded Temporal as they are at one moment, while both go on. */
export async function backUp(folder: string, settings: BackupSettings): Promise<void> {
  assertHasData(settings);
  if (existsSync(folder) && readdirSync(folder).length > 0)
    throw new Error(`${folder} is not empty. A backup goes into a new folder`);
  const inData = (part: string) => join(dataFolderOf(settings), part);
  const hasTemporal = !settings.temporalAddress && existsSync(inData(PARTS.temporalVersion));
  const hasKeys = settings.keys && !process.env.STEPWELL_KEYS && existsSync(inData(PARTS.keys));

  const { store, companion } = await snapshotStore(
    storeLocationOf(settings),
    hasTemporal ? inData(PARTS.temporal) : undefined,
  );
  const takenAt = new Date().toISOString();
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await store.saveAs(join(folder, PARTS.store));
    if (companion) {
      await mkdir(dirname(join(folder, PARTS.temporal)), { mode: 0o700 });
      await companion.saveAs(join(folder, PARTS.temporal));
      await copyFile(inData(PARTS.temporalVersion), join(folder, PARTS.temporalVersion));
    }
    // After the store, so that they include any key that it uses.
    if (hasKeys) await copyFile(inData(PARTS.keys), join(folder, PARTS.keys));
    await writeManifest(folder, { release: packageVersion(), takenAt });
  } catch (cause) {
    for (const name of existsSync(folder) ? readdirSync(folder) : []) await rm(join(folder, name), { recursive: true });
    throw new Error(`Could not write the backup to ${folder}: ${(cause as Error).message}`, { cause });
  } finally {
    await Promise.all([store.close(), companion?.close()]);
  }

  console.log(`Backed up the store${hasTemporal ? ' and the embedded Temporal' : ''} as of ${takenAt} to ${folder}`);
  console.error(
    hasKeys
      ? 'It holds the encryption keys, so whoever has it can read every secret. --no-keys leaves them out.'
      : 'It holds no encryption keys, and cannot be restored without them.',
  );
  if (!hasTemporal)
    console.error(
      'It holds nothing of Temporal. Runs in progress survive only if that is restored to the same moment.',
    );
}
