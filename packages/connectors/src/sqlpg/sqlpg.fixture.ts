import { afterAll, beforeAll, beforeEach } from 'vitest';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { createSqlpgTask } from './sqlpg-task.ts';

/** One server for the suite, and for each test a task with a new pool and an empty table `items`. */
export function usePostgres(options = () => ({})) {
  const suite = {
    run: (input, context = mockContext()) => runTask(suite.task, { url: suite.url, ...input }, context),
    rows: async (sql, ...parameters) => (await suite.run({ sql, parameters })).rows,
    /** Asks over a connection of the test's own. */
    observe: async (sql) => (await suite.server.query(sql)).rows,
    ids: async () => (await suite.observe('SELECT id FROM items ORDER BY id')).map(({ id }) => id),
  };
  beforeAll(async () => {
    suite.server = await startPostgres(await options());
    suite.url = `postgres://postgres:${suite.server.password}@127.0.0.1:${suite.server.port}`;
  });
  afterAll(() => suite.server.stop());
  beforeEach(async () => {
    suite.task = createSqlpgTask();
    await suite.server.query('DROP TABLE IF EXISTS items; CREATE TABLE items (id int PRIMARY KEY, note text)');
  });
  return suite;
}
