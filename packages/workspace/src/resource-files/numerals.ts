import { isPlainObject, type Json } from '@stepwell/model';

/** A number that does not print as it was written, such as the version 1.10. */
export interface Numeral {
  path: string[];
  line: number;
  written: string;
  number: number;
}

/** Gives what stands for it in the value. */
export type ReadNumeral = (numeral: Numeral) => Json;

/** Holds the place of a numeral until its path is known, of which aliases may give it several. */
export class Spelling {
  readonly #written: string;
  readonly #number: number;

  constructor(written: string, number: number) {
    this.#written = written;
    this.#number = number;
  }

  at(path: string[], line: number): Numeral {
    return { path, line, written: this.#written, number: this.#number };
  }
}

const VERSION_NAME = /(^|[^a-z])(version|release|tag|ref)s?$/i;
/** Tasks take numbers in these, and make texts of them. */
const MAPS_OF_TEXTS = ['env', 'headers', 'query', 'form'];

/** Whether its key says that it is a text. The items of a list go by the list's key. */
export function isNamedAsText({ path }: Numeral): boolean {
  const [key = '', above = ''] = path.slice(0, path.findLastIndex((name) => !/^\d+$/.test(name)) + 1).reverse();
  return VERSION_NAME.test(key.replace(/(?<=[a-z])(?=[A-Z])/g, '_')) || MAPS_OF_TEXTS.includes(above);
}

export const usualReading: ReadNumeral = (numeral) => (isNamedAsText(numeral) ? numeral.written : numeral.number);

export function numeralProblem({ written, number }: Numeral): string {
  return `${written} is read as the number ${number}. Write "${written}" for the text, or ${number} for the number`;
}

/** Copies a value with each spelling passed through `change`. */
export function mapSpellings(
  value: unknown,
  change: (spelling: Spelling, path: string[]) => Json,
  path: string[] = [],
): Json {
  if (value instanceof Spelling) return change(value, path);
  const inner = (key: string, item: unknown) => mapSpellings(item, change, [...path, key]);
  if (Array.isArray(value)) return value.map((item, index) => inner(String(index), item));
  if (!isPlainObject(value)) return value as Json;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(key, item)]));
}
