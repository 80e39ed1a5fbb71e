import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { StepwellCodec } from '@stepwell/engine';
import { Store } from '@stepwell/store';
import { KeyRing, parseKeys, Workspace } from '@stepwell/workspace';
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { expect, test } from 'vitest';
import { silentLogger as logger } from '../support/silent-logger.ts';
import { sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';
import { historiesOf, payloadsIn, temporalOf } from '../support/temporal.ts';

/**
 * With STEPWELL_RECORD_HISTORIES=NAME, this also saves its histories, decrypted, as histories/NAME-*.
 * Add a set when a runtime gains something. Never replace one from a release: running executions look like it.
 */
const SET = process.env.STEPWELL_RECORD_HISTORIES;

const server = sharedServer({ onPostgres: false, args: ['--roll-over-events', '80'] });
const target = sharedTarget();

// Replay compares only which commands are made, so a flow makes another one if a value is not what it once was.
const SAME = `const same = async (value) => {
  const { json } = await self.task('REST', { url: TARGET + '/same?echo', text: JSON.stringify(value) });
  if (json.body !== JSON.stringify(value)) await self.sleep('1h');
};`;

const FLOWS = {
  values: `await same([Math.random(), crypto.randomUUID(), Date.now(), (1234.5).toLocaleString('de'), sw.secret('x').length]);
    await new Promise((resolve) => setTimeout(resolve, 20));
    await system.setting('replayed').save({ value: Date.now() });
    await same([await system.setting('replayed').load('value'), Date.now(), self.startFlow('quick').id]);`,
  children: `await self.task('REST', { url: TARGET + '/again?fail=1' }, { retry: { tries: 2, delay: '50ms' } });
    await self.startTask('REST', { url: TARGET + '/detached' }, { detached: true }).wait();
    await Promise.race([self.flow('quick'), self.task('REST', { url: TARGET + '/loser?hold' })]);`,
  cancel: `try { await Promise.all([self.lock('l', () => self.sleep('1h')), system.execution(self.id).cancel()]) }
    finally { await same(Date.now()) }`,
  'roll-over': `const kept = [Math.random(), new URL('https://example.test/é').href];
    const pending = self.sleep('2s');
    for (let n = 0; n < 14; n++) await same([n, kept, Math.random()]);
    await pending;`,
};

test('flows that use all of the runtime run to their end', async () => {
  await server.flow('return 1', { name: 'quick' });
  const client = await temporalOf(server);
  const ids = {};
  for (const [name, body] of Object.entries(FLOWS)) {
    const { id, status } = await server.run(`const TARGET = '${target.url}';\n${SAME}\n${body}`);
    expect(status).toBe(name === 'cancel' ? 'ENDED_CANCELLED' : 'ENDED_SUCCESS');
    ids[name] = id;
  }
  ids.detached = (await server.children(ids.children)).find(({ detached }) => detached).id;
  if (SET) await save(client, ids);
});

async function save(client, ids) {
  const store = await Store.open({ file: join(server.data, 'stepwell.db') }, logger);
  const keys = new KeyRing(() => parseKeys(readFileSync(join(server.data, 'keys'), 'utf8'), 'keys'));
  const codec = new StepwellCodec(new Workspace({ store, keys, logger, taskTypes: [] }));
  for (const [name, workflowId] of Object.entries(ids)) {
    await expect
      .poll(async () => (await client.workflow.getHandle(workflowId).describe()).status.name)
      .toBe('COMPLETED');
    for (const [run, history] of (await historiesOf(client, workflowId)).entries()) {
      const sealed = payloadsIn(history).filter(({ metadata }) => String(metadata.encoding) === 'stepwell/sealed');
      for (const payload of sealed) Object.assign(payload, ...(await codec.decode([payload], { workflowId })));
      // Who ran it says nothing about the runtime.
      const text = historyToJSON(history).replace(/"(identity|name)": "\d+@[^"]*"/g, '"$1": "worker"');
      writeFileSync(
        join(import.meta.dirname, 'histories', `${SET}-${name}-${run + 1}.json.gz`),
        gzipSync(text, { level: 9 }),
      );
    }
  }
  await store.close();
}
