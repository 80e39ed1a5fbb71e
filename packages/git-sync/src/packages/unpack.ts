import { posix } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { formatBytes, InvalidInputError } from '@stepwell/model';
import { extract } from 'tar-stream';
import type { Release } from './lock-file.ts';

const MOST_BYTES = 200 * 1024 * 1024;
const SOURCE = /\.([cm]?js|json)$|(?<!\.d)\.m?ts$/;

/** The source files of an archive, by their path in the package. Nothing touches the disk, and links are left out. */
export async function unpack(archive: Buffer, { name, version }: Release): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  try {
    const entries = extract();
    entries.end(await promisify(gunzip)(archive, { maxOutputLength: MOST_BYTES }));
    for await (const entry of entries) {
      const chunks: Uint8Array[] = [];
      for await (const chunk of entry) chunks.push(chunk as Uint8Array);
      // The top folder is mostly called "package", but may have any name.
      const path = posix.normalize(entry.header.name).split('/').slice(1).join('/');
      if (entry.header.type === 'file' && SOURCE.test(path)) files.set(path, Buffer.concat(chunks));
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = code === 'ERR_BUFFER_TOO_LARGE' ? `it is larger than ${formatBytes(MOST_BYTES)}` : message;
    throw new InvalidInputError(`Cannot unpack ${name}@${version}: ${problem}`);
  }
  return files;
}
