import { isPlainObject, type Json, MASK, valueAt, withoutSignatures } from '@stepwell/model';
import { mapValues, type Path } from './expression.ts';

type Scalar = string | number | boolean;

/** A secret. It is masked if it is ever turned into JSON by mistake. */
export class Hidden {
  readonly #value: Scalar;

  constructor(value: Scalar) {
    this.#value = value;
  }

  get value(): Scalar {
    return this.#value;
  }

  toJSON(): string {
    return MASK;
  }
}

/** JSON in which any text, number or boolean may be marked as secret. */
export type Value = null | Scalar | Hidden | Value[] | Values;
export type Values = { [key: string]: Value };

/** A value as it is stored, encrypted. */
export interface Packed {
  value: Json;
  secrets: Path[];
}

export function isMap(value: Value | undefined): value is Values {
  return isPlainObject(value) && !(value instanceof Hidden);
}

/** Copies a value with each leaf but null passed through `change`. */
export function mapLeaves(value: Value, change: (leaf: Scalar | Hidden, path: Path) => Value, path: Path = []): Value {
  if (Array.isArray(value)) return value.map((item, index) => mapLeaves(item, change, [...path, String(index)]));
  if (isMap(value)) return mapValues(value, (item, key) => mapLeaves(item, change, [...path, key]));
  return value === null || value === undefined ? null : change(value, path);
}

export function hide(value: Value): Value {
  return mapLeaves(value, (leaf) => (leaf instanceof Hidden ? leaf : new Hidden(leaf)));
}

export function reveal(value: Value): Json {
  return mapLeaves(value, (leaf) => (leaf instanceof Hidden ? leaf.value : leaf)) as Json;
}

/** As a value stands in a text. Unlike `String`, it takes any JSON, even a map with a key `toString`. */
export function asText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}

/** As anybody may see it. */
export function masked<Shown = Json>(value: Value): Shown {
  return withoutSignatures(mapLeaves(value, (leaf) => (leaf instanceof Hidden ? MASK : leaf))) as Shown;
}

export function secretsIn(value: Value): Hidden[] {
  if (value instanceof Hidden) return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(secretsIn) : [];
}

export function pick(value: Value | undefined, path: Path): Value | undefined {
  return valueAt(value, path) as Value | undefined;
}

export function pack(value: Value): Packed {
  const secrets: Path[] = [];
  const plain = mapLeaves(value, (leaf, path) => {
    if (!(leaf instanceof Hidden)) return leaf;
    secrets.push(path);
    return leaf.value;
  });
  return { value: plain as Json, secrets };
}

export function unpack<Unpacked extends Value = Values>({ value, secrets }: Packed): Unpacked {
  if (secrets.length === 0) return value as Unpacked;
  const marked = new Set(secrets.map((path) => JSON.stringify(path)));
  return mapLeaves(value, (leaf, path) => (marked.has(JSON.stringify(path)) ? hide(leaf) : leaf)) as Unpacked;
}
