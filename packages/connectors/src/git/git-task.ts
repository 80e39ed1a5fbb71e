import { defineTask, parseInput, type TaskContext } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { proxyEndpoints } from '../http/proxy-choice.ts';
import { maskPasswordIn } from '../network/address.ts';
import { perform } from './actions.ts';
import { withRemote } from './remote.ts';
import { parseRemoteUrl, remoteEndpoints } from './remote-address.ts';
import type { RemoteGit } from './remote-process.ts';
import { BRANCHES, listRefs, namesUnder } from './remote-refs.ts';
import { REMOTE_SECRET_FIELDS, remoteFields } from './remote-schema.ts';
import { type GitInput, gitInput, gitOutput } from './schemas.ts';

const url = 'https://git.example.com/ops/config.git';

export const gitTask = defineTask({
  type: 'GIT',
  description: 'Reads from a Git repository, or commits and tags in it',
  input: gitInput,
  output: gitOutput,
  secretFields: REMOTE_SECRET_FIELDS,
  pinnedFields: ['url', 'username', 'hostKey', 'tls', 'proxy'],
  defaultTimeout: '5m',
  examples: [
    { title: 'Read a file at a tag', input: { url, action: 'read', ref: 'v1.4.0', path: 'sites/ams.yaml' } },
    { title: 'List branches and tags', input: { url, action: 'refs' } },
    { title: 'See who last changed a folder', input: { url, action: 'log', path: 'sites', limit: 1 } },
    {
      title: 'Commit and push',
      input: {
        url,
        action: 'commit',
        ref: 'main',
        message: 'Retire web-1',
        files: { 'hosts/web-1.yaml': null, 'retired.txt': 'web-1\n' },
      },
    },
    { title: 'Tag a release', input: { url, action: 'tag', ref: 'main', tag: 'v1.5.0', message: 'Release 1.5.0' } },
  ],
  endpoints: (input) => [...remoteEndpoints(parseRemoteUrl(input.url)), ...proxyEndpoints(input.proxy)],
  isRepeatable: ({ action, saveAs }) => action !== 'commit' && action !== 'tag' && !saveAs,
  run: (input, context) => inRepository(input, context, (git) => perform(git, input, context)),

  async check(stored, context) {
    const input = parseInput(gitInput, { ...pickFields(stored, remoteFields), action: 'refs' }, 'GIT connector');
    return inRepository(input, context, async (git) => {
      const count = namesUnder(BRANCHES, await listRefs(git)).length;
      return `Connected to ${git.name}, which has ${count} ${count === 1 ? 'branch' : 'branches'}`;
    });
  },
});

function inRepository<T>(input: GitInput, context: TaskContext, work: (git: RemoteGit) => Promise<T>): Promise<T> {
  maskPasswordIn(input.url.trim(), context);
  const { network, signal } = context;
  return withRemote(input, { network, signal, addSecret: (value) => context.addSecret(value) }, work);
}
