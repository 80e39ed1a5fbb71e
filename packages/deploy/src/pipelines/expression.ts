import { InvalidInputError, type Json, suggestion } from '@stepwell/model';
import type { Expression } from './program.ts';

const TOKEN = /\s*(\}\}|'[^']*(?:''[^']*)*'|-?\d+(?:\.\d+)?|[A-Za-z_][\w-]*|&&|\|\||[=!<>]=|[!<>()[\].,])/y;
const KEYWORDS = new Map<string, Json>(Object.entries({ true: true, false: false, null: null }));
/** From the loosest to the tightest. */
const OPERATORS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>=']] as const;
/** With how many arguments each takes. */
const FUNCTIONS = { tojson: 1, fromjson: 1, contains: 2, startswith: 2, endswith: 2, join: 2 };
const MOST_TOKENS = 100;

export class ExpressionError extends InvalidInputError {
  /** Where the expression starts in its text. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Is told each chain of names, such as `['steps', 'build', 'status']`, and gives what is wrong with it. */
export type CheckPath = (path: string[]) => string | undefined;

/** A text with `${{ }}` in it. One that is nothing else keeps the type of its value. */
export function parseTemplate(text: string, check: CheckPath): Expression {
  const parts: Expression[] = [];
  let copied = 0;
  for (let start = text.indexOf('${{'); start !== -1; start = text.indexOf('${{', copied)) {
    if (start > copied) parts.push({ kind: 'value', value: text.slice(copied, start) });
    const parser = new Parser(text, start, check);
    parts.push(parser.parse());
    copied = parser.position;
  }
  if (copied < text.length || parts.length === 0) parts.push({ kind: 'value', value: text.slice(copied) });
  return parts.length === 1 ? (parts[0] as Expression) : { kind: 'text', parts };
}

class Parser {
  position: number;
  readonly #text: string;
  readonly #start: number;
  readonly #check: CheckPath;
  #taken = 0;

  constructor(text: string, start: number, check: CheckPath) {
    this.#text = text;
    this.#start = start;
    this.#check = check;
    this.position = start + '${{'.length;
  }

  parse(): Expression {
    const expression = this.#binary();
    this.#expect('}}', 'an operator or }}');
    return expression;
  }

  #binary(level = 0): Expression {
    const operators = OPERATORS[level];
    if (!operators) return this.#accept('!') ? { kind: 'not', of: this.#binary(level) } : this.#lookup();
    let left = this.#binary(level + 1);
    for (;;) {
      const operator = operators.find((candidate) => this.#accept(candidate));
      if (!operator) return left;
      left = { kind: 'operator', operator, left, right: this.#binary(level + 1) };
    }
  }

  #lookup(): Expression {
    const from = this.#primary();
    const keys: Expression[] = [];
    for (;;) {
      if (this.#accept('.')) keys.push({ kind: 'value', value: this.#name('a name after the dot') });
      else if (this.#accept('[')) {
        keys.push(this.#binary());
        this.#expect(']');
      } else break;
    }
    if (from.kind === 'context') {
      const computed = keys.findIndex((key) => key.kind !== 'value');
      const known = keys.slice(0, computed === -1 ? undefined : computed);
      const fault = this.#check([from.name, ...known.map((key) => String(key.kind === 'value' && key.value))]);
      if (fault) throw this.#refuse(fault);
    }
    return keys.length > 0 ? { kind: 'lookup', from, keys } : from;
  }

  #primary(): Expression {
    if (this.#accept('(')) {
      const inner = this.#binary();
      this.#expect(')');
      return inner;
    }
    const token = this.#peek() ?? '';
    if (/^['\d-]/.test(token)) {
      this.#accept(token);
      return { kind: 'value', value: token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") : Number(token) };
    }
    const name = this.#name('a value');
    if (this.#accept('(')) return this.#call(name);
    return KEYWORDS.has(name) ? { kind: 'value', value: KEYWORDS.get(name) ?? null } : { kind: 'context', name };
  }

  #call(written: string): Expression {
    const known = Object.keys(FUNCTIONS) as (keyof typeof FUNCTIONS)[];
    const name = known.find((candidate) => candidate === written.toLowerCase());
    if (!name) throw this.#refuse(`there is no function "${written}"${suggestion(written, known)}`);
    const args = [this.#binary()];
    while (this.#accept(',')) args.push(this.#binary());
    this.#expect(')');
    if (args.length !== FUNCTIONS[name])
      throw this.#refuse(`${written} takes ${FUNCTIONS[name] === 1 ? 'one value' : 'two values'}, not ${args.length}`);
    return { kind: 'call', name, args };
  }

  #name(wanted: string): string {
    const token = this.#peek() ?? '';
    this.#expect(/^[A-Za-z_]/.test(token) ? token : 'a name', wanted);
    return token;
  }

  #peek(): string | undefined {
    TOKEN.lastIndex = this.position;
    return TOKEN.exec(this.#text)?.[1];
  }

  #accept(token: string): boolean {
    if (this.#peek() !== token) return false;
    this.position = TOKEN.lastIndex;
    // It bounds the depth of the tree too, which travels as JSON.
    if (++this.#taken > MOST_TOKENS) throw this.#refuse(`it has more than ${MOST_TOKENS} names, values and signs`);
    return true;
  }

  #expect(token: string, wanted = token): void {
    if (this.#accept(token)) return;
    const found = this.#peek() ?? this.#text.slice(this.position).trimStart()[0];
    if (/^["'‘’“”]$/.test(found ?? ''))
      throw this.#refuse("a text stands between straight single quotes, as in 'this'");
    throw this.#refuse(`expected ${wanted}, but ${found === undefined ? 'the text ends' : `found "${found}"`}`);
  }

  #refuse(why: string): ExpressionError {
    const shown = /^.*?(\}\}|$)/m.exec(this.#text.slice(this.#start, this.#start + 120))?.[0];
    return new ExpressionError(`in ${shown}, ${why}`, this.#start);
  }
}
