import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { builtInSecretProviders, builtInTasks } from '@stepwell/connectors';
import { isEnded } from '@stepwell/model';
import { compileWasm, createWatchdog, enableWasmFeatures, FlowRun } from '@stepwell/sandbox';
import { Store } from '@stepwell/store';
import {
  applyDocuments,
  deleteRecord,
  executionKey,
  firstAdministrator,
  KeyRing,
  loadExecution,
  newKeyEntry,
  parseKeys,
  readLogs,
  readResources,
  recordEnd,
  recordProgress,
  runAction,
  saveRecord,
  serveCall,
  setUp,
  startFlow,
  Workspace,
} from '@stepwell/workspace';
import { onTestFinished, vi } from 'vitest';
import { flowWith } from '../../../test/support/api.ts';
import { ROOT, temporaryFolder } from '../../../test/support/command.ts';
import { sharedPostgres } from '../../../test/support/postgres.ts';
import { Presence } from '../../engine/src/presence.ts';
import { DEFAULT_GROUP } from '../../engine/src/task-queues.ts';
import { TaskRunner } from '../../engine/src/tasks/task-runner.ts';
import { deployFeature } from './feature.ts';
import { pipelinesFeature } from './pipelines/feature.ts';
import { READERS } from './readers/readers.ts';

enableWasmFeatures();
const sandbox = {
  modules: compileWasm(),
  now: Date.now,
  realTime: () => performance.now(),
  watchdog: createWatchdog(process),
};
const KEYS = parseKeys(newKeyEntry(1), 'the test');
const postgres = process.env.STEPWELL_TEST_STORE === 'postgres' && sharedPostgres();

/** Takes a graph as it is, so that planner and walker can be tested apart from any format. */
READERS.unshift({
  format: 'graph',
  recognises: ({ name }) => name === 'graph.json',
  read: ({ files }) => ({ graph: JSON.parse(String(files.get('graph.json').content)) }),
  functions: { 'graph.upper': { run: ([text]) => text.toUpperCase() } },
});

/** The source of a request that deploys this graph, with these files beside it. */
export const graphSource = (graph, files = {}) => ({
  entry: 'graph.json',
  files: { 'graph.json': JSON.stringify(graph), ...files },
});

export const ENVIRONMENT = 'shop/dev';

/**
 * A workspace with the bundle `deploy` and the environment `shop/dev`, as its administrator. It runs flows in the real
 * sandbox and tasks through the real runner, and has no Temporal, so nothing survives it.
 */
export async function openPlatform({ features = [], taskTypes = [] } = {}) {
  const logger = { debug() {}, info() {}, warn() {}, error() {} };
  const location = postgres
    ? { url: await postgres.createDatabase() }
    : { file: join(temporaryFolder(), 'stepwell.db') };
  const store = await Store.open(location, logger);
  const workspace = new Workspace({
    ...{ store, logger, keys: new KeyRing(() => KEYS), secretProviders: builtInSecretProviders() },
    taskTypes: [...builtInTasks({ allowHostCredentials: false, allowScripts: true }), ...taskTypes],
    features: [deployFeature(), pipelinesFeature(), ...features],
  });
  await setUp(workspace);
  const stop = runFlows(workspace);
  onTestFinished(() => stop().finally(() => store.close()));

  const admin = actingAs(workspace, await firstAdministrator(workspace));
  for (const file of ['environment', 'roles'])
    await admin.apply(readFileSync(join(ROOT, `bundles/deploy/resources/${file}.yaml`), 'utf8'));
  await admin.save('project', 'shop');
  await admin.save('environment_type', 'development');
  await admin.save('environment', ENVIRONMENT, { type: 'development' });
  return { ...admin, workspace, location };
}

