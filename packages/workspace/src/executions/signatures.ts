import { replaceSignedReferences, signReference } from '@stepwell/model';
import { ExecutionKey } from '@stepwell/sandbox';
import type { ExecutionHead } from '@stepwell/store';
import type { KeyRing } from '../secrets/key-ring.ts';

type Keyed = Pick<ExecutionHead, 'id' | 'keyNumber' | 'details'>;

/** The first of an execution's line of retries. They share its key, and so draw the same random numbers. */
export function seedOf({ id, details }: Keyed): string {
  return details.seedId ?? id;
}

/** An execution's secret key, as hex. It seeds the flow's randomness and signs its references to secrets. */
export function executionKey(keys: KeyRing, execution: Keyed): string {
  return keys.derive(execution.keyNumber, `execution:${seedOf(execution)}`).toString('hex');
}

export function signerFor(keys: KeyRing, execution: Keyed): (text: string) => string {
  return (text) => new ExecutionKey(executionKey(keys, execution)).sign(text);
}

/** Makes the references to secrets in a value that passes from one execution to another count there. */
export function reissueReferences<Value>(keys: KeyRing, value: Value, from: Keyed, to: Keyed): Value {
  return replaceSignedReferences(value, signerFor(keys, from), (found) => signReference(found, signerFor(keys, to)));
}
