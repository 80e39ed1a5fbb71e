import { InvalidInputError, isPlainObject, suggestion } from '@stepwell/model';
import type { Score } from './schema.ts';

/** An output of one of the workload's resources. With no keys, it is the resource itself. */
interface OutputReference {
  resource: string;
  keys: string[];
}

/** Text is final: whatever it looks like, it is not expanded again. */
export type Part = string | OutputReference;

export class PlaceholderError extends InvalidInputError {
  /** Of the placeholder, in its text. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Fills in what the file itself knows, and leaves the outputs of resources for the deployment. */
export function expand(text: string, score: Pick<Score, 'metadata' | 'resources'>): Part[] {
  const parts: Part[] = [];
  const push = (part: Part) => {
    if (typeof part === 'string' && typeof parts.at(-1) === 'string') parts.push(`${parts.pop()}${part}`);
    else if (part !== '') parts.push(part);
  };
  let copied = 0;
  for (const { 0: whole, 1: inside, 2: closing, index } of text.matchAll(/\$\$|\$\{([^}]*)(\}?)/g)) {
    const refuse = (why: string) => new PlaceholderError(why, index);
    if (closing === '') throw refuse('a placeholder is opened with ${ and not closed. For the text itself, write $${');
    push(text.slice(copied, index));
    push(inside === undefined ? '$' : resolve(inside, score, (why) => refuse(`${whole} ${why}`)));
    copied = index + whole.length;
  }
  push(text.slice(copied));
  return parts;
}

/** Splits at dots. `\.` is a dot inside a key, and `\\` a backslash. */
export function splitPath(path: string): string[] {
  const keys = [''];
  for (const [token] of path.matchAll(/\\[.\\]|./gs)) {
    if (token === '.') keys.push('');
    else keys.push(`${keys.pop()}${token.length === 2 ? token[1] : token}`);
  }
  return keys;
}

function resolve(path: string, score: Pick<Score, 'metadata' | 'resources'>, refuse: (why: string) => Error): Part {
  const [root = '', ...keys] = splitPath(path);
  if (root !== 'metadata' && root !== 'resources') {
    const hint = suggestion(root, ['metadata', 'resources']);
    throw refuse(`must start with metadata or resources${hint}. For the text itself, write $\${`);
  }
  if (keys.length === 0 || keys.includes('')) throw refuse('lacks a name after a dot');
  if (root === 'resources') {
    const [resource = '', ...outputKeys] = keys;
    const known = Object.keys(score.resources ?? {});
    if (!known.includes(resource)) throw refuse(`names no resource of this workload${suggestion(resource, known)}`);
    return { resource, keys: outputKeys };
  }

  let value: unknown = score.metadata;
  for (const key of keys) {
    const fields = isPlainObject(value) ? value : {};
    if (!Object.hasOwn(fields, key))
      throw refuse(`asks for the key "${key}", which is not there${suggestion(key, Object.keys(fields))}`);
    value = fields[key];
  }
  return typeof value === 'string' ? value : JSON.stringify(value);
}
