import { homedir } from 'node:os';
import { join } from 'node:path';
import type { BundleSettings } from '@stepwell/git-sync';
import { PACKAGE_ROOT, packageVersion } from './installation.ts';
import { dataFolderOf, type StoreSettings } from './server/settings.ts';

/** A server keeps what it fetches in its data folder, and a command in the user's cache. */
export function readerSettings(server?: StoreSettings): BundleSettings {
  const userCache = () => join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'stepwell');
  return {
    cacheFolder: server ? join(dataFolderOf(server), 'cache') : userCache(),
    release: packageVersion(),
    shippedFolder: join(PACKAGE_ROOT, 'bundles'),
  };
}
