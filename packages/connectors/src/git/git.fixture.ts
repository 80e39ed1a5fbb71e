import { afterAll, afterEach, beforeAll } from 'vitest';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { gitTask } from './git-task.ts';

export const login = { username: 'ops@example.com', password: 'x(y)_z%1 /:@#é"\\' };

/** One server for the suite. `repository` makes a repository on it, with `run` for a task against that. */
export function useGitServer(options = {}) {
  const suite = {
    repository(files, name) {
      const repository = suite.server.createRepository(files, name);
      const address = options.ssh
        ? { url: repository.sshUrl, ...suite.server.sshLogin }
        : { url: repository.url, ...login };
      const run = (input = {}, context = mockContext()) =>
        runTask(gitTask, { ...address, action: 'show', ...input }, context);
      return { ...repository, run };
    },
  };
  beforeAll(async () => {
    suite.server = await startGitServer({ login, ...options });
  });
  afterEach(() => {
    suite.server.intercept = undefined;
  });
  afterAll(() => suite.server.stop());
  return suite;
}
