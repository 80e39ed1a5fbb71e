import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { extract, pack } from 'tar-stream';
import { writeFiles } from '../support/command.ts';

export const RELEASES = join(import.meta.dirname, 'releases');

/** Brotli, since its window spans the many compiled flows that hold the same library. */
export async function writeArchive(folder, file) {
  const tar = pack();
  for (const name of readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile()))
    tar.entry({ name }, readFileSync(join(folder, name)));
  tar.finalize();
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 };
  writeFileSync(file, brotliCompressSync(await buffer(tar), { params }));
}

export async function readArchive(file, folder) {
  const tar = extract();
  tar.end(brotliDecompressSync(readFileSync(file)));
  for await (const entry of tar) writeFiles(folder, { [entry.header.name]: await buffer(entry) });
  return folder;
}
