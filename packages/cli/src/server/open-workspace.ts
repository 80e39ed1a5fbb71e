import { join } from 'node:path';
import { builtInSecretProviders, builtInTasks } from '@stepwell/connectors';
import type { Endpoint, Logger } from '@stepwell/model';
import { Store } from '@stepwell/store';
import { Workspace } from '@stepwell/workspace';
import { features } from './features.ts';
import { loadKeys } from './key-file.ts';
import { dataFolderOf, type ServerSettings, type StoreSettings } from './settings.ts';

export function databaseFileOf(settings: StoreSettings): string {
  return join(dataFolderOf(settings), 'stepwell.db');
}

/** The one place where record types, task types and secret providers are put together. Close `workspace.store` after use. */
export async function openWorkspace(
  settings: StoreSettings & Partial<ServerSettings>,
  logger: Logger,
  protectedEndpoints?: () => Endpoint[],
): Promise<Workspace> {
  const { databaseUrl, allowHostCredentials = false, allowScripts, cancelGrace } = settings;
  const store = await Store.open(databaseUrl ? { url: databaseUrl } : { file: databaseFileOf(settings) }, logger).catch(
    (cause) => {
      throw new Error(`Cannot open the database: ${cause.message || cause.code}`, { cause });
    },
  );
  try {
    return new Workspace({
      store,
      logger,
      protectedEndpoints,
      keys: await loadKeys(store, dataFolderOf(settings), process.env.STEPWELL_KEYS),
      taskTypes: builtInTasks({ allowHostCredentials, allowScripts }),
      secretProviders: builtInSecretProviders(),
      features: features(),
      graceMs: cancelGrace,
      publicUrl: settings.publicUrl,
    });
  } catch (error) {
    await store.close();
    throw error;
  }
}
