import { expect, it } from 'vitest';
import { mockContext, runTask } from '../../packages/connectors/src/task-context.fixture.ts';
import { createAuthority } from '../support/certificates.ts';
import { access, certificates, configMap, k8sTask, namesOf, openNamespace } from './cluster.fixture.ts';
import { kubeconfigOf } from './control-plane.fixture.ts';

const READING = [{ apiGroups: [''], resources: ['configmaps'], verbs: ['get', 'list'] }];
const LIST = { action: 'list', kind: 'ConfigMap' };
const withCertificate = (pair) => ({ url: access.url, tls: { ...access.tls, ...pair } });

const { namespace, apply, grant } = await openNamespace();
await grant(READING, { kind: 'User', name: 'carol' });
await grant(READING, { kind: 'Group', name: 'readers' });
await apply(configMap('flags'));
const inKubeconfig = (user) => ({ kubeconfig: kubeconfigOf(access, user, { namespace }) });
const { cert, key } = certificates.valid;

it.for([
  ['a client certificate', { ...withCertificate({ cert, key }), namespace }, 'carol'],
  [
    "a kubeconfig's certificate",
    inKubeconfig({ 'client-certificate-data': btoa(cert), 'client-key-data': btoa(key) }),
    'carol',
  ],
  ['impersonation', inKubeconfig({ token: access.token, as: 'dave', 'as-groups': ['others', 'readers'] }), 'dave'],
])('has the rights of whom it signs in as by %s', async ([, connection, user]) => {
  const run = (input) => runTask(k8sTask, { ...connection, ...input }, mockContext());
  expect(await k8sTask.check(connection, mockContext())).toMatch(/^Signed in to Kubernetes v1\.\d+/);
  await expect.poll(async () => namesOf(await run(LIST))).toEqual(['flags']);
  for (const input of [
    { action: 'apply', manifest: configMap('more') },
    { action: 'delete', kind: 'ConfigMap', name: 'flags', ignoreNotFound: true },
    { action: 'wait', kind: 'Secret', name: 'none', for: 'exists' },
  ])
    await expect(run(input)).rejects.toMatchObject({
      ...{ code: 'PERMISSION_DENIED', retryable: false },
      message: expect.stringContaining(`User "${user}" cannot`),
    });
});

it.for([
  ['a wrong token', { ...access, token: 'wrong' }, 'AUTHENTICATION_FAILED'],
  ['an expired certificate', withCertificate(certificates.expired), 'AUTHENTICATION_FAILED'],
  [
    "a stranger's certificate",
    withCertificate(await (await createAuthority('Other')).issueClient()),
    'AUTHENTICATION_FAILED',
  ],
  ['no credentials', withCertificate({}), 'PERMISSION_DENIED'],
  ['no authority', { ...access, tls: {} }, 'BAD_CERTIFICATE'],
])('the check of a connector fails with %s', async ([, connection, code]) => {
  await expect(k8sTask.check(connection, mockContext())).rejects.toMatchObject({ code, retryable: false });
});
