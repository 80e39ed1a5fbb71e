import { createHash, randomUUID } from 'node:crypto';
import { InvalidInputError } from '@stepwell/model';
import { z } from 'zod';
import { defineRecordType } from '../records/record-type.ts';

/** Content that is in the store already. Only code can make one, so no request can name another's blob. */
export class UploadedContent {
  readonly blobId: string;
  readonly size: number;
  readonly sha256: string;

  constructor(blobId: string, size: number, sha256: string) {
    this.blobId = blobId;
    this.size = size;
    this.sha256 = sha256;
  }
}

export const fileType = defineRecordType({
  type: 'file',
  description: 'Text or bytes, up to 100 MB',
  spec: z.strictObject({
    contentType: z
      .string()
      .max(200)
      .regex(/^[ -~]+\/[ -~]+$/, 'must be a media type, such as text/plain')
      .optional()
      .describe('Its media type. Default: `text/plain` for `text`, and otherwise `application/octet-stream`'),
    text: z.string().optional().describe('Write only: the content as text'),
    // The `base64` command wraps its lines.
    base64: z
      .string()
      .overwrite((text) => text.replace(/\s+/g, ''))
      .check(z.base64())
      .optional()
      .describe('Write only: the content as bytes'),
    content: z
      .instanceof(UploadedContent, { error: 'is not a field. Give text or base64, or PUT the bytes to .../content' })
      .optional()
      .meta({ internal: true }),
  }),
  example: { text: 'Hello\n' },
  computed: {
    size: z.int().describe('In bytes'),
    sha256: z.string().describe('The hash of its content, in hexadecimal'),
  },
  filters: ['contentType'],

  async prepare({ tables }, { spec: { text, base64, content, contentType }, previous }) {
    if ([text, base64, content].filter((given) => given !== undefined).length > 1) {
      throw new InvalidInputError('Give text or base64, not both');
    }
    const guess = text === undefined ? 'application/octet-stream' : 'text/plain; charset=utf-8';
    const chosen = contentType ?? previous?.spec.contentType ?? guess;
    // Text is stored as UTF-8, whatever the file held before.
    const spec = { contentType: text === undefined ? chosen : chosen.replace(/charset=[^;]*/i, 'charset=utf-8') };
    if (content) return { spec, derived: { size: content.size, sha256: content.sha256 }, blobId: content.blobId };
    if (previous && text === undefined && base64 === undefined) return { spec };

    const bytes = text === undefined ? Buffer.from(base64 ?? '', 'base64') : Buffer.from(text);
    const derived = { size: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') };
    if (derived.sha256 === previous?.derived.sha256) return { spec };
    // If the save is refused after all, no record names the blob and housekeeping removes it.
    const blobId = randomUUID();
    await tables.blobs.put(blobId, null, bytes);
    return { spec, derived, blobId };
  },
  present: ({ spec, derived }) => ({ ...spec, ...derived }),
});
