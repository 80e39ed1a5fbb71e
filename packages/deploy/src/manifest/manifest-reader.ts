import { type Issue, isPlainObject } from '@stepwell/model';
import type { Reader } from '../readers/reader.ts';
import { readDocument, warningOfNumerals } from '../readers/upload.ts';
import { parseManifest } from './manifest-graph.ts';

export const manifestReader: Reader = {
  format: 'manifest',
  // Also with a slip in the key, so that the error is about that.
  recognises: ({ document }) =>
    isPlainObject(document) && Object.keys(document).some((key) => /^(workloads?|shared)$/i.test(key)),
  read(upload) {
    const { valueWith, placeOf } = readDocument(upload, upload.entry);
    const warnings: Issue[] = [];
    const value = valueWith(warningOfNumerals(upload.entry, warnings));
    return { manifest: parseManifest(value, placeOf), placeOf, ...(warnings.length > 0 && { warnings }) };
  },
};
