import { afterAll } from 'vitest';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { openWorkspace } from '../workspace.fixture.ts';

export const LOGIN = { username: 'deploy', password: 'x(y)_z%1' };

export const gitServer = await startGitServer({ login: LOGIN });
afterAll(() => gitServer.stop());

/** A repository with these files, and a workspace whose git_config `ops` points at it. Nothing is synced yet. */
export async function configured(files, fields = {}) {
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
