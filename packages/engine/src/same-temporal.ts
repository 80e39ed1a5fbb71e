import { setTimeout as sleep } from 'node:timers/promises';
import type { Tables } from '@stepwell/store';
import type { Workspace } from '@stepwell/workspace';
import { LEASE_MS, type Presence } from './presence.ts';

export const NAMESPACE_PROPERTY = 'temporalNamespaceId';
const LEASE_PREFIX = 'temporal/';

export interface TemporalUse {
  namespaceId: string;
  /** Tells embedded servers apart, whose namespaces are alike if one folder is a copy of the other. */
  embeddedIn?: string;
}

/** A server may move the store to another Temporal. A worker only follows. */
export type MayMove = 'never' | 'if-idle' | 'abandoning';

/**
 * Refuses a Temporal other than the one that the store's other processes use, or that has the running executions'
 * workflows. The reconciler would find none of them there, and end them all.
 */
export async function joinTemporal({ store }: Workspace, presence: Presence, use: TemporalUse, mayMove: MayMove) {
  // The lease of a process that was killed outlasts it.
  const patience = Date.now() + LEASE_MS + 1000;
  for (;;) {
    const rival = await store.transaction(async (tables) => {
      await tables.lock(NAMESPACE_PROPERTY);
      const others = store.isShared ? await tables.leases.held(LEASE_PREFIX) : [];
      const found = others.find(({ name }) => !fits(use, JSON.parse(name.slice(LEASE_PREFIX.length))));
      if (found) return found.owner;
      await adoptNamespace(tables, use.namespaceId, mayMove);
      await presence.hold(tables, LEASE_PREFIX + JSON.stringify({ ...use, process: presence.id }));
      return undefined;
    });
    if (rival === undefined) return;
    if (Date.now() > patience) {
      throw new Error(
        `The Stepwell process ${rival} is using this database with another Temporal server or namespace. ` +
          'Servers that share a database must share one Temporal too: give them all the same --temporal-address',
      );
    }
    await sleep(500);
  }
}

function fits(own: TemporalUse, other: TemporalUse): boolean {
  const areTwoEmbedded = own.embeddedIn && other.embeddedIn && own.embeddedIn !== other.embeddedIn;
  return own.namespaceId === other.namespaceId && !areTwoEmbedded;
}

async function adoptNamespace({ properties, executions }: Tables, id: string, mayMove: MayMove): Promise<void> {
  const known = await properties.get<string>(NAMESPACE_PROPERTY);
  if (known === id) return;
  if (known !== undefined && mayMove === 'never') {
    throw new Error("This database's servers use another Temporal server or namespace. Give the worker the same");
  }
  const [running] = await executions.withWorkflow('started', { after: 0, limit: 1 });
  if (known !== undefined && running && mayMove !== 'abandoning') {
    throw new Error(
      `Executions such as ${running.id} are running in another Temporal server or namespace than this one. ` +
        'Start with that one until they have ended, or with --abandon-executions to end them in error',
    );
  }
  await properties.set(NAMESPACE_PROPERTY, id);
}
