import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { createK8sTask } from '../../packages/connectors/src/k8s/k8s-task.ts';
import { mockContext, runTask } from '../../packages/connectors/src/task-context.fixture.ts';
import { request } from './request.fixture.ts';

export const { access, certificates } = inject('cluster');
export const k8sTask = createK8sTask();

export const ask = (...args) => request(access, ...args);
export const freshName = () => `test-${randomBytes(4).toString('hex')}`;
export const namesOf = ({ items }) => items.map(({ metadata }) => metadata.name);

/** A new namespace, and the task as an administrator in it. */
export async function openNamespace() {
  const namespace = freshName();
  await ask('POST', '/api/v1/namespaces', { metadata: { name: namespace } });
  const run = (input, context = mockContext()) => runTask(k8sTask, { ...access, namespace, ...input }, context);
  const apply = (manifest, more = {}) => run({ action: 'apply', manifest, ...more });
  /** Starts the task, so that its log can be read as it runs. */
  function start(input, overrides = {}) {
    const context = mockContext(overrides);
    return { context, running: run(input, context), lastLine: () => context.logs.at(-1)?.message };
  }
  /** Gives these rights in the namespace to a user or a group, or else to its service account. */
  async function grant(rules, subject = { kind: 'ServiceAccount', name: 'default', namespace }) {
    const head = { apiVersion: 'rbac.authorization.k8s.io/v1', metadata: { name: freshName() } };
    const roleRef = { apiGroup: 'rbac.authorization.k8s.io', kind: 'Role', name: head.metadata.name };
    await apply([
      { ...head, kind: 'Role', rules },
      { ...head, kind: 'RoleBinding', roleRef, subjects: [subject] },
    ]);
  }
  async function tokenWith(rules) {
    await grant(rules);
    return (await ask('POST', `/api/v1/namespaces/${namespace}/serviceaccounts/default/token`, {})).status.token;
  }
  // No pod is admitted before this is there.
  await run({ action: 'wait', kind: 'ServiceAccount', name: 'default', for: 'exists' });
  return { namespace, run, apply, start, grant, tokenWith };
}

export const configMap = (name, data = {}, labels = {}) => ({
  ...{ apiVersion: 'v1', kind: 'ConfigMap' },
  metadata: { name, labels },
  data,
});

/** A Deployment, StatefulSet or DaemonSet named `web`. */
export const workload = (kind, image, spec = {}, container = {}) => ({
  ...{ apiVersion: 'apps/v1', kind, metadata: { name: 'web' } },
  spec: {
    selector: { matchLabels: { app: 'web' } },
    template: { metadata: { labels: { app: 'web' } }, spec: { containers: [{ name: 'main', image, ...container }] } },
    ...spec,
  },
});
