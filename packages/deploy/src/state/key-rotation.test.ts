import { checkKeys, KeyRing, newKeyEntry, parseKeys, resealRecords } from '@stepwell/workspace';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ENVIRONMENT, openPlatform } from '../deploy.fixture.ts';
import { outputsOf, resourcesOf } from './resources.ts';

test('a rotation undoes nothing that a deployment stores meanwhile', async () => {
  const { workspace, deploy } = await openPlatform();
  const { read: tables } = workspace.store;
  const deployColor = (COLOR) => deploy({ manifest: { workloads: { web: { outputs: { COLOR } } } } });
  await deployColor('red');
  const readBefore = await tables.records.sealed();
  await deployColor('blue');

  // On PostgreSQL a deployment can write between the rotation's reading and its writing.
  const reading = vi.spyOn(Object.getPrototypeOf(tables.records), 'sealed').mockResolvedValueOnce(readBefore);
  onTestFinished(() => reading.mockRestore());
  await resealRecords(workspace);

  const resources = await resourcesOf({ tables, workspace }, ENVIRONMENT);
  expect([...resources.values()].map(outputsOf)).toEqual([{ COLOR: 'blue' }]);
});

test('an older key cannot be taken away, since states and uploads are still encrypted with it', async () => {
  const { workspace } = await openPlatform();
  await checkKeys(workspace.store, workspace.keys);
  await resealRecords(workspace);
  const onlyNew = new KeyRing(() => parseKeys(newKeyEntry(2), 'the test'));
  await expect(checkKeys(workspace.store, onlyNew)).rejects.toThrow(/Missing encryption key.*key 1/);
});
