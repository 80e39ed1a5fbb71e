import { builtInSecretProviders, builtInTasks } from '@stepwell/connectors';
import type { Endpoint, Logger, TaskType } from '@stepwell/model';
import { Store } from '@stepwell/store';
import { Workspace } from '@stepwell/workspace';
import { features } from './features.ts';
import { loadKeys } from './key-file.ts';
import { dataFolderOf, type ServerSettings, type StoreSettings } from './settings.ts';
import { storeLocationOf } from './store-location.ts';

/** The one place where record types, task types and secret providers are put together. Close `workspace.store` after use. */
export async function openWorkspace(
  settings: StoreSettings & Partial<ServerSettings>,
  logger: Logger,
  protectedEndpoints?: () => Endpoint[],
): Promise<Workspace> {
  const { databaseUrl, cancelGrace } = settings;
  // A key that one of several processes makes up is a key that the others lack.
  const mayMakeKey = !databaseUrl || (settings.port !== undefined && !settings.temporalAddress);
  const taskTypes = await taskTypesFor(settings);
  const store = await Store.open(storeLocationOf(settings), logger).catch((cause) => {
    throw new Error(`Cannot open the database: ${cause.message || cause.code}`, { cause });
  });
  try {
    return new Workspace({
      store,
      logger,
      protectedEndpoints,
      keys: await loadKeys(store, dataFolderOf(settings), process.env.STEPWELL_KEYS, mayMakeKey),
      taskTypes,
      secretProviders: builtInSecretProviders(),
      features: features(settings),
      graceMs: cancelGrace,
      publicUrl: settings.publicUrl,
    });
  } catch (error) {
    await store.close();
    throw error;
  }
}

async function taskTypesFor(settings: Partial<ServerSettings>): Promise<TaskType[]> {
  const { allowHostCredentials = false, allowScripts, plugin = [] } = settings;
  const builtIn = builtInTasks({ allowHostCredentials, allowScripts });
  return plugin.length === 0 ? builtIn : (await import('../plugins/load-plugins.ts')).loadPlugins(plugin, builtIn);
}
