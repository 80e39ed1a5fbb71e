import { InvalidInputError, signReference } from '@stepwell/model';
import { bridge } from './bridge.ts';

/**
 * Stands for a secret's value anywhere in a task's input, also inside a template string. The flow never sees the value,
 * so it cannot encode or cut it. Without `field` it is the main one of the secret's kind, such as the token or password.
 */
export function secret(name: string, field = ''): string {
  if (typeof name !== 'string' || !name) throw new InvalidInputError("secret() needs the secret's name");
  return signReference({ name, field }, bridge().sign);
}
