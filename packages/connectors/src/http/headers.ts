import { isUtf8 } from 'node:buffer';
import { InvalidInputError, type TaskContext } from '@stepwell/model';
import type { Login } from './urls.ts';

/** Names are in lower case. */
export type HttpHeaders = Record<string, string | string[]>;

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that a header cannot carry
const CONTROL_CHARACTER = /[\x00-\x08\x0a-\x1f\x7f]/;

/** Header lines as undici takes them: name, value, name, value. Text beyond ASCII goes out as UTF-8. */
export function encodeHeaders(headers: HttpHeaders): string[] {
  return Object.entries(headers).flatMap(([name, values]) => {
    if (!TOKEN.test(name)) {
      // Only its start is shown, as a whole header line given for a name may hold a credential.
      const start = name.split(/[:\s]/)[0];
      throw new InvalidInputError(`The header name that starts "${start}" may hold only letters, digits and dashes`);
    }
    return [values].flat().flatMap((value) => [name, Buffer.from(headerText(value, name)).toString('latin1')]);
  });
}

/** Trims a value, since a token read from a file ends in a newline, and refuses one that would break its line. */
export function headerText(value: string, name: string): string {
  const text = value.trim();
  if (CONTROL_CHARACTER.test(text)) {
    throw new InvalidInputError(`The value of the header ${name} cannot hold a line break or a control character`);
  }
  return text;
}

/** Joins repeated headers, but for Set-Cookie, whose values hold commas of their own. */
export function decodeHeaders(lines: string[]): { headers: Record<string, string>; cookies: string[] } {
  const headers = new Map<string, string>();
  const cookies: string[] = [];
  for (let index = 0; index < lines.length; index += 2) {
    const name = String(lines[index]).toLowerCase();
    const bytes = Buffer.from(String(lines[index + 1]), 'latin1');
    const value = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
    const earlier = headers.get(name);
    if (name === 'set-cookie') cookies.push(value);
    else if (earlier === undefined || SINGLE_VALUED.has(name)) headers.set(name, value);
    else headers.set(name, `${earlier}, ${value}`);
  }
  return { headers: Object.fromEntries(headers), cookies };
}

// A server and the proxy in front of it sometimes both set these. Joined, they would mean nothing.
const SINGLE_VALUED = new Set(['content-type', 'location', 'retry-after', 'date']);

/** The value of a Basic Authorization header. The password and its encoded form are masked from now on. */
export function basicAuthorization({ username, password }: Login, context: Pick<TaskContext, 'addSecret'>): string {
  const encoded = Buffer.from(`${username}:${password}`).toString('base64');
  // Some services take an API key as the user name, with no password.
  for (const secret of [password || username, encoded]) if (secret) context.addSecret(secret);
  return `Basic ${encoded}`;
}
