import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Tables } from '@stepwell/store';
import type { Workspace } from '@stepwell/workspace';

const RENEW_MS = 2000;
export const LEASE_MS = 8000;

/**
 * Shows other servers that this process is alive, so that they can tell a task that is running from one that was cut
 * off. A store that is not shared has no other servers: whatever another process claimed, it has died since.
 */
export class Presence {
  readonly id = `${hostname()}:${process.pid}:${randomUUID().slice(0, 8)}`;
  readonly #workspace: Workspace;
  readonly #groups: string[];
  readonly #moreLeases = new Set<string>();
  #timer?: NodeJS.Timeout;

  constructor(workspace: Workspace, groups: string[]) {
    this.#workspace = workspace;
    this.#groups = groups;
  }

  async start(): Promise<void> {
    if (!this.#workspace.store.isShared) return;
    await this.#renew();
    const warn = (error: unknown) =>
      this.#workspace.logger.warn({ error }, 'Could not renew the lease of this process');
    this.#timer = setInterval(() => this.#renew().catch(warn), RENEW_MS);
  }

  /** Takes one more lease, and keeps it for as long as the others. */
  async hold({ leases }: Tables, name: string): Promise<void> {
    if (!this.#workspace.store.isShared) return;
    await leases.acquire(name, this.id, LEASE_MS);
    this.#moreLeases.add(name);
  }

  /** Whether that process is another one, and alive. */
  async isAliveElsewhere(id: string | null): Promise<boolean> {
    const { store } = this.#workspace;
    return id !== null && id !== this.id && store.isShared && store.read.leases.isHeld(`process/${id}`);
  }

  async hasWorkerIn(group: string): Promise<boolean> {
    return this.#groups.includes(group) || (await this.#workspace.store.read.leases.held(`group/${group}/`)).length > 0;
  }

  async stop(): Promise<void> {
    if (!this.#timer) return;
    clearInterval(this.#timer);
    await this.#workspace.store.transaction(async ({ leases }) => {
      for (const name of this.#leaseNames()) await leases.release(name, this.id);
    });
  }

  #renew(): Promise<void> {
    return this.#workspace.store.transaction(async ({ leases }) => {
      for (const name of this.#leaseNames()) await leases.acquire(name, this.id, LEASE_MS);
    });
  }

  #leaseNames(): string[] {
    return [`process/${this.id}`, ...this.#groups.map((group) => `group/${group}/${this.id}`), ...this.#moreLeases];
  }
}
