import { isPlainObject } from '@stepwell/model';
import type { Reader } from '../readers/reader.ts';
import { readDocument } from '../readers/upload.ts';
import { parseManifest } from './manifest-graph.ts';

export const manifestReader: Reader = {
  format: 'manifest',
  recognises: ({ document }) => isPlainObject(document) && ('workloads' in document || 'shared' in document),
  read(upload) {
    const { value, placeOf } = readDocument(upload, upload.entry);
    return { manifest: parseManifest(value, placeOf), placeOf };
  },
};
