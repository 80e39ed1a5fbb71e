import { basename, extname } from 'node:path';
import { type AnyRecord, formatBytes, LIMITS } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { recordPath } from '../client/catalog.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { openForUpload } from '../client/transfer.ts';
import { print } from '../output.ts';

interface UploadFlags extends ClientFlags {
  contentType?: string;
  project?: string;
}

export function uploadCommand(): Command {
  const description = 'Store a file on the server, or replace its content';
  return clientCommand('upload', description, ['report.pdf', 'dist/site.tar.gz releases/site.tar.gz'])
    .argument('<file>', 'a file on this machine, or - for standard input')
    .argument('[new-name]', "its name on the server (default: the file's own)")
    .option('--content-type <type>', "its media type (default: by the name's extension)")
    .option('-p, --project <name>', 'its project')
    .action(async (file: string, given: string | undefined, { contentType, project, ...flags }: UploadFlags) => {
      if (file === '-' && given === undefined) throw new Error('Give a name for what comes from standard input');
      const client = clientOf(flags);
      const name = given ?? basename(file);
      const { content, size } = await openForUpload(file);
      if (size && size > LIMITS.fileBytes)
        throw new Error(`${file} is larger than the limit of ${formatBytes(LIMITS.fileBytes)}`);
      const type = contentType ?? (await import('mime-types')).lookup(extname(name));
      const headers = { ...(type && { 'Content-Type': type }), ...(size && { 'Content-Length': String(size) }) };
      const target = `${recordPath('file', name)}/content${project === undefined ? '' : path`?project=${project}`}`;
      const response = await client.open(target, { method: 'PUT', headers, body: content });
      const record: AnyRecord = await client.read(response);
      print(flags, record, () => `Stored the file "${record.name}" (${formatBytes(Number(record.size))})`);
    });
}
