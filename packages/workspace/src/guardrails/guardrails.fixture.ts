import { flow, openWorkspace } from '../../../git-sync/src/workspace.fixture.ts';
import { serveCall } from '../calls/serve-call.ts';
import { startFlow } from '../executions/start-flow.ts';
import { applyDocuments } from '../resource-files/apply.ts';

const WORK = ['setting', 'secret', 'flow', 'execution'].map((type) => ({ type }));

/** A workspace with the flow `job`, and `ada` and `bob`, who work with settings, secrets and flows. */
export async function withPeople(opened = undefined) {
  const admin = opened ?? (await openWorkspace());
  const { workspace } = admin;
  await admin.save('flow', 'job', { script: flow() });
  await admin.save('project', 'other');
  let steps = 0;
  return {
    ...{ admin, workspace, ada: await admin.user('ada', WORK), bob: await admin.user('bob', WORK) },
    start: async ({ actor }, request = {}) =>
      (await workspace.write(actor, (scope) => startFlow(scope, { flow: 'job', ...request }))).execution,
    apply: ({ actor }, documents, more = {}) =>
      workspace.write(actor, (scope) => applyDocuments({ ...scope, ...more }, documents)),
    /** As a running flow makes it. */
    call: (execution, op, args) =>
      serveCall(workspace, execution, { id: crypto.randomUUID(), position: steps++, command: { op, args } }, false),
  };
}
