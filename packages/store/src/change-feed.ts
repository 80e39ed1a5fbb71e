import type { ExecutionStatus, ExecutionType } from '@stepwell/model';

export type Change =
  | {
      topic: 'record';
      action: 'created' | 'updated' | 'deleted';
      type: string;
      id: string;
      name: string;
      project: string;
      bundle: string | null;
      /** Who may read it whatever their permissions. */
      audience?: unknown;
    }
  | {
      topic: 'execution';
      action: 'created' | 'updated';
      id: string;
      rootId: string;
      parentId: string | null;
      project: string;
      status: ExecutionStatus;
      /** When it was just stored, or has just ended. Only then does it have a duration. */
      milestone?: { type: ExecutionType; flow?: string; taskType?: string; errorName?: string; durationMs?: number };
    }
  | { topic: 'log'; id: string; rootId: string }
  | { topic: 'inbox'; id: string }
  /** Changes may have been missed, so look at the store again. */
  | { topic: 'reset' };

/** `isRemote` says that another server made the change. */
type Listener = (change: Change, isRemote: boolean) => void;

/** Tells of committed changes, from this process and from others. It is a hint to look; the store is the truth. */
export class ChangeFeed {
  readonly #listeners = new Set<Listener>();
  readonly #listenersById = new Map<string, Set<Listener>>();

  /** Gives the function that unsubscribes. */
  subscribe(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Only the changes of one record or execution, and resets. */
  watch(id: string, listener: Listener): () => void {
    const listeners = this.#listenersById.get(id) ?? new Set();
    this.#listenersById.set(id, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.#listenersById.delete(id);
    };
  }

  emit(change: Change, isRemote = false): void {
    const watchers =
      change.topic === 'reset' ? [...this.#listenersById.values()] : [this.#listenersById.get(change.id)];
    for (const listeners of [this.#listeners, ...watchers]) {
      for (const listener of [...(listeners ?? [])]) listener(change, isRemote);
    }
  }
}
