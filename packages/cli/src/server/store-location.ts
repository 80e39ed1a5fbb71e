import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { StoreLocation } from '@stepwell/store';
import { dataFolderOf, type StoreSettings } from './settings.ts';

export function storeLocationOf(settings: StoreSettings): StoreLocation {
  return settings.databaseUrl ? { url: settings.databaseUrl } : { file: join(dataFolderOf(settings), 'stepwell.db') };
}

/** Whether opening the store would make a new file. */
export function lacksData(settings: StoreSettings): boolean {
  const location = storeLocationOf(settings);
  return 'file' in location && !existsSync(location.file);
}

export function assertHasData(settings: StoreSettings): void {
  if (lacksData(settings))
    throw new Error(`There is no Stepwell data in ${dataFolderOf(settings)}. Name the folder with --data`);
}
