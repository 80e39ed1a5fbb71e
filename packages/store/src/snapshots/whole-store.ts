import type { Logger } from '@stepwell/model';
import { Store, type StoreLocation } from '../store.ts';
import type { StoreCondition } from './examine.ts';
import type { Snapshot } from './sqlite-snapshot.ts';

/*
 * Work on a store as a whole. Each part loads its database's library only when it is called.
 */

/** Looks at a store without migrating it. */
export async function examineStore(location: StoreLocation): Promise<StoreCondition> {
  return (await import('./examine.ts')).examine(location);
}

/**
 * Snapshots of a store and, if given, of another SQLite file, as a power cut would leave the two. The store's writers
 * are held for the moment in which both views are taken, and not while they are saved.
 */
export async function snapshotStore(
  location: StoreLocation,
  companionFile?: string,
): Promise<{ store: Snapshot; companion?: Snapshot }> {
  const { snapshotOfFile, snapshotOfSqlite } = await import('./sqlite-snapshot.ts');
  let companion: Snapshot | undefined;
  const whileStill = () => {
    companion = companionFile ? snapshotOfFile(companionFile) : undefined;
  };
  try {
    if ('file' in location) return { store: snapshotOfSqlite(location.file, whileStill), companion };
    const { snapshotOfPostgres } = await import('./postgres-snapshot.ts');
    return { store: await snapshotOfPostgres(location.url, companionFile ? whileStill : undefined), companion };
  } catch (error) {
    await companion?.close();
    throw error;
  }
}

/** Copies a store's file into an empty PostgreSQL database. Both are first brought up to this release. */
export async function copyToPostgres(file: string, url: string, logger: Logger): Promise<void> {
  const { behind, isEmpty } = await examineStore({ url });
  // Migrating it would lock out the older servers that it belongs to.
  if (!isEmpty && behind !== 0) throw new Error("The database holds another release's data. Give an empty one");
  for (const location of [{ file }, { url }]) await (await Store.open(location, logger)).close();
  await (await import('./load-into-postgres.ts')).loadIntoPostgres(file, url);
}
