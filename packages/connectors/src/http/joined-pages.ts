import { isDeepStrictEqual } from 'node:util';
import { type Fields, formatBytes, isPlainObject, LIMITS, LimitExceededError } from '@stepwell/model';

export interface PageRules {
  /** Fields that lead to the next page. Only the last page's are kept. */
  cursors: RegExp;
  /** Numbers that count one page's items. They are added up. */
  counts?: RegExp;
}

/** Joins the pages of a reply into one of the same shape: lists are appended, and other values are the latest. */
export class JoinedPages {
  readonly #rules: PageRules;
  #bytes = 0;
  result: Fields = {};
  pages = 0;

  constructor(rules: PageRules) {
    this.#rules = rules;
  }

  add(page: Fields): void {
    this.pages++;
    this.#bytes += Buffer.byteLength(JSON.stringify(page));
    if (this.#bytes > LIMITS.valueBytes) {
      const problem = `The result passed the limit of ${formatBytes(LIMITS.valueBytes)} for one value`;
      throw new LimitExceededError(`${problem} on page ${this.pages}. Ask for less, or give maxPages`);
    }
    this.result = this.#join(this.result, page, 0);
  }

  #join(earlier: Fields, later: Fields, depth: number): Fields {
    // Some services wrap a page in one object. Below that, names are users' own.
    const isCursor = (name: string) => depth <= 1 && this.#rules.cursors.test(name);
    const joined = new Map(Object.entries(earlier).filter(([name]) => !isCursor(name)));
    for (const [name, value] of Object.entries(later)) {
      joined.set(name, this.#joinValues(name, joined.get(name), value, depth));
    }
    return Object.fromEntries(joined);
  }

  #joinValues(name: string, earlier: unknown, later: unknown, depth: number): unknown {
    if (Array.isArray(earlier) && Array.isArray(later)) return earlier.concat(later);
    if (typeof earlier === 'number' && typeof later === 'number' && this.#rules.counts?.test(name)) {
      return earlier + later;
    }
    // An object that every page repeats, such as a table's columns, describes the whole.
    const differ = isPlainObject(earlier) && isPlainObject(later) && !isDeepStrictEqual(earlier, later);
    return differ ? this.#join(earlier, later, depth + 1) : later;
  }
}
