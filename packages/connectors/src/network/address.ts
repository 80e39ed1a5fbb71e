import { isIP } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import type { Endpoint, TaskContext } from '@stepwell/model';
import { z } from 'zod';
import { refuse } from '../fields/rules.ts';
import { loginIn } from '../http/urls.ts';

/** Where a mail or database server is, and who signs in: as a URL, as fields, or as a URL with the login beside it. */
export interface AddressInput {
  url?: string;
  host?: string;
  port?: number;
  username?: string;
  password?: string;
}

export interface Address extends Endpoint {
  username?: string;
  password?: string;
}

export const hostSchema = z
  .string()
  .trim()
  .refine(
    (host) => /^[\p{L}\p{N}_.-]+$/u.test(host) || isIP(withoutBrackets(host)) !== 0,
    'must be a host name or an IP address alone, with no user, port or scheme. A user goes in username, and a port in port',
  )
  .overwrite((host) => withoutBrackets(host).toLowerCase());

const PORT_HINT = 'must be a number from 1 to 65535';

/** A port that comes from a secret, a variable or a form is text. */
export const portSchema = z.preprocess(
  (port: number | string) => (typeof port === 'string' && /^\s*\d+\s*$/.test(port) ? Number(port) : port),
  z.int(PORT_HINT).min(1, PORT_HINT).max(65_535, PORT_HINT),
);

/** A URL of one of `schemes`. `problemWith` judges its path and query, and must not repeat a password. */
export function urlSchema(schemes: string[], problemWith: (url: URL) => string | undefined) {
  return z
    .string()
    .trim()
    .superRefine((text, context) => {
      const message = problemWithOrigin(text, schemes) ?? problemWith(new URL(text));
      if (message) context.addIssue({ code: 'custom', message });
    });
}

/** For `superRefine`: the server is named once. */
export function requireOneAddress(input: AddressInput, context: z.RefinementCtx): void {
  if (input.url === undefined && input.host === undefined) {
    refuse(context, 'host', 'is required, unless url is given');
  }
  for (const field of ['host', 'port'] as const) {
    if (input.url !== undefined && input[field] !== undefined) {
      refuse(context, field, 'cannot go with url, which names the server');
    }
  }
}

export function urlOf(input: AddressInput): URL | undefined {
  return input.url === undefined ? undefined : new URL(input.url);
}

export function addressOf(input: AddressInput, defaultPort: number): Address {
  const url = urlOf(input);
  const login = url && loginIn(url);
  return {
    host: withoutBrackets(url ? percentDecode(url.hostname) : (input.host ?? '')).toLowerCase(),
    port: url?.port ? Number(url.port) : (input.port ?? defaultPort),
    username: input.username || login?.username || undefined,
    password: input.password || login?.password || undefined,
  };
}

/** Masks a password that is written into a URL: as typed, as a URL holds it, and decoded. */
export function maskPasswordIn(url: string | undefined, context: Pick<TaskContext, 'addSecret'>): void {
  const typed = /^[^/]*\/\/[^:/]*:([^/]+)@/.exec(url ?? '')?.[1];
  const held = URL.parse(url ?? '')?.password;
  if (!typed || !held) return;
  for (const form of new Set([typed, held, percentDecode(typed)])) context.addSecret(form);
}

export function nameOf({ host, port }: Endpoint): string {
  return `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
}

function problemWithOrigin(text: string, schemes: string[]): string | undefined {
  const url = URL.parse(text);
  const starts = schemes.map((scheme) => `${scheme}://`);
  if (!starts.some((start) => text.toLowerCase().startsWith(start))) return `must start ${starts.join(' or ')}`;
  // A password with one of these characters makes part of itself look like the port, path or query.
  if (/^[^/]*\/\/[^/?#]*[/?#].*@/s.test(text)) {
    return 'has /, ? or # before an @. Percent-encode the password, or give it as password';
  }
  if (!url || !hostSchema.safeParse(percentDecode(url.hostname)).success) return 'must name one host and a valid port';
  return undefined;
}

function withoutBrackets(host: string): string {
  return host.replace(/^\[(.*)\]$/, '$1');
}
