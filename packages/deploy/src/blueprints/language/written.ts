import { isPlainObject, type Json, suggestion } from '@stepwell/model';
import { isNamedAsText, type Numeral, numeralProblem } from '@stepwell/workspace';
import type { Expression, Path, Place } from '../../graph/expression.ts';
import { refusalOf } from '../../graph/problems.ts';
import { Notes } from '../../readers/notes.ts';
import type { Locator } from '../../readers/reader.ts';

/** Values that each use another twice would grow without bound. */
const MOST_CHARACTERS = 64_000_000;
const CHARACTERS_OF_A_PART = 32;
export const REFUSAL = 'The blueprint cannot be deployed';

const keyOf = ({ file, path }: Place = {}) => `${file}:${path}`;

export class Findings extends Notes {
  readonly #excused = new Set<string>();
  readonly #numerals = new Map<string, Numeral>();
  #characters = 0;

  /** Told of each part of a value whenever it is used. It throws once they are too much. */
  weigh(part: Expression, at = part.at): void {
    const text = part.kind === 'value' && typeof part.value === 'string' ? part.value : '';
    this.#characters += CHARACTERS_OF_A_PART + text.length;
    if (this.#characters > MOST_CHARACTERS)
      throw refusalOf([{ ...at, message: 'The values of the blueprint are too large' }], REFUSAL);
  }

  /** What holds this place cannot be judged, since it uses an input that has no value. */
  excuse({ file, path = '' }: Place): void {
    for (const { index } of path.matchAll(/\./g)) this.#excused.add(keyOf({ file, path: path.slice(0, index) }));
  }

  override refuse(at: Place | undefined, message: string): undefined {
    if (!this.#excused.has(keyOf(at))) super.refuse(at, message);
  }

  /** Warns of it, unless its key or later a type says what it is. */
  noteNumeral(at: Place, numeral: Numeral): void {
    this.#numerals.set(keyOf(at), numeral);
    if (!isNamedAsText(numeral)) this.warn(at, numeralProblem(numeral));
  }

  /** The numeral that was written here, for a caller who knows whether it is a text. */
  claimNumeral(at: Place | undefined): Numeral | undefined {
    const numeral = this.#numerals.get(keyOf(at));
    if (numeral) this.withdrawWarning(at, numeralProblem(numeral));
    return numeral;
  }

  assertNone(label = REFUSAL): void {
    const errors = this.errors.filter((error) => !this.#excused.has(keyOf(error)));
    if (errors.length > 0) throw refusalOf([...errors, ...this.unanswered], label);
  }
}

/** A value with the place where it stands. Asked for a shape that it lacks, it notes that and gives nothing. */
export class Written {
  readonly value: Json | undefined;
  readonly findings: Findings;
  readonly #placeOf: Locator;
  readonly #path: Path;

  constructor(value: Json | undefined, placeOf: Locator, findings: Findings, path: Path = []) {
    this.value = value;
    this.findings = findings;
    this.#placeOf = placeOf;
    this.#path = path;
  }

  get at(): Place {
    return this.#placeOf(this.#path);
  }

  get isGiven(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get(...keys: string[]): Written {
    const value = keys.reduce<unknown>(
      (inner, key) =>
        typeof inner === 'object' && inner && Object.hasOwn(inner, key) ? Reflect.get(inner, key) : undefined,
      this.value,
    );
    return new Written(value as Json | undefined, this.#placeOf, this.findings, [...this.#path, ...keys]);
  }

  entries(): [string, Written][] {
    if (isPlainObject(this.value)) return Object.keys(this.value).map((key) => [key, this.get(key)]);
    return this.#lacks('a map of names to values') ?? [];
  }

  items(): Written[] {
    if (Array.isArray(this.value)) return this.value.map((_, index) => this.get(String(index)));
    return this.#lacks('a list') ?? [];
  }

  only(known: string[]): this {
    for (const [key, field] of this.entries())
      if (!known.includes(key)) field.refuse(`is not a known field${suggestion(key, known)}`);
    return this;
  }

  text(): string | undefined {
    return typeof this.value === 'string' ? this.value : this.#lacks('a text');
  }

  requiredText(): string | undefined {
    return this.isGiven ? this.text() : this.refuse('is required');
  }

  flag(): boolean | undefined {
    return flagOf(this.value) ?? this.#lacks('true or false');
  }

  refuse(message: string): undefined {
    return this.findings.refuse(this.at, message);
  }

  warn(message: string): undefined {
    return this.findings.warn(this.at, message);
  }

  #lacks(shape: string): undefined {
    return this.isGiven ? this.refuse(`must be ${shape}`) : undefined;
  }
}

/** Blueprints are written for YAML 1.1, in which these words are booleans too. */
export function flagOf(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string') return undefined;
  return /^(yes|on|true)$/i.test(value) ? true : /^(no|off|false)$/i.test(value) ? false : undefined;
}

/** The end of a message that asks for a number, where the text of one was given. */
export function withoutQuotes(value: unknown): string {
  return typeof value === 'string' && /^\s*-?\d+(\.\d+)?\s*$/.test(value) ? ', written without quotes' : '';
}
