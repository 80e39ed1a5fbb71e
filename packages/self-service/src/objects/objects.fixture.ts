import { endExecution } from '@stepwell/workspace';
import { flow, openWorkspace } from '../../../git-sync/src/workspace.fixture.ts';
import { advanceDue } from './keep-objects.ts';

const ATTRIBUTES = { properties: { size: { type: 'integer', default: 1 }, host: { type: 'string' } } };

/** A workspace with the template `box`, and `ada` and `bob`, who may order it and do nothing else. The test plays the engine. */
export async function withTemplate(fields = {}, options = undefined) {
  const admin = await openWorkspace(options);
  const { workspace } = admin;
  const { executions } = workspace.store.read;
  await admin.save('flow', 'hook', { script: flow() });
  await admin.save('role', 'hooks', { permissions: [{ type: 'flow' }, { type: 'execution' }, { type: 'secret' }] });
  await admin.save('role', 'orderer');
  const [ada, bob] = [await admin.user('ada', ['orderer']), await admin.user('bob', ['orderer'])];
  await admin.save('object_template', 'box', {
    ...{ onCreate: 'hook', onUpdate: 'hook', onDelete: 'hook', roles: ['hooks'], attributes: ATTRIBUTES },
    ...{ orderableBy: { roles: ['orderer'] }, ...fields },
  });

  /** The hooks that have not ended, oldest first. */
  async function active() {
    const heads = await executions.list({ where: { status: ['QUEUED'] }, oldestFirst: true, limit: 100 });
    return Promise.all(heads.map(({ id }) => executions.get(id)));
  }
  async function end(outcome, on = workspace) {
    const [hook] = await active();
    await on.store.transaction(async (tables) =>
      endExecution({ tables, workspace: on }, await tables.executions.locked(hook.id), outcome, 'itself'),
    );
    return hook;
  }
  return {
    ...{ admin, ada, bob, workspace, active },
    order: (name, attributes, as = ada, more = {}) =>
      as.act('object_template', 'box', 'order', { name, attributes, ...more }),
    /** These end the oldest active hook, and give its execution. */
    succeed: (output = null, on = workspace) => end({ status: 'ENDED_SUCCESS', output }, on),
    fail: (message = 'No room') => end({ status: 'ENDED_ERROR', error: { name: 'Error', message } }),
    status: async (name) => (await admin.get('object', name)).status,
    due: () => advanceDue(workspace),
  };
}
