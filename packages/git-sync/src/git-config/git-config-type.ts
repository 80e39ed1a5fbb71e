import { isDeepStrictEqual } from 'node:util';
import { type Fields, InvalidInputError } from '@stepwell/model';
import {
  assertHolds,
  credentialsIn,
  defineAction,
  defineRecordType,
  maskCredentials,
  NO_INPUT,
  refusal,
  requireRecord,
  type Scope,
  secretNamesIn,
  unmask,
} from '@stepwell/workspace';
import { forgetState } from '../mirror/mirror-state.ts';
import type { ReaderSettings } from '../reading/sources.ts';
import { CREDENTIALS, isLocal, withBareUrl } from './credentials.ts';
import { type GitConfig, gitConfigSpec, lastSyncSchema, syncStateOf } from './git-config.ts';
import { syncNow } from './sync-now.ts';
import { requestOthers } from './sync-state.ts';

type Spec = GitConfig['spec'];

/** These decide who gets to see a credential. */
const DESTINATION = ['url', 'username', 'hostKey', 'tls', 'proxy'] as const;
const SEALED = ['password', 'token', 'key', 'passphrase', 'tls', 'proxy', 'pushSecret'] as const;

export function gitConfigType(settings: ReaderSettings) {
  return defineRecordType({
    type: 'git_config',
    description: 'A Git repository whose files are kept as records',
    spec: gitConfigSpec,
    example: { url: 'https://git.example.com/ops/flows.git', ref: 'main', enabled: false },
    computed: { lastSync: lastSyncSchema.nullable().describe('How its latest sync went. Null before the first') },
    sealed: [...SEALED],
    filters: ['enabled', 'roles'],
    identity: { harmless: ['enabled'], inherits: true },
    references: (spec) => secretNamesIn(spec).map((name) => ({ type: 'secret', name })),

    async prepare(scope, { name, project, spec: given, previous, isNew }) {
      const old: Fields = previous?.spec ?? {};
      const spec = withBareUrl(unmask(given, old, maskCredentials(CREDENTIALS, old), '') as Spec);
      if (spec.password && spec.token) throw new InvalidInputError('token: cannot go with password. Set one to null');
      const differsIn = (fields: readonly (keyof Spec)[]) =>
        fields.some((field) => !isDeepStrictEqual(spec[field] ?? null, old[field] ?? null));
      const isCopy = isNew && !previous?.deletedAt;
      const isRedirected = isCopy || project !== previous?.project || differsIn(DESTINATION);

      if (isLocal(spec.url) && (isNew || isRedirected || differsIn(['ref', 'pathMapping', 'roles'])))
        assertHolds(scope.actor, [{}], `point the git_config "${name}" at a path on this machine`);
      if (previous && isRedirected) assertKeepsNoCredential(scope, previous, spec);
      // A sync needs no right to the secrets, so whoever points it at them does.
      if (isRedirected || differsIn(SEALED))
        for (const secret of secretNamesIn(spec)) await requireRecord(scope, 'secret', secret, 'use');
      return { spec, ...(isNew && { derived: {} }) };
    },
    async afterDelete({ tables }, { id }) {
      for (const record of await tables.records.list({ sourceId: id }))
        await tables.records.annotate(record.id, { source: null });
      await forgetState(tables, id);
      await requestOthers(tables, id, []);
    },
    present: (config) => ({
      ...maskCredentials(CREDENTIALS, config.spec),
      lastSync: syncStateOf(config).lastSync ?? null,
    }),

    actions: {
      sync: defineAction({
        description: 'Syncs now, and says how that went once it is done',
        input: NO_INPUT,
        operation: 'update',
        mode: 'slow',
        run: ({ workspace }, config: GitConfig) => syncNow(workspace, config, settings),
      }),
    },
  });
}

function assertKeepsNoCredential({ actor }: Scope, previous: GitConfig, next: Spec): void {
  const sent = (spec: Spec) => credentialsIn(CREDENTIALS, { ...spec, pushSecret: undefined });
  const before = sent(previous.spec);
  if (!sent(next).some((credential) => before.includes(credential)) || actor.rights.allows('reveal', previous)) return;
  const deed = `copy, move or redirect the git_config "${previous.name}" and keep its credentials`;
  throw refusal(actor, deed, { operation: 'reveal', type: 'git_config', project: previous.project });
}
