import { createWriteStream } from 'node:fs';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { printable } from '../terminal.ts';
import { cannot } from './local-file.ts';

/** A file's bytes, or standard input's for `-`. The size is known only for an ordinary file. */
export async function openForUpload(file: string): Promise<{ content: Readable; size?: number }> {
  if (file === '-') return { content: process.stdin };
  const handle = await open(file).catch(cannot('read', file));
  const stats = await handle.stat();
  if (stats.isDirectory()) throw new Error(`Cannot read ${file}: it is a folder`);
  // Files below /proc claim to be empty.
  return { content: handle.createReadStream(), size: stats.isFile() && stats.size > 0 ? stats.size : undefined };
}

/** A pipe or a file gets the bytes as they are, and a terminal only what cannot drive it. */
export async function writeToStdout(content: AsyncIterable<Uint8Array>): Promise<void> {
  async function* shown() {
    const decoder = new TextDecoder();
    for await (const bytes of content) yield printable(decoder.decode(bytes, { stream: true }));
  }
  await pipeline(process.stdout.isTTY ? shown() : content, process.stdout, { end: false });
}

/** The file appears, or is replaced, only once all of it has arrived. */
export async function writeToFile(content: AsyncIterable<Uint8Array>, given: string): Promise<void> {
  const present = await stat(given).catch(() => undefined);
  // A device or a pipe must not be replaced.
  if (present && !present.isFile()) return pipeline(content, createWriteStream(given)).catch(cannot('write', given));
  const file = present ? await realpath(given) : given;
  const draft = `${file}.${process.pid}.part`;
  try {
    await pipeline(content, createWriteStream(draft, { flags: 'wx', mode: present?.mode }));
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    cannot('write', given)(error as Error);
  }
}
