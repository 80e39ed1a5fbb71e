import { DEFAULT_PROJECT, type Endpoint, InvalidInputError } from '@stepwell/model';
import { z } from 'zod';
import { SYSTEM } from '../access/actor.ts';
import { findRecord } from '../records/read.ts';
import { defineRecordType } from '../records/record-type.ts';
import { saveRecord } from '../records/write.ts';
import type { Workspace } from '../workspace.ts';

export const knownHostType = defineRecordType({
  type: 'known_host',
  description: 'The SSH key that a host showed first, named HOST:PORT. Delete it to trust a new one',
  spec: z.strictObject({
    key: z
      .string()
      .trim()
      .regex(/^\S+ [A-Za-z\d+/=]+$/, 'must be a key as TYPE BASE64, with no host before it and no comment after it')
      .describe('The public key, as TYPE BASE64'),
  }),
  example: { key: 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA' },
  async prepare(_, { name, project }) {
    if (name !== name.toLowerCase())
      throw new InvalidInputError(`A known_host is looked up in lower case, so name it "${name.toLowerCase()}"`);
    if (project === DEFAULT_PROJECT) return undefined;
    throw new InvalidInputError(
      `Every project trusts a known_host, so it must lie in the project "${DEFAULT_PROJECT}"`,
    );
  },
});

/** Stores a host's key unless one is known, and gives the one that is known. */
export async function rememberHostKey(workspace: Workspace, { host, port }: Endpoint, key: string): Promise<string> {
  const name = `${host.toLowerCase()}:${port}`;
  const known =
    (await findRecord(workspace.store.read, 'known_host', name)) ??
    // As in OpenSSH's own file, a host alone stands for port 22.
    (port === 22 ? await findRecord(workspace.store.read, 'known_host', host.toLowerCase()) : undefined) ??
    (await workspace.write(SYSTEM, async (scope) => {
      await scope.tables.lock('records');
      const first = await findRecord(scope.tables, 'known_host', name);
      return first ?? (await saveRecord(scope, knownHostType, { mode: 'create', fields: { name, key } })).record;
    }));
  return String(known.spec.key);
}
