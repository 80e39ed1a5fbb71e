import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictError, type TaskContext } from '@stepwell/model';
import type { Store } from '@stepwell/store';

/** Longer than a Terraform whose worker was killed takes to be ended. */
const LEASE_MS = 10_000;
const RENEWAL_MS = 2000;

/**
 * Runs `work` while no other run has this state, not even one whose deployment was ended by force and that is still
 * stopping. Its signal is aborted if the lease is lost.
 */
export async function withStateLock<Result>(
  store: Store,
  name: string,
  context: TaskContext,
  work: (signal: AbortSignal) => Promise<Result>,
) {
  const [lease, owner] = [`terraform:${name}`, `${context.executionId}/${context.attempt}`];
  const acquire = () => store.transaction(({ leases }) => leases.acquire(lease, owner, LEASE_MS));
  for (let tries = 0; !(await acquire()); tries++) {
    if (tries === 0) context.log('info', 'Waiting for the lock on the state');
    await sleep(500, undefined, { signal: context.signal });
  }
  const lost = new AbortController();
  let renewing: Promise<unknown> = Promise.resolve();
  const timer = setInterval(() => {
    // Through an outage of the store it goes on, since nobody else can take the lease then either.
    renewing = renewing.then(acquire).then(
      (isHeld) => isHeld || lost.abort(new ConflictError('Another run has taken the lock on the state')),
      () => undefined,
    );
  }, RENEWAL_MS);
  try {
    return await work(AbortSignal.any([context.signal, lost.signal]));
  } finally {
    clearInterval(timer);
    await renewing;
    await store.transaction(({ leases }) => leases.release(lease, owner)).catch(() => undefined);
  }
}
