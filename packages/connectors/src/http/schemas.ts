import { isPlainObject } from '@stepwell/model';
import { z } from 'zod';
import { TLS_SECRET_FIELDS, tlsSchema } from '../network/tls.ts';
import { proxySchema } from './proxy-schema.ts';
import { parseHttpUrl } from './urls.ts';

export const httpUrl = z
  .string()
  .trim()
  .refine((text) => parseHttpUrl(text), 'must be a whole URL that starts http:// or https://');

export const scalar = z.union([z.string(), z.number(), z.boolean()]);

/** A query, a form or headers. */
export const namedValues = z.record(
  z.string(),
  z
    .union([scalar, z.array(scalar).readonly()], { error: 'must be text, a number, a boolean or a list of those' })
    .nullish(),
);

export type NamedValues = z.output<typeof namedValues>;

/** The inputs that choose the way to a server. */
export const routeFields = {
  tls: tlsSchema.optional().describe('Your own authority, a client certificate, and what to verify'),
  proxy: proxySchema.optional(),
};

export const ROUTE_SECRET_FIELDS = [...TLS_SECRET_FIELDS, 'proxy.password'];
export const ROUTE_PINNED_FIELDS = ['proxy', 'tls.verify', 'tls.ca', 'tls.serverName'];

/** The object that a text holds as JSON, or undefined. It never throws, as the parser's errors quote the text. */
export function jsonObjectIn(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text.trim());
    return isPlainObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
