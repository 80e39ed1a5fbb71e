import { afterAll } from 'vitest';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { openWorkspace } from '../workspace.fixture.ts';

export const LOGIN = { username: 'deploy', password: 'x(y)_z%1' };

/** One Git server for the tests of a file. */
export async function sharedGit() {
  const gitServer = await startGitServer({ login: LOGIN });
  afterAll(() => gitServer.stop());
  return { gitServer, configured: (files, fields) => configured(gitServer, files, fields) };
}

/** A repository with these files, and a workspace whose git_config `ops` points at it. Nothing is synced yet. */
async function configured(gitServer, files, fields = {}) {
  const repository = gitServer.createRepository(files);
  const admin = await openWorkspace();
  await admin.save('git_config', 'ops', { url: repository.url, ...LOGIN, ...fields });
  const sync = (name = 'ops') => admin.act('git_config', name, 'sync');
  const push = (changed) => {
    repository.commit(changed);
    return sync();
  };
  return { ...admin, repository, sync, push };
}

export const changesIn = ({ changes }) => changes.map(({ result, kind, name }) => `${result} ${kind} ${name}`).sort();
