import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { StoreLocation } from '@stepwell/store';
import { dataFolderOf, type StoreSettings } from './settings.ts';

export function storeLocationOf(settings: StoreSettings): StoreLocation {
  const { databaseUrl } = settings;
  return databaseUrl ? { url: postgresUrl(databaseUrl) } : { file: join(dataFolderOf(settings), 'stepwell.db') };
}

/** The driver would make up a host for any other text. It is no parser of the flag, whose error would show the password. */
export function postgresUrl(given: string): string {
  if (/^(postgres|postgresql|socket):/i.test(given.trim())) return given.trim();
  throw new Error('--database-url must look like postgres://USER:PASSWORD@HOST/DATABASE');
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
