import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { type Caller, PARAMETER_FILES, readerFor, type Upload, type UploadedFile } from '@stepwell/deploy';
import { type Fields, formatBytes, LIMITS } from '@stepwell/model';
import { cannot, readLocalFile } from '../client/local-file.ts';
import { askUnseen } from '../client/read-secret.ts';
import { ask, canAsk } from './asking.ts';

const LEFT_OUT = ['.git', '.terraform', 'node_modules', '.stepwell'];
/** In base64, this much fills a request. */
const MOST_BYTES = (LIMITS.valueBytes / 4) * 3;

/** Reads a file, and whatever else its format needs from this machine. */
export async function gatherUpload(file: string, inputs: Fields, mayAsk: boolean, parameterFiles?: string[]) {
  return completeUpload(file, await uploadOfFile(file, inputs), mayAsk, parameterFiles);
}

export async function uploadOfFile(file: string, inputs: Fields): Promise<Upload> {
  const { content, label } = await readLocalFile(file);
  const entry = file === '-' ? label : basename(file);
  return { entry, inputs, files: new Map([[entry, { content }]]) };
}

/** Adds to the upload of a file alone what its format needs. */
export async function completeUpload(
  file: string,
  upload: Upload,
  mayAsk: boolean,
  parameterFiles?: string[],
): Promise<Upload> {
  const caller: Caller = { file: file === '-' ? undefined : resolve(file), env: process.env, readFolder };
  if (mayAsk && canAsk()) caller.ask = (question, options) => (options?.secret ? askUnseen : ask)(`${question}: `);
  const reader = readerFor(upload);
  if (parameterFiles && reader.format !== 'stack')
    throw new Error(`--parameters is for a stack, and this is a ${reader.format}`);
  if (parameterFiles) upload.inputs = { ...upload.inputs, [PARAMETER_FILES]: parameterFiles };
  return (await reader.gather?.(upload, caller)) ?? upload;
}

export async function readFolder(folder: string): Promise<Map<string, UploadedFile>> {
  const root = await realpath(folder).catch(cannot('read', folder));
  const files = new Map<string, UploadedFile>();
  let bytes = 0;
  async function visit(directory: string, prefix: string, above: string[]): Promise<void> {
    for (const name of (await readdir(directory).catch(cannot('read', directory))).sort()) {
      if (LEFT_OUT.includes(name)) continue;
      const named = join(directory, name);
      const real = await realpath(named).catch(cannot('read', named));
      // A link in a cloned repository must not be able to send the user's own files to a server.
      if (!real.startsWith(root + sep) && real !== root)
        throw new Error(`${named} is a link that leads out of ${folder}`);
      const found = await stat(real);
      if (found.isDirectory() && !above.includes(real)) await visit(real, `${prefix}${name}/`, [...above, real]);
      if (!found.isFile()) continue;
      bytes += found.size;
      if (bytes > MOST_BYTES)
        throw new Error(`${folder} holds more than the ${formatBytes(MOST_BYTES)} that can be uploaded`);
      files.set(prefix + name, {
        content: await readFile(real).catch(cannot('read', named)),
        executable: (found.mode & 0o100) !== 0,
      });
    }
  }
  await visit(root, '', [root]);
  return files;
}
