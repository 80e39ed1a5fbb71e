import { join } from 'node:path';
import { Store } from '@stepwell/store';
import { cancelled, forceEnd, KeyRing, SYSTEM, setUp, startFlow, Workspace } from '@stepwell/workspace';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { silentLogger as logger } from '../../../../test/support/silent-logger.ts';
import { Reconciler } from './reconciler.ts';

test('a workflow is ended whose execution was cancelled while Temporal was starting it', async () => {
  const store = await Store.open({ file: join(temporaryFolder(), 'store.db') }, logger);
  const keys = new KeyRing(() => new Map([[1, Buffer.alloc(32)]]));
  const workspace = new Workspace({ store, logger, keys, taskTypes: [], secretProviders: {} });
  await setUp(workspace);
  const events = [];
  // No real server can be held at this moment.
  const reconciler = new Reconciler(workspace, {
    async start(execution) {
      await workspace.write(SYSTEM, (scope) => forceEnd(scope, execution, cancelled('Cancelled')));
      await vi.waitUntil(() => events.includes('terminate'), { timeout: 30_000 });
      return events.push('started') > 0;
    },
    terminate: async () => events.push('terminate'),
    abortedSince: async () => [],
  });
  reconciler.start();
  onTestFinished(() => reconciler.stop().then(() => store.close()));
  const program = { type: 'FLOW', id: null, name: 'x', project: 'default', flow: null, flowVersion: null };
  await workspace.write(SYSTEM, (scope) => startFlow(scope, { flow: { ...program, bundleHash: 'x', schemas: {} } }));

  await expect.poll(() => events.slice(-2)).toEqual(['started', 'terminate']);
});
