import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InvalidInputError } from '@stepwell/model';
import type { Release } from './lock-file.ts';
import { downloadRelease } from './npm-download.ts';

/** Strongest first. Releases from before 2017 have only SHA-1. */
const ALGORITHMS = ['sha512', 'sha384', 'sha256', 'sha1'];
const DOWNLOADS_AT_ONCE = 4;

/** Archives on the disk, named after their hash. Each is checked whenever it is read. */
export class ArchiveCache {
  readonly #folder: string;
  readonly #lanes: Promise<unknown>[] = Array(DOWNLOADS_AT_ONCE).fill(Promise.resolve());

  constructor(folder: string) {
    this.#folder = folder;
  }

  async get(release: Release): Promise<Buffer> {
    const path = join(this.#folder, `${createHash('sha256').update(release.integrity).digest('hex')}.tgz`);
    const cached = await readFile(path).catch(() => undefined);
    if (cached && matches(cached, release.integrity)) return cached;

    const archive = await this.#download(release);
    if (!matches(archive, release.integrity)) {
      const { name, version } = release;
      throw new InvalidInputError(
        `The registry's ${name}@${version} does not match its integrity in package-lock.json`,
      );
    }
    // Renamed into place, since other servers and commands may share the folder.
    const unfinished = `${path}.${randomUUID()}`;
    await mkdir(this.#folder, { recursive: true });
    await writeFile(unfinished, archive);
    await rename(unfinished, path);
    return archive;
  }

  #download(release: Release): Promise<Buffer> {
    const download = Promise.resolve(this.#lanes.shift()).then(() => downloadRelease(release));
    this.#lanes.push(download.then(() => {}).catch(() => {}));
    return download;
  }
}

function matches(archive: Buffer, integrity: string): boolean {
  const hashes = integrity.split(/\s+/);
  const algorithm = ALGORITHMS.find((name) => hashes.some((hash) => hash.startsWith(`${name}-`)));
  return !!algorithm && hashes.includes(`${algorithm}-${createHash(algorithm).update(archive).digest('base64')}`);
}
