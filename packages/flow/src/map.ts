import { InvalidInputError } from '@stepwell/model';
import { assertKnownOptions } from './options.ts';

export interface MapOptions {
  /** How many items are worked on at a time. Default: 10. */
  concurrency?: number;
}

/** After a failure no further item is begun; those under way finish, and then the first error is thrown. */
export async function map<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item, index: number) => Result | Promise<Result>,
  options: MapOptions = {},
): Promise<Result[]> {
  assertKnownOptions(options, ['concurrency'], 'option');
  const { concurrency = 10 } = options;
  if (!(Number.isInteger(concurrency) || concurrency === Infinity) || concurrency < 1) {
    throw new InvalidInputError('concurrency must be a whole number, 1 or more');
  }
  const all = [...items];
  const results: Result[] = [];
  const errors: unknown[] = [];
  let next = 0;

  const runOne = async (index: number) => {
    results[index] = await work(all[index] as Item, index);
  };
  async function runLane(): Promise<void> {
    // `.catch()`, since that lets the signal that ends the execution pass, and the library's own `catch` would not.
    while (next < all.length && errors.length === 0) await runOne(next++).catch((error) => errors.push(error));
  }
  await Promise.all(Array.from({ length: Math.min(concurrency, all.length) }, runLane));
  if (errors.length > 0) throw errors[0];
  return results;
}
