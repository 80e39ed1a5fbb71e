import { z } from 'zod';
import { fileName, fileReference, storedFile } from '../fields/files.ts';
import { fitsAction } from '../fields/rules.ts';
import { textWithoutNul } from '../fields/values.ts';
import { targetFields } from '../ssh/connection/target.ts';

export const scpInput = z
  .strictObject({
    ...targetFields,
    action: z.enum(['upload', 'download']).describe('`upload` copies file records to the host, and `download` from it'),
    path: textWithoutNul
      .min(1, 'is empty')
      .describe('The file or folder on the host. A relative path starts in the folder that a login starts in'),
    file: fileReference.optional().describe('For upload: a file record, or a folder of them, such as `site/`'),
    saveAs: fileName
      .optional()
      .describe(
        'For download: the name of the file record to make, or a folder for them, such as `logs/`. ' +
          'Default for one file: a record that is removed with the execution',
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
  .superRefine(
    fitsAction({
      upload: { needs: ['file'], takes: ['mode'] },
      download: { needs: [], takes: ['saveAs', 'contentType'] },
    }),
  );

const copiedFile = z.strictObject({
  path: z.string().describe('The path on the host'),
  file: storedFile.describe('The file record that it came from or went to'),
});

export const scpOutput = z.strictObject({
  files: z.array(copiedFile).describe('The files that were copied'),
  bytes: z.number().describe('Their total size in bytes'),
  skipped: z.array(z.string()).describe('The paths of links, sockets and devices that a downloaded folder held'),
});

export type ScpInput = z.output<typeof scpInput>;
export type ScpOutput = z.output<typeof scpOutput>;
export type CopiedFile = z.output<typeof copiedFile>;

export function summarise(files: CopiedFile[], skipped: string[] = []): ScpOutput {
  return { files, bytes: files.reduce((total, { file }) => total + file.size, 0), skipped };
}
