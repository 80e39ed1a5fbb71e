import { TaskError, testFlow } from 'stepwell/testing';
import { expect, test } from 'vitest';

const flow = new URL('./database-backup.ts', import.meta.url);
const scenario = {
  now: '2030-03-01T02:00:00Z',
  input: { host: 'vault', database: 'shop', password: 'shop-db' },
  connectors: { vault: { type: 'SSH', input: { host: 'vault', username: 'backup', password: 'the password' } } },
  secrets: { 'shop-db': 'the database password' },
};
const file = '/var/backups/postgresql/backup-20300301T020000Z.dump';

test('it dumps, notes the backup and prunes', async () => {
  const { output, settings, tasks } = await testFlow(flow, {
    ...scenario,
    tasks: { SSH: { outputs: { bytes: '2048' }, stdout: './backup-old.dump\n' } },
  });

  expect(output).toEqual({ file, bytes: 2048, removed: ['./backup-old.dump'] });
  expect(settings['last-backup/vault']).toMatchObject({ file });
  expect(tasks[0].input.env.PGPASSWORD).toBe('{{secret:shop-db}}');
});

test.each([
  ['fails', undefined, 'ENDED_ERROR'],
  ['is cancelled', '10m', 'ENDED_CANCELLED'],
])('when the dump %s, its part is removed and no old backup is', async (_, cancelAfter, expected) => {
  const { status, tasks, settings } = await testFlow(flow, {
    ...scenario,
    cancelAfter,
    tasks: {
      SSH({ script }, step) {
        if (!script.includes('pg_dump')) return;
        step.takes('1h');
        throw new TaskError('No space left on device', { code: 'EXIT_CODE', retryable: true });
      },
    },
  });

  expect(status).toBe(expected);
  expect(tasks.map(({ name }) => name)).toEqual(['Dump', 'Clean up']);
  expect(settings).toEqual({});
});
