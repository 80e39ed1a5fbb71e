import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { open, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { decodeText } from '@stepwell/sandbox';
import { z } from 'zod';

/** Each has the same path in a backup as in a data folder. */
export const PARTS = {
  store: 'stepwell.db',
  keys: 'keys',
  temporal: 'temporal/temporal.db',
  temporalVersion: 'temporal/temporal.version',
} as const;

const MANIFEST = 'backup.json';

const manifestSchema = z.object({
  format: z.literal(1),
  release: z.string(),
  takenAt: z.iso.datetime(),
  /** The SHA-256 of each part. */
  files: z.partialRecord(z.enum(Object.values(PARTS)), z.string()).refine((files) => PARTS.store in files),
});

export type Manifest = z.output<typeof manifestSchema>;

/** Written last, so a backup that was cut short has none. */
export async function writeManifest(folder: string, about: Pick<Manifest, 'release' | 'takenAt'>): Promise<void> {
  const manifest: Manifest = { format: 1, ...about, files: {} };
  for (const part of Object.values(PARTS).filter((path) => existsSync(join(folder, path)))) {
    await makePrivateAndDurable(join(folder, part));
    manifest.files[part] = await sha256Of(join(folder, part));
  }
  await writeFile(join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`, { flush: true });
}

/** Throws unless all of the backup is there and as it was written. */
export async function verifyBackup(folder: string): Promise<Manifest> {
  const file = join(folder, MANIFEST);
  if (!existsSync(file)) throw new Error(`${folder} is no backup, or one that did not finish: it has no ${MANIFEST}`);
  const manifest = await readFile(file)
    .then((bytes) => manifestSchema.parse(JSON.parse(decodeText(bytes, file))))
    .catch((cause) => {
      throw new Error(`Cannot read ${file}: ${cause.code ?? 'it is damaged, or from a newer Stepwell'}`, { cause });
    });
  for (const [part, hash] of Object.entries(manifest.files)) {
    const path = join(folder, part);
    if (!existsSync(path)) throw new Error(`The backup is damaged: ${part} is missing`);
    if ((await sha256Of(path)) !== hash) throw new Error(`The backup is damaged: ${part} has changed`);
  }
  return manifest;
}

export async function makePrivateAndDurable(file: string): Promise<void> {
  const handle = await open(file, 'r+');
  await Promise.all([handle.chmod(0o600), handle.sync()]).finally(() => handle.close());
}

async function sha256Of(file: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(file), hash);
  return hash.digest('hex');
}
