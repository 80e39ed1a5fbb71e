import type { Json } from '@stepwell/model';
import { isCollection, parseAllDocuments } from 'yaml';
import type { Path } from '../graph/expression.ts';
import { roughTextOf } from './file-content.ts';
import type { UploadedFile } from './reader.ts';

/** A number that does not print as it was written, such as the version 1.10. */
export interface Numeral {
  path: Path;
  written: string;
  number: number;
}

const MAY_HOLD_ONE = /(?<![\w.])\d+(\.(\d*0)?|(\.\d+)?e[-+]?\d+)(?![\w.])/i;

/** `value` is the file's first document. Neither hubctl nor Cloudify makes people quote such a text. */
export function alteredNumerals(file: UploadedFile | undefined, value: Json): Numeral[] {
  const text = roughTextOf(file).replace(/\r\n?/g, '\n');
  if (!MAY_HOLD_ONE.test(text)) return [];
  // In this schema every scalar is a text.
  const documents = parseAllDocuments(text, { schema: 'failsafe', merge: true, uniqueKeys: false });
  const asTexts = documents.find(({ contents }) => isCollection(contents))?.toJS({ maxAliasCount: -1 });

  function visit(read: Json, written: unknown, path: Path): Numeral[] {
    if (typeof read === 'number')
      return typeof written === 'string' && written !== String(read) && MAY_HOLD_ONE.test(written)
        ? [{ path, written, number: read }]
        : [];
    if (typeof read !== 'object' || read === null) return [];
    return Object.entries(read).flatMap(([key, inner]) =>
      visit(inner, Reflect.get(Object(written), key), [...path, key]),
    );
  }
  return visit(value, asTexts, []);
}

export function numeralWarning({ written, number }: Numeral): string {
  return `${written} is read as the number ${number}. If it is a text, put it in quotes`;
}
