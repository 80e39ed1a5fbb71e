import { InvalidInputError, type Json, jsonFault, parseJsonExactly } from '@stepwell/model';
import { type FieldSchema, schemaBelow, typesOf } from './field-schema.ts';

/** The start of what can only have been meant as JSON, even if a shell has eaten its quotes. */
const MEANT_AS_JSON = /^\s*(\[\s*["'“‘\\{[]|\{\s*(["'“‘\\]|[\w-]+\s*:))/;

/** A text from the command line as the value that its field takes. One that fits nothing stays, for the server to refuse. */
export function typedValue(text: string, schema: FieldSchema, field: string): Json {
  const types = typesOf(schema);
  const isAny = types.length === 0;
  const takes = (...wanted: string[]) => isAny || wanted.some((type) => types.includes(type));
  const word = text.trim().toLowerCase();

  if (text === 'null' && takes('null')) return null;
  if ((takes('object') && word.startsWith('{')) || (takes('array') && word.startsWith('['))) {
    const value = structure(text, field);
    if (value !== undefined) return value;
  }
  if (takes('string')) {
    // Only where nothing is lost, so that 007, 1.10 and a long id stay as they were typed.
    if (takes('number', 'integer') && isExactNumber(text)) return Number(text);
    return takes('boolean') && /^(true|false)$/.test(text) ? text === 'true' : text;
  }
  if (takes('number', 'integer') && /^[+-]?(\d+\.?\d*|\.\d+)$/.test(word) && isSafe(word)) return Number(word);
  if (takes('boolean') && /^(true|yes|on|1|false|no|off|0)$/.test(word)) return /^(true|yes|on|1)$/.test(word);
  if (takes('array')) {
    const items = text.replace(/^\s*\[([^\]]*)\]\s*$/, '$1').split(',');
    const given = items.map((item) => item.trim()).filter((item) => item !== '');
    return given.map((item) => typedValue(item, schemaBelow(schema, '0'), field));
  }
  return text;
}

/** `label` names the flag or the field. */
export function jsonValue(text: string, label: string): Json {
  try {
    return parseJsonExactly(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const isFile = /^[^\s"'{[]+\.(json|ya?ml)$/i.test(text);
    const cause = isFile ? `to read the file, write @${text}` : `${jsonFault(text, error)}. @FILE reads JSON or YAML`;
    throw new InvalidInputError(`${label} is not valid JSON: ${cause}`);
  }
}

function structure(text: string, field: string): Json | undefined {
  try {
    return jsonValue(text, field);
  } catch (error) {
    if (MEANT_AS_JSON.test(text)) throw error;
    return undefined;
  }
}

function isExactNumber(text: string): boolean {
  return String(Number(text)) === text && isSafe(text);
}

function isSafe(text: string): boolean {
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER;
}
