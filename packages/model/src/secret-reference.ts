import { mapStrings } from './json.ts';

/*
 * A reference is text, so that it can stand inside a template string: `{{secret:NAME:FIELD:SIGNATURE}}`.
 * In a flow only one that is signed for that execution counts. A connector holds them without the signature.
 */

export interface SecretReference {
  name: string;
  /** Empty for the main field of the secret's kind. */
  field: string;
}

export const MASK = '********';

const SIGNED = /\{\{secret:([^:{}]{1,2400}):([^:{}]{0,600}):([0-9a-f]{32})\}\}/g;
const UNSIGNED = /\{\{secret:([^:{}]{1,2400})(?::([^:{}]{0,600}))?\}\}/g;

type Sign = (text: string) => string;

export function signReference({ name, field }: SecretReference, sign: Sign): string {
  const text = `${escapePart(name)}:${escapePart(field)}`;
  return `{{secret:${text}:${sign(text)}}}`;
}

export function unsignedReference({ name, field }: SecretReference): string {
  return `{{secret:${escapePart(name)}${field && `:${escapePart(field)}`}}}`;
}

/** Replaces the references that `sign` vouches for. All other text stays as it is. */
export function replaceSignedReferences<T>(value: T, sign: Sign, replace: (found: SecretReference) => string): T {
  return mapStrings(value, (text) =>
    text.replace(SIGNED, (whole, name, field, signature) =>
      sign(`${name}:${field}`) === signature ? replace(readParts(name, field)) : whole,
    ),
  );
}

export function replaceUnsignedReferences<T>(value: T, replace: (found: SecretReference) => string): T {
  return mapStrings(value, (text) => text.replace(UNSIGNED, (_, name, field = '') => replace(readParts(name, field))));
}

/** For all that people can read: whoever saw a signature could hand it back to the running execution. */
export function withoutSignatures<T>(value: T): T {
  return mapStrings(value, (text) =>
    text.replace(SIGNED, (_, name, field) => unsignedReference(readParts(name, field))),
  );
}

// Only what would break the reference itself, or the JSON or URL that it stands in.
const ESCAPED = /[%:{}"\\]/g;

function escapePart(part: string): string {
  return part.replace(ESCAPED, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

function readParts(name: string, field: string): SecretReference {
  const restore = (part: string) =>
    part.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return { name: restore(name), field: restore(field) };
}
