import { isPlainObject, mapStrings } from '@stepwell/model';
import type { IntlRequest } from './protocol.ts';

// Never the worker's own locale or zone, so that a run replays alike on another machine.
const LOCALE = 'en-US';
const ZONE = { timeZone: 'UTC' };

const CLASSES = /^(DateTimeFormat|NumberFormat|RelativeTimeFormat|ListFormat|PluralRules|Collator|DisplayNames)$/;
const CLASS_METHODS = /^(format(Range)?(ToParts)?|select|compare|of|resolvedOptions)$/;
const VALUE_METHODS = /^toLocale(String|DateString|TimeString|UpperCase|LowerCase)$/;

/** Serves the guest's `Intl`. Formatters are costly to make and hold no state, so the last few are kept. */
export function createIntl(): (request: IntlRequest) => unknown {
  const formatters = new Map<string, object>();

  function formatterFor(subject: string, locales: unknown[], options: object): object {
    const key = JSON.stringify([subject, locales, options]);
    const formatter: object = formatters.get(key) ?? new (Reflect.get(Intl, subject))(locales, options);
    if (formatters.size >= 16) formatters.clear();
    formatters.set(key, formatter);
    return formatter;
  }

  function answer({ subject, method, locales: given, options: chosen, args: encoded }: IntlRequest): unknown {
    const locales = [given ?? [], LOCALE].flat();
    const options = { ...ZONE, ...(isPlainObject(chosen) && chosen) };
    const args = encoded.map(decode);
    if (CLASSES.test(subject) && method === 'supportedLocalesOf') {
      return Reflect.get(Intl, subject).supportedLocalesOf(given ?? []);
    }
    if (CLASSES.test(subject) && CLASS_METHODS.test(method)) {
      return invoke(formatterFor(subject, locales, options), method, args);
    }
    if (!VALUE_METHODS.test(method)) throw new TypeError(`${subject}.${method} is not available in a flow`);
    return invoke(subject === 'Date' ? new Date(Number(args[0])) : Object(args[0]), method, [locales, options]);
  }

  return (request) => {
    const result = answer(request);
    // Node versions differ in whether a narrow space stands before AM and PM.
    return request.subject.startsWith('Date') ? mapStrings(result, (text) => text.replaceAll('\u202f', ' ')) : result;
  };
}

function invoke(target: object, method: string, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(target, method), target, args);
}

function decode(value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  return 'bigint' in value ? BigInt(String(value.bigint)) : Number(value.number);
}
