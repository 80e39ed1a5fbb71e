import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InvalidInputError } from '@stepwell/model';
import { decodeSource } from '@stepwell/workspace';
import type { Upload } from '../readers/reader.ts';
import { readScore } from './read-score.ts';
import type { UploadedWorkload } from './upload.ts';

/** A Score file on the caller's machine, with what changes it. */
export interface LocalWorkload extends Partial<Pick<UploadedWorkload, 'image' | 'properties' | 'overrides'>> {
  file: string;
  /** What errors call it. Default: its path. */
  name?: string;
  /** If it has been read already. */
  content?: Buffer;
}

/** Reads Score files with their overrides and the files that they mount. A missing one of those is left to the reader. */
export async function gatherScore(workloads: LocalWorkload[]): Promise<Upload> {
  const files: Upload['files'] = new Map();
  function add(path: string, content: Buffer): string {
    const inside = path.split(/[\\/]/).filter((part) => !['', '.', '..'].includes(part));
    let name = inside.join('/');
    for (let count = 2; files.get(name)?.content.equals(content) === false; count++)
      name = `${inside.join('/')} (${count})`;
    files.set(name, { content });
    return name;
  }
  async function addText(path: string, name = path, known?: Buffer) {
    const content = known ?? (await readFile(path).catch(cannotRead(path)));
    const file = add(name, content);
    return { file, text: decodeSource(content, file) };
  }

  const gathered: UploadedWorkload[] = [];
  for (const { file, name, content, image, properties = [], overrides: paths = [] } of workloads) {
    const main = await addText(file, name, content);
    const overrides = await Promise.all(paths.map((path) => addText(path)));
    const { containers } = readScore({ ...main, overrides, properties }).score;
    const sources = new Map<string, string>();
    for (const { source } of Object.values(containers).flatMap((container) => Object.values(container.files ?? {}))) {
      if (source === undefined) continue;
      const path = resolve(dirname(file), source);
      const bytes = await readFile(path).catch((error) =>
        error.code === 'ENOENT' ? undefined : cannotRead(path)(error),
      );
      // Under a name that nothing has, so that the reader cannot take another file for one that is missing.
      sources.set(source, bytes ? add(source, bytes) : '');
    }
    const sent = { overrides: overrides.map((override) => override.file), sources: Object.fromEntries(sources) };
    gathered.push({ file: main.file, image, properties, ...sent });
  }
  const [{ file: entry, ...first }, ...others] = gathered as [UploadedWorkload, ...UploadedWorkload[]];
  return { entry, files, inputs: { ...first, others } };
}

function cannotRead(path: string): (error: NodeJS.ErrnoException) => never {
  const reasons: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };
  return (cause) => {
    throw new InvalidInputError(`Cannot read ${path}: ${reasons[cause.code ?? ''] ?? cause.message}`, { cause });
  };
}
