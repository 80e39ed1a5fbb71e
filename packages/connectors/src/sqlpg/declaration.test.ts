import { expect, test } from 'vitest';
import { runTask } from '../task-context.fixture.ts';
import { cannedServer, errorOf, parsed, silentServer } from '../tasks.fixture.ts';
import { databaseOf } from './database.ts';
import { endsTransaction } from './ends-transaction.ts';
import { createSqlpgTask } from './sqlpg-task.ts';

const sqlpgTask = createSqlpgTask();

const url = 'postgres://ops@db.example.com/inventory';

test.each([
  [{ sql: undefined }, 'sql: is required, unless transaction or script is given'],
  [{ script: 'SELECT 1' }, 'cannot go with sql'],
  [{ sql: undefined, script: 'SELECT $1', parameters: [1] }, 'goes only with sql'],
  [{ sql: undefined, script: 'SELECT 1', readOnly: true }, 'cannot go with script'],
  [{ username: 'ops\0options\0-c role=admin' }, 'NUL'],
  [{ url: `${url}%00options` }, 'NUL'],
  [{ url: `${url}?sslrootcert=ca.pem` }, 'cannot name a file'],
  [{ url: `${url}?host=elsewhere` }, 'has the parameter host'],
  [{ url: `${url}?sslmode=sure` }, 'a value for sslmode'],
  [{ url: 'mysql://db' }, 'must start postgres:// or postgresql://'],
])('%j is refused', (input, words) => {
  expect(() => parsed(sqlpgTask, { url, sql: 'SELECT 1', ...input })).toThrow(words);
});

test.each([
  [{ url }, { verify: true }],
  [{ url: `${url}?sslmode=prefer` }, { verify: true }],
  [{ url: `${url}?sslmode=no-verify` }, { verify: false }],
  [{ url: `${url}?sslmode=disable` }, undefined],
  [{ url, tls: false }, undefined],
  [{ url: 'postgres://ops@localhost' }, undefined],
  [{ url: 'postgres://ops@localhost.example.com' }, { verify: true }],
  [{ url: 'postgres://ops@localhost?sslmode=require' }, { verify: true }],
])('%j means the TLS settings %j', (input, tls) => {
  expect(databaseOf(parsed(sqlpgTask, { ...input, sql: 'SELECT 1' })).tls).toEqual(tls);
});

test.each([
  ['commit', true],
  ['; /* a /* b */ c */ -- d\n END', true],
  ['ROLLBACK AND CHAIN', true],
  ["PREPARE /**/ TRANSACTION 'x'", true],
  ['ROLLBACK WORK TO SAVEPOINT a', false],
  ['/* COMMIT */ SELECT 1', false],
  ["SELECT '/*', 'COMMIT'", false],
])('%j ends a transaction: %s', (sql, expected) => {
  expect(endsTransaction(sql)).toBe(expected);
});

test.each(sqlpgTask.examples)('the example "$title" is valid, and repeats only if read-only', ({ input }) => {
  const valid = parsed(sqlpgTask, input);
  expect(sqlpgTask.endpoints(valid)).toEqual([{ host: 'db.example.com', port: 5432 }]);
  expect(sqlpgTask.isRepeatable(valid, null)).toBe(input.readOnly === true);
});

test('a server that is silent, is not PostgreSQL, has no TLS or wants Kerberos is named', async () => {
  const ask = ({ port }, tls, task = sqlpgTask) =>
    errorOf(runTask(task, { host: '127.0.0.1', port, username: 'ops', tls, sql: 'SELECT 1' }));
  expect(await ask(await silentServer(), false, createSqlpgTask({ connectMs: 100 }))).toMatchObject({
    code: 'UNREACHABLE',
  });
  expect(await ask(await cannedServer('N'), true)).toMatchObject({ code: 'TLS_MISMATCH' });
  expect(await ask(await cannedServer('HTTP/1.1 400 Bad\r\n\r\n'), true)).toMatchObject({ code: 'BAD_REPLY' });
  expect(await ask(await cannedServer('HTTP/1.1 400 Bad\r\n\r\n'), false)).toMatchObject({ code: 'CONNECTION_LOST' });
  const wantsKerberos = await cannedServer('R\0\0\0\x08\0\0\0\x07');
  expect((await ask(wantsKerberos, false)).message).toContain('not supported, such as Kerberos');
});
