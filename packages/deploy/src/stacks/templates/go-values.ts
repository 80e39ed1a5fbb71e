import { isPlainObject, type Json } from '@stepwell/model';
import { assertLength } from '../bounded.ts';

/** Go keeps no order in a map, and gives its keys sorted. */
export function entriesOf(map: object): [string, Json][] {
  return Object.entries(map).sort(([a], [b]) => (a < b ? -1 : 1));
}

export function isTrue(value: Json | undefined): boolean {
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

/** As Go's `%v` writes it. */
export function goText(value: Json | undefined): string {
  if (Array.isArray(value)) return `[${value.map(goText).join(' ')}]`;
  if (!isPlainObject(value)) return String(value ?? '<nil>');
  const pairs = entriesOf(value).map(([key, item]) => `${key}:${goText(item)}`);
  return `map[${pairs.join(' ')}]`;
}

export function sprintf(format: string, args: Json[]): string {
  const left = args.toReversed();
  return format.replace(/%([-0]*)([1-9]\d*)?(?:\.(\d+))?(.?)/gs, (whole, flags, width = '0', digits, verb) => {
    if (verb === '%') return '%';
    if (left.length === 0) throw new Error(`there is no value for ${whole}`);
    assertLength(Number(width));
    const text = formatted(verb, left.pop() ?? null, digits === undefined ? undefined : Number(digits));
    if (flags.includes('-')) return text.padEnd(Number(width));
    if (!flags.includes('0')) return text.padStart(Number(width));
    return text.startsWith('-')
      ? `-${text.slice(1).padStart(Number(width) - 1, '0')}`
      : text.padStart(Number(width), '0');
  });
}

function formatted(verb: string, value: Json, digits: number | undefined): string {
  if (verb === 's') return goText(value).slice(0, digits);
  if (verb === 'v' || verb === 't') return goText(value);
  if (verb === 'q') return JSON.stringify(goText(value));
  if (!['d', 'f', 'x'].includes(verb)) throw new Error(`%${verb} is not supported`);
  if (verb === 'x' && typeof value === 'string') return Buffer.from(value).toString('hex');
  if (typeof value !== 'number') throw new Error(`%${verb} takes a number`);
  return verb === 'f' ? value.toFixed(digits ?? 6) : Math.trunc(value).toString(verb === 'x' ? 16 : 10);
}
