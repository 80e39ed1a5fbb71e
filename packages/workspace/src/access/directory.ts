import { DEFAULT_PROJECT } from '@stepwell/model';
import type { ExecutionHead, Grant, Store, StoredRecord, Tables } from '@stepwell/store';
import { LRUCache } from 'lru-cache';
import type { Actor, HeldRole } from './actor.ts';
import { Rights } from './rights.ts';
import { permissionsOf, rolesOfIdentity } from './roles.ts';

type Standing = Pick<Actor, 'roles' | 'rights'>;
type Identity = Pick<StoredRecord, 'type' | 'id' | 'name' | 'project' | 'version' | 'spec'>;

/** An identity as a transaction sees it, with the roles that are not committed yet. */
export async function actorOfIdentity(tables: Tables, record: Identity): Promise<Actor> {
  return actorOf(record, standingOf(await rolesOfIdentity(tables, record)));
}

function actorOf({ type, id, name, project }: Identity, standing: Standing): Actor {
  return { type, id, name, project: type === 'user' ? DEFAULT_PROJECT : project, ...standing };
}

function standingOf(roles: HeldRole[]): Standing {
  return { roles, rights: new Rights(roles.flatMap((role) => role.permissions)) };
}

/** Works out what identities may do now. Answers are kept until a role or an identity changes. */
export class Directory {
  readonly #store: Store;
  // The time limit is for a change on another server whose notice was lost.
  readonly #standings = new LRUCache<string, Promise<Standing>>({ max: 2000, ttl: 5000 });

  constructor(store: Store, isIdentityType: (type: string) => boolean) {
    this.#store = store;
    store.feed.subscribe((change) => {
      const matters = change.topic === 'record' && (change.type === 'role' || isIdentityType(change.type));
      if (matters || change.topic === 'reset') this.#standings.clear();
    });
  }

  async identity(record: Identity): Promise<Actor> {
    const { id, version } = record;
    const standing = await this.#cached(`${id}@${version}`, () => rolesOfIdentity(this.#store.read, record));
    return actorOf(record, standing);
  }

  /** An execution keeps a role only while the identity that it came from could still give it. */
  async execution(execution: Pick<ExecutionHead, 'id' | 'name' | 'project' | 'rootId' | 'grants'>): Promise<Actor> {
    const { id, name, project, rootId, grants } = execution;
    const standing = await this.#cached(JSON.stringify(grants), async () => {
      const roles = await Promise.all(grants.map((grant) => this.#ifStillValid(grant)));
      return roles.filter((role) => role !== undefined);
    });
    return { type: 'execution', id, name, project, rootId, ...standing };
  }

  async #ifStillValid(grant: Grant): Promise<HeldRole | undefined> {
    const { records } = this.#store.read;
    const role = await records.byId(grant.roleId);
    if (!role || role.deletedAt) return undefined;
    const held = { ...grant, name: role.name, permissions: permissionsOf(role) };
    if (grant.sponsorId === null) return held;

    const sponsor = await records.byId(grant.sponsorId);
    // Removing a webhook or a schedule leaves its runs alone; removing or disabling a user takes their rights away.
    if (!sponsor || (sponsor.type === 'user' && (sponsor.deletedAt || !sponsor.spec.enabled))) return undefined;
    const { roles, rights } = await this.identity(sponsor);
    const isValid = grant.held
      ? roles.some(({ roleId }) => roleId === role.id)
      : !rights.firstLacking(held.permissions);
    return isValid ? held : undefined;
  }

  #cached(key: string, load: () => Promise<HeldRole[]>): Promise<Standing> {
    const known = this.#standings.get(key);
    if (known) return known;
    const standing = load().then(standingOf);
    this.#standings.set(key, standing);
    standing.catch(() => this.#standings.delete(key));
    return standing;
  }
}
