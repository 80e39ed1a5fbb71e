import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtInSecretProviders, builtInTasks } from '@stepwell/connectors';
import { deployFeature, pipelinesFeature } from '@stepwell/deploy';
import { catalogFeature, objectsFeature } from '@stepwell/self-service';
import { Store } from '@stepwell/store';
import { triggersFeature } from '@stepwell/triggers';
import {
  deleteRecord,
  firstAdministrator,
  KeyRing,
  newKeyEntry,
  parseKeys,
  presentRecord,
  runAction,
  saveRecord,
  setUp,
  Workspace,
} from '@stepwell/workspace';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../../test/support/command.ts';
import { sharedPostgres } from '../../../test/support/postgres.ts';
import { gitSyncFeature } from './feature.ts';

const KEYS = parseKeys(newKeyEntry(1), 'the test');
const postgres = process.env.STEPWELL_TEST_STORE === 'postgres' && sharedPostgres();

/** A flow that gives this value, with these lines in its metadata block. */
export function flow(value = 1, ...metadata) {
  const comment = metadata.length > 0 ? `/**\n * ---\n${metadata.map((line) => ` * ${line}\n`).join('')} */\n` : '';
  return `${comment}export default async () => ${JSON.stringify(value)};\n`;
}

/** A workspace with no engine, as its administrator. With `location`, it is a second server on another's store. */
export async function openWorkspace({ location = undefined, shippedFolder = join(ROOT, 'bundles') } = {}) {
  const data = mkdtempSync(join(tmpdir(), 'stepwell workspace '));
  location ??= postgres ? { url: await postgres.createDatabase() } : { file: join(data, 'stepwell.db') };
  const logged = [];
  const log = (...entry) => logged.push(entry);
  const logger = { debug: log, info: log, warn: log, error: log };
  const store = await Store.open(location, logger);
  onTestFinished(async () => {
    await store.close();
    rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  });
  const settings = { cacheFolder: join(data, 'cache'), release: '1.0.0', shippedFolder };
  const workspace = new Workspace({
    ...{ store, logger, keys: new KeyRing(() => KEYS), secretProviders: builtInSecretProviders() },
    taskTypes: builtInTasks({ allowHostCredentials: false }),
    features: [
      triggersFeature(),
      gitSyncFeature(settings),
      objectsFeature,
      catalogFeature,
      deployFeature(),
      pipelinesFeature(),
    ],
  });
  await setUp(workspace);
  return { ...actingAs(workspace, await firstAdministrator(workspace)), workspace, settings, location, data, logged };
}

function actingAs(workspace, actor) {
  const caller = {
    actor,
    get: (type, name) => workspace.read(actor, (scope) => workspace.resource(type).get(scope, name)),
    names: async (type) => (await workspace.store.read.records.list({ type })).map(({ name }) => name),
    save: (kind, selector, fields = {}, mode = 'merge') =>
      workspace.write(actor, async (scope) => {
        const type = workspace.recordType(kind);
        return presentRecord(scope, type, (await saveRecord(scope, type, { mode, selector, fields })).record);
      }),
    remove: (type, name) => workspace.write(actor, (scope) => deleteRecord(scope, workspace.recordType(type), name)),
    act(type, name, action, input = {}) {
      const resource = workspace.resource(type);
      const way = resource.actions[action].mode === 'write' ? 'write' : 'read';
      return workspace[way](actor, (scope) => runAction(scope, resource, name, action, input));
    },
    async bytes(name) {
      const { records, blobs } = workspace.store.read;
      return blobs.get((await records.byName('file', name)).blobId);
    },
    /** A new user with these roles, or with one new role of these permissions. */
    async user(name, given) {
      const isRoles = typeof given[0] === 'string';
      if (!isRoles) await caller.save('role', name, { permissions: given });
      await caller.save('user', name, { roles: isRoles ? given : [name] });
      return actingAs(
        workspace,
        await workspace.directory.identity(await workspace.store.read.records.byName('user', name)),
      );
    },
  };
  return caller;
}
