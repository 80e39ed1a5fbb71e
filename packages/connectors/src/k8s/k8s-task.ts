import { assertValueLimits, defineTask, parseInput } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { HttpClient } from '../http/http-client.ts';
import { proxyEndpoints } from '../http/proxy-choice.ts';
import { ROUTE_PINNED_FIELDS, ROUTE_SECRET_FIELDS } from '../http/schemas.ts';
import { endpointOf } from '../http/urls.ts';
import { resolveAccess } from './access.ts';
import { KubeApi } from './api.ts';
import { apply, patch, remove } from './change.ts';
import { runJob } from './job.ts';
import { logs } from './logs.ts';
import { get, list } from './read.ts';
import {
  type Action,
  type InputOf,
  type K8sInput,
  type K8sOutput,
  k8sConnection,
  k8sInput,
  k8sOutput,
} from './schemas.ts';
import { wait } from './wait.ts';

type Handler<Input> = (api: KubeApi, input: Input) => Promise<Partial<K8sOutput>>;

const HANDLERS: { [Name in Action]: Handler<InputOf<Name>> } = {
  get,
  list,
  apply,
  patch,
  delete: remove,
  wait,
  logs,
  runJob,
};

export function createK8sTask(http = new HttpClient()) {
  return defineTask({
    type: 'K8S',
    description: 'Reads, changes and waits for objects in a Kubernetes cluster, and runs Jobs',
    input: k8sInput,
    output: k8sOutput,
    secretFields: ['kubeconfig', 'token', ...ROUTE_SECRET_FIELDS],
    pinnedFields: ['kubeconfig', 'context', 'url', ...ROUTE_PINNED_FIELDS],
    defaultTimeout: '15m',
    examples: [
      {
        title: "List an application's pods",
        input: { action: 'list', kind: 'Pod', namespace: 'shop', labelSelector: 'app=web' },
      },
      {
        title: 'Apply an object',
        input: {
          action: 'apply',
          manifest: { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'flags' }, data: { beta: 'on' } },
        },
      },
      {
        title: 'Change an image',
        input: {
          action: 'patch',
          kind: 'Deployment',
          name: 'web',
          patch: { spec: { template: { spec: { containers: [{ name: 'web', image: 'shop/web:2.4' }] } } } },
        },
      },
      { title: 'Wait for a rollout', input: { action: 'wait', kind: 'Deployment', name: 'web', for: 'rollout' } },
      {
        title: 'Wait for a custom resource',
        input: {
          action: 'wait',
          apiVersion: 'cert-manager.io/v1',
          kind: 'Certificate',
          name: 'shop',
          for: { condition: 'Ready' },
        },
      },
      {
        title: 'Run a Job to its end',
        input: {
          action: 'runJob',
          manifest: {
            apiVersion: 'batch/v1',
            kind: 'Job',
            metadata: { name: 'migrate' },
            spec: {
              backoffLimit: 0,
              template: {
                spec: { restartPolicy: 'Never', containers: [{ name: 'migrate', image: 'shop/migrate:2.4' }] },
              },
            },
          },
        },
      },
    ],
    endpoints(input) {
      const { server, proxy } = resolveAccess(input);
      return [endpointOf(server), ...proxyEndpoints(proxy)];
    },
    // A patch may add to a list twice, and a delete may hit an object that was made since.
    isRepeatable: ({ action, dryRun }) => dryRun === true || (action !== 'patch' && action !== 'delete'),

    async run(input, context) {
      const handle = HANDLERS[input.action] as Handler<K8sInput>;
      const output = {
        object: null,
        items: [],
        logs: '',
        ...(await handle(new KubeApi(http, resolveAccess(input), context), input)),
      };
      assertValueLimits(output, 'The result');
      return output;
    },

    async check(stored, context) {
      const access = resolveAccess(parseInput(k8sConnection, pickFields(stored, k8sConnection.shape), 'K8S connector'));
      const api = new KubeApi(http, access, context);
      const { gitVersion } = await api.json<{ gitVersion?: string }>('/version');
      // Anyone may read the version, but only those who are signed in may read this.
      await api.json('/apis/apiextensions.k8s.io/v1');
      return `Signed in to Kubernetes ${gitVersion} at ${access.server.origin}`;
    },
  });
}