function actingAs(workspace, actor) {
  const read = (work) => workspace.read(actor, work);
  const caller = {
    actor,
    get: (type, name) => read((scope) => workspace.resource(type).get(scope, name)),
    list: async (type, query = {}) =>
      (await read((scope) => workspace.resource(type).list(scope, { limit: 1000, ...query }))).items,
    save: (type, selector, fields = {}) =>
      workspace.write(actor, (scope) =>
        saveRecord(scope, workspace.recordType(type), { mode: 'merge', selector, fields }),
      ),
    remove: (type, name) => workspace.write(actor, (scope) => deleteRecord(scope, workspace.recordType(type), name)),
    async apply(yaml) {
      const applied = await workspace.write(actor, (scope) =>
        applyDocuments(scope, readResources(Buffer.from(yaml), 'records.yaml')),
      );
      for (const { error } of applied) if (error) throw error;
    },
    act(type, name, action, input = {}) {
      const resource = workspace.resource(type);
      const way = resource.actions[action].mode === 'write' ? 'write' : 'read';
      return workspace[way](actor, (scope) => runAction(scope, resource, name, action, input));
    },

    /** A resource type, a module and a rule for everywhere, all of this name. `body` is that of the module's flow. */
    async offer(name, { body = undefined, type = {}, ...module } = {}) {
      await caller.save('resource_type', name, type);
      if (body) await caller.save('flow', name, { script: flowWith(body) });
      await caller.save('module', name, { resourceType: name, flow: body && name, ...module });
      await caller.save('rule', name, { module: name });
    },
    plan: (request, environment = ENVIRONMENT) => caller.act('environment', environment, 'plan', request),
    start: (request, environment = ENVIRONMENT, action = 'deploy') =>
      caller.act('environment', environment, action, request),
    /** Gives the deployment once it has ended, however it did. */
    async deploy(...args) {
      const { id } = await caller.start(...args);
      await caller.ended(id);
      return caller.get('deployment', id);
    },
    async ended(id) {
      await vi.waitUntil(async () => isEnded((await workspace.store.read.executions.head(id)).status), {
        timeout: 60_000,
        interval: 10,
      });
      return loadExecution({ tables: workspace.store.read }, id);
    },
    /** Saves and runs a flow, and gives the ended execution. */
    async run(body, input = {}) {
      await caller.save('flow', 'caller', { script: flowWith(body) });
      return caller.ended(
        (await workspace.write(actor, (scope) => startFlow(scope, { flow: 'caller', input }))).execution.id,
      );
    },
    /** By key. */
    resources: async (environment = ENVIRONMENT) =>
      Object.fromEntries(
        (await caller.list('active_resource', { environment })).map((resource) => [resource.key, resource]),
      ),
    async logs(id) {
      const execution = await workspace.store.read.executions.head(id);
      return (await read((scope) => readLogs(scope, execution, { after: 0, limit: 10_000, children: true }))).items.map(
        ({ message }) => message,
      );
    },
    /** A new user with these roles, and one more of these permissions. */
    async user(name, roles, permissions = []) {
      await caller.save('role', name, { permissions });
      await caller.save('user', name, { roles: [name, ...roles] });
      return actingAs(
        workspace,
        await workspace.directory.identity(await workspace.store.read.records.byName('user', name)),
      );
    },
  };
  return caller;
}

/** Does the work of the reconciler. Gives what stops it. */
function runFlows(workspace) {
  const tasks = new TaskRunner(workspace, new Presence(workspace, [DEFAULT_GROUP]), DEFAULT_GROUP);
  const running = new Map();
  const stopping = new AbortController();
  const loop = (async () => {
    for (; !stopping.signal.aborted; await sleep(10)) {
      for (const row of await workspace.store.read.executions.withWorkflow('ready', { after: 0, limit: 1000 }))
        if (!running.has(row.id)) running.set(row.id, runFlow(workspace, tasks, row, stopping.signal));
    }
  })();
  return async () => {
    stopping.abort();
    await Promise.all([loop, tasks.drain(0)]);
    await Promise.all(running.values());
  };
}

async function runFlow(workspace, tasks, row, stopping) {
  const { executions, inbox } = workspace.store.read;
  const [{ scripts }, { input }] = [
    await workspace.bundles.load(row.bundleHash),
    await executions.values(row.id, ['input']),
  ];
  const flow = await FlowRun.create({ id: row.id, key: executionKey(workspace.keys, row), input, scripts }, sandbox);
  const site = { id: row.id, rootId: row.rootId, startedAt: Date.now() };
  for (let heard = 0; !stopping.aborted && !isEnded((await executions.head(row.id)).status); ) {
    flow.advance();
    const progress = flow.takeProgress();
    if (flow.outcome) return recordEnd(workspace, { ...site, progress }, flow.outcome);
    if (progress) await recordProgress(workspace, { ...site, progress });
    for (const step of flow.takeTasks()) {
      tasks.run({ rootId: row.rootId, parentId: row.id, step }).then(
        (answer) =>
          answer.result
            ? flow.settle(step.position, { value: answer.result })
            : answer.retryAt && flow.postpone(step.position, answer.retryAt),
        (error) => stopping.aborted || Promise.reject(error),
      );
    }
    const calls = flow.takeCalls();
    for (const step of calls) {
      const answer = await serveCall(workspace, site, step, false);
      // As it would come through Temporal.
      if ('deferred' in answer) flow.defer(step.position);
      else if (!('gone' in answer)) flow.settle(step.position, JSON.parse(JSON.stringify(answer)));
    }
    const { messages } = await inbox.read(row.id, heard);
    heard += messages.length;
    for (const message of messages) flow.receive(message);
    flow.fireTimers(Date.now());
    if (calls.length + messages.length === 0) await sleep(10);
  }
}
