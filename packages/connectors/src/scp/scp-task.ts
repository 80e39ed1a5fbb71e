import { defineTask, parseInput } from '@stepwell/model';
import { ConnectionPool } from '../ssh/connection/connection-pool.ts';
import { endpointsOf, TARGET_PINNED_FIELDS, TARGET_SECRET_FIELDS, targetSchema } from '../ssh/connection/target.ts';
import { download } from './download.ts';
import { RemoteFiles } from './remote-files.ts';
import { scpInput, scpOutput } from './schemas.ts';
import { upload } from './upload.ts';

const login = { host: 'web-1.example.com', username: 'deploy', key: "the private key's text" };

export function createScpTask(pool = new ConnectionPool()) {
  return defineTask({
    type: 'SCP',
    description: 'Copies files and folders between a host and file records, over SFTP',
    input: scpInput,
    output: scpOutput,
    secretFields: TARGET_SECRET_FIELDS,
    pinnedFields: TARGET_PINNED_FIELDS,
    defaultTimeout: '1h',
    examples: [
      {
        title: 'Put a configuration file in place',
        input: { ...login, action: 'upload', file: 'config/app.yaml', path: '/srv/app/app.yaml', mode: '640' },
      },
      { title: 'Upload a folder', input: { ...login, action: 'upload', file: 'site/', path: '/var/www/site' } },
      {
        title: 'Fetch a folder of logs',
        input: { ...login, action: 'download', path: '/var/log/app', saveAs: 'logs/' },
      },
    ],
    endpoints: endpointsOf,
    isRepeatable: ({ action, atomic }) => action === 'download' || atomic,

    async run(input, context) {
      // No shell expands the path, but SFTP starts in the home folder.
      const path = input.path.replace(/^~(\/|$)/, './');
      const remote = await RemoteFiles.open(pool, input, context);
      try {
        return await (input.action === 'upload' ? upload : download)(remote, { ...input, path }, context);
      } finally {
        remote.close();
      }
    },

    async check(stored, context) {
      const target = parseInput(targetSchema, stored, 'SCP connector');
      const signedIn = await pool.check(target, context);
      (await RemoteFiles.open(pool, target, context)).close();
      return `${signedIn}, and SFTP works`;
    },
  });
}
