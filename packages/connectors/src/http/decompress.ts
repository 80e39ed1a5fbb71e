import { pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { TaskError } from '@stepwell/model';
import { peek } from './read-bytes.ts';

export const ACCEPTED_ENCODINGS = 'gzip, deflate, br';

const DECODERS = new Map<string, (start: Uint8Array) => Transform>([
  ['gzip', () => createGunzip()],
  ['x-gzip', () => createGunzip()],
  ['br', () => createBrotliDecompress()],
  // Deflate should come in a zlib wrapper, whose first byte ends in 8, but some servers send it bare.
  ['deflate', ([first = 0]) => ((first & 0x0f) === 8 ? createInflate() : createInflateRaw())],
]);
const UNSUPPORTED = /^(zstd|(x-)?compress)$/;
const MOST_LAYERS = 4;

/** Undoes a Content-Encoding, only as fast as the result is read. A word that names no compression is ignored. */
export function decompress(body: AsyncIterable<Uint8Array>, contentEncoding = ''): AsyncIterable<Uint8Array> {
  const layers = (contentEncoding.toLowerCase().match(/[^\s,]+/g) ?? []).filter(
    (coding) => DECODERS.has(coding) || UNSUPPORTED.test(coding),
  );
  if (layers.length > MOST_LAYERS) throw badEncoding(`is compressed ${layers.length} times over`);
  return layers.reduceRight(decodeLayer, body);
}

async function* decodeLayer(body: AsyncIterable<Uint8Array>, coding: string): AsyncIterable<Uint8Array> {
  const { start, hasEnded, whole } = await peek(body, (_chunk, size) => size > 0);
  // A reply to HEAD, or a 304, names an encoding and has no body.
  if (hasEnded) return;
  const decoder = DECODERS.get(coding)?.(start);
  if (!decoder) throw badEncoding(`is compressed with ${coding}; the task reads ${ACCEPTED_ENCODINGS}`);
  try {
    // A failure on either side destroys the decoder, and so surfaces here.
    yield* pipeline(whole, decoder, () => {});
  } catch (error) {
    const isFromZlib = error instanceof Error && 'code' in error && /^(Z_|ERR__?(ERROR|BROTLI))/.test(`${error.code}`);
    throw isFromZlib ? badEncoding(`is not the ${coding} data that it claims to be: ${error.message}`) : error;
  }
}

function badEncoding(problem: string): TaskError {
  return new TaskError(`The reply ${problem}`, { code: 'BAD_ENCODING' });
}
