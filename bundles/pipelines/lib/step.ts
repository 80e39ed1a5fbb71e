import type { Pipelines } from '@stepwell/deploy';
import { InvalidInputError, MissingInputError, type Self, type System } from 'stepwell/flow';
import { asText, type Values } from './evaluate.ts';

export interface StepScope {
  self: Self;
  system: System;
  run: Pipelines.RunContext;
  app: { id: string; values: Values };
  /** The step's. */
  name: string;
  given: StepInput;
}

/** Gives the step's outputs. */
export type Action = (scope: StepScope) => Promise<Values | undefined>;

/** A step's `with`, evaluated. An input that came out empty counts as not given. */
export class StepInput {
  readonly #values: Values;

  constructor(values: Values) {
    this.#values = values;
  }

  value(name: string): unknown {
    return this.#values[name] ?? undefined;
  }

  optional(name: string): string | undefined {
    return asText(this.value(name)) || undefined;
  }

  text(name: string): string {
    const text = this.optional(name);
    if (text === undefined) throw new MissingInputError(`The input ${name} is empty`);
    return text;
  }

  list(name: string): string[] {
    return [this.value(name) ?? []].flat().map(asText);
  }

  number(name: string): number | undefined {
    if (this.optional(name) === undefined) return undefined;
    const number = Number(this.text(name));
    if (!(number > 0)) throw new InvalidInputError(`The input ${name} must be a number above 0`);
    return number;
  }

  flag(name: string): boolean {
    const text = this.optional(name)?.toLowerCase() ?? 'false';
    if (text !== 'true' && text !== 'false') throw new InvalidInputError(`The input ${name} must be true or false`);
    return text === 'true';
  }

  /** A map whose values are made texts. */
  texts(name: string): Record<string, string> {
    const map = this.value(name) ?? {};
    if (typeof map !== 'object' || Array.isArray(map))
      throw new InvalidInputError(`The input ${name} must be a map of names to values`);
    return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, asText(value)]));
  }
}
