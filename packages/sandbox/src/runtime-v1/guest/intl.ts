import type { IntlClass } from '../protocol.ts';
import { host } from './host.ts';

const METHODS: Record<IntlClass, string[]> = {
  DateTimeFormat: ['format', 'formatToParts', 'formatRange', 'formatRangeToParts'],
  NumberFormat: ['format', 'formatToParts', 'formatRange'],
  RelativeTimeFormat: ['format', 'formatToParts'],
  ListFormat: ['format', 'formatToParts'],
  PluralRules: ['select'],
  Collator: ['compare'],
  DisplayNames: ['of'],
};

/** QuickJS has no `Intl`, so the host does the formatting. */
export function installIntl(): void {
  const classes = Object.entries(METHODS).map(([name, methods]) => [name, intlClass(name as IntlClass, methods)]);
  Object.assign(globalThis, { Intl: Object.fromEntries(classes) });

  for (const method of ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']) {
    delegate(Date.prototype, 'Date', method);
  }
  delegate(Number.prototype, 'Number', 'toLocaleString');
  delegate(BigInt.prototype, 'Number', 'toLocaleString');
  delegate(String.prototype, 'String', 'toLocaleUpperCase');
  delegate(String.prototype, 'String', 'toLocaleLowerCase');
  define(String.prototype, 'localeCompare', function (this: string, other: string, locales: unknown, options: unknown) {
    return ask('Collator', 'compare', locales, options, [String(this), String(other)]);
  });
  define(Array.prototype, 'toLocaleString', function (this: Date[], locales?: string, options?: object) {
    return this.map((item) => item?.toLocaleString(locales, options) ?? '').join(',');
  });
}

function intlClass(name: IntlClass, methods: string[]) {
  // A function, not a class: `Intl.DateTimeFormat()` is also called without `new`.
  function Formatter(locales?: unknown, options?: unknown) {
    const resolved = ask(name, 'resolvedOptions', locales, options, []);
    const formatter = Object.assign(Object.create(Formatter.prototype), { resolvedOptions: () => resolved });
    for (const method of methods) {
      formatter[method] = (...args: unknown[]) => {
        const isNow = name === 'DateTimeFormat' && args[0] === undefined;
        // `list.map(format)` passes an index and the list too, which need not cross the boundary.
        return ask(name, method, locales, options, isNow ? [Date.now()] : args.slice(0, 2));
      };
    }
    return formatter;
  }
  Formatter.supportedLocalesOf = (locales: unknown) => ask(name, 'supportedLocalesOf', locales, undefined, []);
  return Formatter;
}

function delegate(prototype: object, subject: 'Date' | 'Number' | 'String', method: string): void {
  define(prototype, method, function (this: object, locales: unknown, options: unknown) {
    return ask(subject, method, locales, options, [this.valueOf()]);
  });
}

function define(prototype: object, method: string, value: unknown): void {
  Object.defineProperty(prototype, method, { value, writable: true, configurable: true });
}

function ask(subject: string, method: string, locales: unknown, options: unknown, args: unknown[]): unknown {
  return host('intl', { subject, method, locales, options, args: args.map(encode) });
}

/** JSON has no NaN, Infinity, -0, BigInt or Date. */
function encode(value: unknown): unknown {
  if (typeof value === 'bigint') return { bigint: String(value) };
  if (typeof value !== 'number' && !(value instanceof Date)) return value instanceof Set ? [...value] : value;
  return { number: Object.is(value, -0) ? '-0' : String(Number(value)) };
}
