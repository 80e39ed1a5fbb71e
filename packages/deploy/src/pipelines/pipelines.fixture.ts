import { vi } from 'vitest';
import { stringify } from 'yaml';
import { openWithBundles } from '../bundles.fixture.ts';

export const step = (action, given, more) => ({ uses: `actions/stepwell/${action}`, with: given, ...more });

export const manifestOf = (color) => ({ manifest: { workloads: { web: { outputs: { COLOR: color } } } } });

/** The platform with `shop/development` and `shop/production`, each of the type of its name. */
export async function openPipelines(...bundles) {
  const platform = await openWithBundles('pipelines', ...bundles);
  await platform.save('environment_type', 'production');
  for (const type of ['development', 'production']) await platform.save('environment', `shop/${type}`, { type });
  return {
    ...platform,
    /** `definition` is YAML, or its fields but the name. */
    pipeline: (name, definition, fields = {}) =>
      platform.save('pipeline', name, {
        definition: typeof definition === 'string' ? definition : stringify({ name, ...definition }),
        ...{ project: 'shop', ...fields },
      }),
    /** Waits for the one message that is open. */
    question: () =>
      vi.waitUntil(async () => (await platform.list('message', { status: 'OPEN' }))[0], {
        timeout: 45_000,
        interval: 10,
      }),
    /** The workloads of what an environment has. Undefined before its first deployment. */
    async workloads(environment) {
      const [last] = await platform.list('deployment', {
        environment: `shop/${environment}`,
        status: 'ENDED_SUCCESS',
        sort: '-createdAt',
      });
      return last && (await platform.get('set', last.set)).manifest.workloads;
    },
  };
}
