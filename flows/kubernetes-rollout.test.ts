import { testFlow } from 'stepwell/testing';
import { expect, test } from 'vitest';

const flow = new URL('./kubernetes-rollout.ts', import.meta.url);
const object = { spec: { template: { spec: { containers: [{ name: 'web', image: 'web:1' }] } } } };

const rollOut = ({ takes = '2m', input = {}, ...more } = {}) =>
  testFlow(flow, {
    input: { cluster: 'live', deployment: 'web', image: 'web:2', ...input },
    connectors: { live: { type: 'K8S', input: { url: 'https://k8s.example.com', token: 'the token' } } },
    tasks: {
      K8S({ action }, step) {
        if (action === 'wait') step.takes(takes);
        return { object };
      },
    },
    ...more,
  });
const imagesSet = ({ tasks }) =>
  tasks.flatMap(({ input }) => input.patch?.spec.template.spec.containers[0].image ?? []);

test('it sets the image once somebody has agreed', async () => {
  const result = await rollOut({ input: { approver: 'release' }, messages: { by: 'ada' } });

  expect(result.output).toEqual({ from: 'web:1', to: 'web:2' });
  expect(imagesSet(result)).toEqual(['web:2']);
});

test.each([
  ['does not finish', { takes: '1h' }, 'ENDED_ERROR'],
  ['is cancelled', { cancelAfter: '1m' }, 'ENDED_CANCELLED'],
])('a rollout that %s is taken back', async (_, scenario, status) => {
  const result = await rollOut(scenario);

  expect(result.status).toBe(status);
  expect(imagesSet(result)).toEqual(['web:2', 'web:1']);
});

test.each([
  [{ input: { approver: 'release' }, messages: { reject: 'Not on a Friday' } }, /Not on a Friday/],
  [{ input: { container: 'api' } }, /web has no container named api/],
])('nothing is changed for %j', async (scenario, message) => {
  const result = await rollOut(scenario);

  expect(result.error.message).toMatch(message);
  expect(imagesSet(result)).toEqual([]);
});
