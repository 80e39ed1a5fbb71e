import { isPlainObject } from '@stepwell/model';
import { z } from 'zod';
import { tlsSchema } from '../network/tls.ts';
import { proxySchema } from './proxy-schema.ts';
import { parseHttpUrl } from './urls.ts';

// biome-ignore lint/suspicious/noExplicitAny: only a flow's author knows a reply's shape, and reads it with no cast
export const anyJson: z.ZodType<any> = z.unknown();

export const httpUrl = z
  .string()
  .refine((text) => parseHttpUrl(text), 'must be a whole URL that starts http:// or https://');

export const storedFile = z.strictObject({
  name: z.string().min(1).describe("The file record's name"),
  size: z.number().describe('Its size in bytes'),
  contentType: z.string().describe('Its media type'),
});

export const fileReference = z.union([z.string().min(1), storedFile.partial({ size: true, contentType: true })], {
  error: "must be a file record's name, or the file that another task gave",
});

export function nameOfFile(reference: z.output<typeof fileReference>): string {
  return typeof reference === 'string' ? reference : reference.name;
}

/** The inputs that choose the way to a server. */
export const routeFields = {
  tls: tlsSchema.optional().describe('Your own authority, a client certificate, and what to verify'),
  proxy: proxySchema.optional(),
};

export const ROUTE_PINNED_FIELDS = ['proxy', 'tls.verify', 'tls.ca', 'tls.serverName'];

/** Of a connector's stored input, the fields that `schema` knows. */
export function fieldsKnownTo(schema: z.ZodObject, stored: Record<string, unknown>) {
  return Object.fromEntries(Object.entries(stored).filter(([name]) => Object.hasOwn(schema.shape, name)));
}

/** The object that a text holds as JSON, or undefined. It never throws, as the parser's errors quote the text. */
export function jsonObjectIn(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text.trim());
    return isPlainObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
