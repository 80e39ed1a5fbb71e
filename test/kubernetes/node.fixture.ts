import { once } from 'node:events';
import { createServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { request } from './request.fixture.ts';

const NODE = 'stand-in';

/**
 * Plays the scheduler and the kubelet of one node, and runs nothing. A container's image says what becomes of it:
 * `absent` cannot be pulled, `exit:N` ends with that code, and any other is ready, or as an init container has ended.
 * A container's log is one line: its name, and the query that the API server asked with.
 */
export async function startNode(access, certificate) {
  const ask = (...args) => request(access, ...args);
  const server = createServer(certificate, ({ url }, response) => {
    const { pathname, search } = new URL(url, 'https://node');
    response.end(`log of ${pathname.split('/').at(-1)}${search}\n`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await ask('POST', '/api/v1/nodes', {
    metadata: { name: NODE },
    status: {
      addresses: [{ type: 'InternalIP', address: '127.0.0.1' }],
      daemonEndpoints: { kubeletEndpoint: { Port: server.address().port } },
    },
  });

  function tend({ metadata: { namespace, name, deletionTimestamp }, spec, status }) {
    const path = `/api/v1/namespaces/${namespace}/pods/${name}`;
    if (deletionTimestamp) return ask('DELETE', `${path}?gracePeriodSeconds=0`);
    if (!spec.nodeName) return ask('POST', `${path}/binding`, { metadata: { name }, target: { name: NODE } });
    if (!status.containerStatuses) return ask('PATCH', `${path}/status`, { status: statusOf(spec) });
  }
  function ignoreConflict(error) {
    if (error.status !== 409) throw error;
  }

  let isStopping = false;
  const tending = (async () => {
    for (; !isStopping; await sleep(150))
      for (const pod of (await ask('GET', '/api/v1/pods')).items) await tend(pod)?.catch(ignoreConflict);
  })();
  return {
    async stop() {
      isStopping = true;
      server.close().closeAllConnections();
      await tending;
    },
  };
}

function statusOf({ initContainers = [], containers }) {
  let isHeldUp = false;
  function start({ name, image, restartPolicy }, isEarly) {
    const mustEnd = isEarly && !restartPolicy;
    const state = isHeldUp ? { waiting: { reason: 'PodInitializing' } } : stateOf(image, mustEnd);
    if (isEarly && (state.waiting || state.terminated?.exitCode)) isHeldUp = true;
    return { name, image, imageID: '', restartCount: 0, ready: 'running' in state, state };
  }
  const initContainerStatuses = initContainers.map((container) => start(container, true));
  const containerStatuses = containers.map((container) => start(container, false));
  const ready = containerStatuses.every((container) => container.ready) ? 'True' : 'False';
  return {
    ...{ initContainerStatuses, containerStatuses },
    phase: phaseOf([...initContainerStatuses, ...containerStatuses].map(({ state }) => state)),
    conditions: [
      { type: 'PodScheduled', status: 'True' },
      { type: 'Ready', status: ready, lastTransitionTime: new Date().toISOString() },
    ],
  };
}

function stateOf(image, mustEnd) {
  if (image === 'absent') return { waiting: { reason: 'ImagePullBackOff' } };
  if (image.startsWith('exit:')) return { terminated: { exitCode: Number(image.slice('exit:'.length)) } };
  return mustEnd ? { terminated: { exitCode: 0 } } : { running: {} };
}

function phaseOf(states) {
  if (states.some(({ running }) => running)) return 'Running';
  if (states.some(({ terminated }) => terminated?.exitCode)) return 'Failed';
  return states.some(({ waiting }) => waiting) ? 'Pending' : 'Succeeded';
}
