import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { Request, Response } from 'express';
import { HttpError } from './problems.ts';

/** Sends a file that the build keeps only as `FILE.gz`, unpacked for a client that takes no gzip. */
export async function sendCompressed(
  request: Request,
  response: Response,
  file: string,
  headers: Record<string, string> = {},
): Promise<void> {
  const packed = await readFile(`${file}.gz`).catch((error) => {
    throw error.code === 'ENOENT' ? new HttpError(404, `There is no file ${request.path}`) : error;
  });
  response.set(headers).type(extname(file)).vary('Accept-Encoding');
  if (request.acceptsEncodings('gzip')) response.set('Content-Encoding', 'gzip').send(packed);
  else response.send(await promisify(gunzip)(packed));
}
