import type { Execution } from './execution.ts';

type Receiver = (payload: unknown) => void;

/** Events on their way to flows. One that nobody waits for yet is kept. */
export class Mailboxes {
  readonly #boxes = new Map<string, { payloads: unknown[]; receivers: Set<Receiver> }>();

  send(to: Execution, name: string, payload: unknown = null): void {
    const { payloads, receivers } = this.#box(to, name);
    const [first] = receivers;
    if (first && receivers.delete(first)) first(payload);
    else payloads.push(payload);
  }

  /** Gives a function that ends the wait. */
  receive(to: Execution, name: string, receiver: Receiver): () => void {
    const { payloads, receivers } = this.#box(to, name);
    if (payloads.length > 0) receiver(payloads.shift());
    else receivers.add(receiver);
    return () => receivers.delete(receiver);
  }

  #box(to: Execution, name: string) {
    const key = `${to.origin.id}:${name}`;
    const box = this.#boxes.get(key) ?? { payloads: [], receivers: new Set() };
    this.#boxes.set(key, box);
    return box;
  }
}
