import { join } from 'node:path';
import { Store } from '@stepwell/store';
import {
  deleteRecord,
  findRecord,
  KeyRing,
  listAudit,
  newKeyEntry,
  parseKeys,
  runAction,
  SYSTEM,
  saveRecord,
  setUp,
  Workspace,
} from '@stepwell/workspace';
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../../../test/support/command.ts';
import { silentLogger } from '../../../test/support/silent-logger.ts';
import { singleSignOnFeature } from './feature.ts';
import { recheckDue } from './recheck.ts';

export const PUBLIC_URL = 'https://stepwell.example.test';

/** A workspace with the roles `reader`, `writer` and `extra`, and the team `crew`. `another()` is a second server on it. */
export async function openWorkspace(location = { file: join(temporaryFolder(), 'store.db') }) {
  const keys = parseKeys(newKeyEntry(1), 'the test');
  const warnings = [];
  const logger = { ...silentLogger, warn: (detail) => warnings.push(detail.reason) };
  const connect = async () => {
    const store = await Store.open(location, logger);
    onTestFinished(() => store.close());
    return store;
  };
  const store = await connect();
  const on = (shared) =>
    new Workspace({
      ...{ store: shared, logger, keys: new KeyRing(() => keys), taskTypes: [], secretProviders: {} },
      ...{ features: [singleSignOnFeature()], publicUrl: PUBLIC_URL },
    });
  const workspace = on(store);
  await setUp(workspace);

  const save = (type, name, fields = {}, actor = SYSTEM) =>
    workspace.write(actor, (scope) =>
      saveRecord(scope, workspace.recordType(type), { mode: 'merge', selector: name, fields }),
    );
  const actorOf = async (name) => workspace.directory.identity(await findRecord(store.read, 'user', name));
  await save('role', 'reader', { permissions: [{ operation: 'read' }] });
  await save('role', 'writer', { permissions: [{ type: 'flow' }] });
  await save('role', 'extra', { permissions: [{ type: 'setting' }] });
  await save('team', 'crew');

  return {
    ...{ workspace, warnings, save, actorOf },
    another: async () => on(location.url ? await connect() : store),
    get: (type, name) => workspace.read(SYSTEM, (scope) => workspace.resource(type).get(scope, name)),
    remove: (type, name, actor = SYSTEM) =>
      workspace.write(actor, (scope) => deleteRecord(scope, workspace.recordType(type), name)),
    act: (type, name, action, input = {}, actor = SYSTEM) =>
      workspace[action === 'check' ? 'read' : 'write'](actor, (scope) =>
        runAction(scope, workspace.resource(type), name, action, input),
      ),
    audited: async (action) => (await workspace.read(SYSTEM, (scope) => listAudit(scope, { action }))).items,
    rolesOf: async (name) => (await actorOf(name)).roles.map((role) => role.name).sort(),
    works: (token) =>
      workspace.signIn.authenticate(token, ['api', 'session']).then(
        () => true,
        () => false,
      ),
    /** Moves the clock on, and has each server do the checks that are due. */
    async after(minutes, servers = [workspace]) {
      onTestFinished(() => vi.useRealTimers());
      vi.setSystemTime(Date.now() + minutes * 60_000);
      await Promise.all(servers.map((server) => recheckDue(server)));
    },
  };
}
