import { z } from 'zod';
import { tlsSchema } from '../network/tls.ts';

// biome-ignore lint/suspicious/noExplicitAny: only a flow's author knows a row's or reply's shape, and reads it with no cast
export const anyJson: z.ZodType<any> = z.unknown();

export const tlsSwitch = z.union([z.boolean(), tlsSchema], {
  error: 'must be true, false, or an object with ca, cert, key, passphrase, serverName or verify',
});

export const storedFile = z.strictObject({
  name: z.string().min(1).describe("The file record's name"),
  size: z.number().describe('Its size in bytes'),
  contentType: z.string().describe('Its media type'),
});

export const fileReference = z.union([z.string().min(1), storedFile.partial({ size: true, contentType: true })], {
  error: "must be a file record's name, or the file that another task gave",
});

export function fileNameOf(reference: z.output<typeof fileReference>): string {
  return typeof reference === 'string' ? reference : reference.name;
}

/** For `superRefine`: one of `fields` is given, and no more. */
export function exactlyOneOf<Field extends string>(fields: readonly [Field, ...Field[]]) {
  return (input: Partial<Record<Field, unknown>>, context: z.RefinementCtx): void => {
    atMostOneOf(fields)(input, context);
    if (fields.some((field) => input[field] !== undefined)) return;
    const [first, ...others] = fields;
    context.addIssue({ code: 'custom', path: [first], message: `is required, unless ${others.join(' or ')} is given` });
  };
}

/** For `superRefine`: no two of `fields` are given. */
export function atMostOneOf<Field extends string>(fields: readonly Field[]) {
  return (input: Partial<Record<Field, unknown>>, context: z.RefinementCtx): void => {
    const [first, ...others] = fields.filter((field) => input[field] !== undefined);
    for (const field of others) context.addIssue({ code: 'custom', path: [field], message: `cannot go with ${first}` });
  };
}

/** Picks the named fields out of a connector's stored input, so that the rest of it need not be complete. */
export function pickFields(stored: Record<string, unknown>, shape: z.ZodRawShape): Record<string, unknown> {
  return Object.fromEntries(Object.entries(stored).filter(([name]) => Object.hasOwn(shape, name)));
}
