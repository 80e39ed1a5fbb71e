import { z } from 'zod';
import { targetFields } from '../ssh/connection/target.ts';

export const scpInput = z
  .strictObject({
    ...targetFields,
    action: z.enum(['upload', 'download']).describe('`upload` copies file records to the host, and `download` from it'),
    path: z
      .string()
      .min(1)
      .regex(/^[^\0]*$/, 'cannot hold a NUL character')
      .describe('The file or folder on the host. A relative path starts in the folder that a login starts in'),
    file: z
      .string()
      .min(1)
      .optional()
      .describe(
        'The name of the file record or, ending in `/`, the start of the names of a folder of them. ' +
          'A download of one file may leave it out, and then makes a file that is removed with the execution',
      ),
    mode: z
      .string({ error: "must be octal digits in a string, such as '640'" })
      .regex(/^[0-7]{3,4}$/, "must be octal digits, such as '640'")
      .optional()
      .describe(
        "The permissions of uploaded files, such as `'640'`. Default: those of the file replaced, or the umask's",
      ),
    atomic: z
      .boolean()
      .default(true)
      .describe('Whether an upload writes each file under another name and renames it, so that nobody reads a part'),
    contentType: z
      .string()
      .optional()
      .describe('The media type of downloaded files. Default: `application/octet-stream`'),
  })
  .superRefine(({ action, file, mode, contentType }, context) => {
    const refuse = (field: string, message: string) => context.addIssue({ code: 'custom', path: [field], message });
    if (action === 'upload' && file === undefined) refuse('file', 'is required for an upload');
    if (action === 'upload' && contentType !== undefined) refuse('contentType', 'goes with a download');
    if (action === 'download' && mode !== undefined) refuse('mode', 'goes with an upload');
  });

const copiedFile = z.object({
  name: z.string().describe('The name of the file record'),
  path: z.string().describe('The path on the host'),
  size: z.number().describe('The size in bytes'),
});

export const scpOutput = z.object({
  files: z.array(copiedFile).describe('The files that were copied'),
  bytes: z.number().describe('Their total size'),
  skipped: z.array(z.string()).describe('The paths of links, sockets and devices that a downloaded folder held'),
});

export type ScpInput = z.output<typeof scpInput>;
export type ScpOutput = z.output<typeof scpOutput>;
export type CopiedFile = z.output<typeof copiedFile>;

export function summarise(files: CopiedFile[], skipped: string[] = []): ScpOutput {
  return { files, bytes: files.reduce((total, { size }) => total + size, 0), skipped };
}
