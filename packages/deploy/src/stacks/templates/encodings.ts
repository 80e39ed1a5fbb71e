import type { Json } from '@stepwell/model';
import { stringify } from 'yaml';
import { textOf } from '../values.ts';

const USUAL_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443' };

export const toBase64 = (text: string) => Buffer.from(text).toString('base64');

export function fromBase64(text: string): string {
  if (!/^[A-Za-z0-9+/\s]*={0,2}\s*$/.test(text)) throw new Error('The value is not base64');
  return Buffer.from(text, 'base64').toString();
}

function urlOf(value: Json): URL {
  const url = URL.parse(textOf(value));
  if (url) return url;
  throw new Error('The value is no URL');
}

const portOf = ({ port, protocol }: URL) => port || (USUAL_PORTS[protocol] ?? '');

/** What may follow a name in a template, as in `${password/base64}`. */
export const ENCODINGS = new Map<string, (value: Json) => Json>([
  ['base64', (value) => toBase64(textOf(value))],
  ['unbase64', (value) => fromBase64(textOf(value))],
  ['json', (value) => JSON.stringify(value)],
  ['yaml', (value) => stringify(value)],
  ['first', (value) => textOf(value).split(' ')[0] ?? ''],
  ['isSecure', (value) => urlOf(value).protocol === 'https:'],
  ['insecure', (value) => urlOf(value).protocol !== 'https:'],
  ['hostname', (value) => urlOf(value).hostname],
  ['port', (value) => portOf(urlOf(value))],
  ['scheme', (value) => urlOf(value).protocol.slice(0, -1)],
  [
    'parseURL',
    (value) => {
      const url = urlOf(value);
      if (url.port || !portOf(url)) return textOf(value);
      return textOf(value).replace(/^[^/]*\/\/[^/?#]*/, (start) => `${start.replace(/:\d+$/, '')}:${portOf(url)}`);
    },
  ],
]);

export function encode(value: Json, names: string[]): string {
  return textOf(names.reduce((inner, name) => ENCODINGS.get(name)?.(inner) ?? null, value));
}
