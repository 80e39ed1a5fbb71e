import { type Json, suggestion } from '@stepwell/model';
import { type Expression, literal, mapOf, type Place, partsOf } from '../graph/expression.ts';
import { namesInCel } from './cel.ts';
import { faultAt } from './findings.ts';
import { call } from './functions.ts';

const DEEPEST = 10;
/** A value that names another twice, which names another twice, and so on, doubles each time. */
const MOST_CHARACTERS = 32 * 1024 * 1024;
const CHARACTERS_OF_A_PART = 200;
/** `${name}`, or `#{CEL}` with one level of braces inside. */
const PLACEHOLDER = /(\$\{[^{}]+\}|#\{(?:[^{}]|\{[^{}]*\})*\})/;

/** What the names in a value mean. */
export interface Names {
  find(name: string, depth: number): Expression | undefined;
  /** To suggest one. */
  known(): string[];
  /** Why a name that exists cannot be used here. */
  hint?(name: string): string | undefined;
}

/** Turns the values of one stack into expressions. */
export class Substitution {
  #charactersLeft = MOST_CHARACTERS;

  /** A placeholder by itself keeps the type of its value. */
  expand(value: Json, names: Names, at: Place, depth = 0): Expression {
    const pieces = typeof value === 'string' ? value.split(PLACEHOLDER) : [];
    if (pieces.length <= 1) return literal(value);
    if (depth >= DEEPEST) throw faultAt(at, `Values name each other more than ${DEEPEST} deep. Look for a loop`);
    const parts = pieces.flatMap((piece, index) => {
      if (index % 2 === 0) return piece ? [literal(piece)] : [];
      const inner = piece.slice(2, -1).trim();
      return [piece.startsWith('#') ? this.#cel(inner, names, at, depth) : this.#lookUp(inner, names, at, depth)];
    });
    return parts.length === 1 ? (parts[0] as Expression) : { kind: 'text', parts };
  }

  #lookUp(name: string, names: Names, at: Place, depth: number): Expression {
    const found = names.find(name, depth + 1);
    if (found) return this.#counted(found, at);
    throw faultAt(at, names.hint?.(name) ?? `Nothing is named "${name}"${suggestion(name, names.known())}`);
  }

  #cel(source: string, names: Names, at: Place, depth: number): Expression {
    const values = new Map<string, Expression>();
    for (const { path, isRequired } of namesIn(source, at)) {
      // In `a.b.c` the parameter may be `a.b`, whose value is a map.
      const starts = path.map((_, index) => path.slice(0, path.length - index).join('.'));
      const isFound = starts.some((name) => {
        const found = names.find(name, depth + 1);
        return found && values.set(name, this.#counted(found, at));
      });
      if (!isFound && isRequired) this.#lookUp(path.join('.'), names, at, depth);
      const parent = starts[1];
      if (!isFound && parent) values.set(parent, values.get(parent) ?? literal({}));
    }
    return call('stack.cel', [literal(source), mapOf(Object.fromEntries(values))], at);
  }

  #counted(expression: Expression, at: Place): Expression {
    for (const part of partsOf(expression))
      this.#charactersLeft -= CHARACTERS_OF_A_PART + (part.kind === 'value' ? JSON.stringify(part.value).length : 0);
    if (this.#charactersLeft < 0) throw faultAt(at, 'The values of this stack grow too large as they are expanded');
    return expression;
  }
}

function namesIn(source: string, at: Place) {
  try {
    return namesInCel(source);
  } catch (error) {
    throw faultAt(at, `#{${source}} is not valid CEL: ${(error as Error).message}`);
  }
}
