import { randomUUID } from 'node:crypto';
import { mergeDeeply } from '@stepwell/model';
import { answer, answerJson, serve } from '../http/servers.fixture.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { createK8sTask } from './k8s-task.ts';

const k8sTask = createK8sTask();

const GROUPS = {
  '/api/v1': ['Pod', 'ConfigMap', 'Namespace', 'Secret', 'Service'],
  '/apis/apps/v1': ['Deployment', 'StatefulSet', 'DaemonSet'],
  '/apis/batch/v1': ['Job'],
  '/apis/apiextensions.k8s.io/v1': [],
};
const SHORT_NAMES = { Pod: ['po'], Deployment: ['deploy'] };
const PAGE_SIZE = 2;

export const refusal = (code, message, headers = {}) => answerJson({ kind: 'Status', code, message }, code, headers);

/**
 * An API server for the built-in kinds, in memory and with no controllers: a test writes status into `objects`, which
 * is keyed by path. `intercept` may give a handler that answers a request in its place.
 */
export async function serveCluster(tls = undefined) {
  const objects = new Map();
  const logs = new Map();

  function discover(kinds) {
    const resources = kinds.flatMap((kind) => {
      const resource = {
        name: `${kind.toLowerCase()}s`,
        kind,
        namespaced: kind !== 'Namespace',
        shortNames: SHORT_NAMES[kind],
      };
      return [{ ...resource, name: `${resource.name}/status` }, resource];
    });
    return answerJson({ resources });
  }

  function list(path, query) {
    const labels =
      query
        .get('labelSelector')
        ?.split(',')
        .map((pair) => pair.split(/(!?=)/)) ?? [];
    const folderOf = (key) => key.replace(/\/[^/]+$/, '');
    const all = [...objects]
      .filter(([key]) => [folderOf(key), folderOf(key).replace(/\/namespaces\/[^/]+/, '')].includes(path))
      .map(([, { apiVersion: _version, kind: _kind, ...item }]) => item)
      .filter((item) =>
        labels.every(([name, sign, value]) => (item.metadata.labels?.[name] === value) === (sign === '=')),
      );
    const start = Number(query.get('continue'));
    const end = start + Math.min(PAGE_SIZE, Number(query.get('limit')));
    return answerJson({ items: all.slice(start, end), metadata: { continue: end < all.length ? `${end}` : '' } });
  }

  function store(path, { stringData, ...object }) {
    for (const [key, text] of Object.entries(stringData ?? {}))
      object.data = { ...object.data, [key]: Buffer.from(text).toString('base64') };
    const made = { metadata: { uid: randomUUID(), generation: 1, managedFields: [] } };
    objects.set(path, mergeDeeply(objects.get(path) ?? made, object));
    return answerJson(objects.get(path));
  }

  function route({ method, url, headers, body }) {
    const { pathname: path, searchParams: query } = new URL(url, 'http://cluster');
    const found = objects.get(path);
    if (path === '/version') return answerJson({ gitVersion: 'v1.33.0' });
    if (GROUPS[path]) return discover(GROUPS[path]);
    if (logs.has(path)) return answer(200, { 'content-type': 'text/plain' }, logs.get(path));
    if (query.has('limit')) return list(path, query);
    if (method === 'POST') {
      const object = JSON.parse(body);
      const target = `${path}/${object.metadata.name}`;
      return objects.has(target) ? refusal(409, 'already exists') : store(target, object);
    }
    if (method === 'PATCH' && (found || headers['content-type'].includes('apply')))
      return store(path, JSON.parse(body));
    if (!found) return refusal(404, `"${path.split('/').at(-1)}" not found`);
    if (method === 'DELETE' && !found.metadata.finalizers) {
      objects.delete(path);
      return answerJson({ kind: 'Status', metadata: {}, details: { uid: found.metadata.uid } });
    }
    return answerJson(found);
  }

  const server = await serve(
    (request, response) => (cluster.intercept(request) || route(request))(request, response),
    tls,
  );
  const cluster = {
    ...server,
    objects,
    logs,
    intercept: (_request) => undefined,
    /** Makes an object, or lays fields over it. */
    put: (path, object = {}) => void store(path, mergeDeeply({ metadata: { name: path.split('/').at(-1) } }, object)),
    run: (input, context = mockContext()) => runTask(k8sTask, { url: server.url, token: 'secret', ...input }, context),
    sent: (method) => server.requests.filter((request) => request.method === method),
  };
  return cluster;
}
