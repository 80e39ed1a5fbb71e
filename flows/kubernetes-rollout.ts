/** Rolls a Deployment out to a new image, and puts the old one back if that fails or is cancelled. */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({
  cluster: z.string().describe('The K8S connector'),
  namespace: z.string().default('default').describe('Where the Deployment is'),
  deployment: z.string().describe("The Deployment's name"),
  container: z.string().optional().describe('The container to change. Default: the first'),
  image: z.string().describe('The new image, with its tag'),
  approver: z.string().optional().describe('A user or role to ask first'),
});

export default async function ({ self, input }: Context<typeof inputSchema>) {
  const { cluster, namespace, deployment, image, approver } = input;
  const target = { connector: cluster, namespace, kind: 'Deployment', name: deployment };
  if (approver) await self.message({ subject: `Roll ${deployment} out to ${image}?`, to: approver, timeout: '1d' });

  return self.lock(`rollout ${cluster}/${namespace}/${deployment}`, async () => {
    const { object } = await self.task('K8S', { ...target, action: 'get' });
    const containers: { name: string; image: string }[] = object.spec.template.spec.containers;
    const before = containers.find(({ name }) => name === (input.container ?? name));
    if (!before) return self.fail(`${deployment} has no container named ${input.container}`);

    // A strategic merge finds the container by its name, so it is safe to repeat.
    const setImage = (to: string) =>
      self.task(
        'K8S',
        {
          ...target,
          action: 'patch',
          patch: { spec: { template: { spec: { containers: [{ name: before.name, image: to }] } } } },
        },
        { name: `Set ${to}`, retry: { tries: 3 } },
      );

    let isRolledOut = false;
    try {
      await setImage(image);
      await self.task('K8S', { ...target, action: 'wait', for: 'rollout' }, { name: 'Rollout', timeout: '10m' });
      isRolledOut = true;
    } finally {
      // Unlike `catch`, this also runs on a cancel.
      if (!isRolledOut) await setImage(before.image);
    }
    return { from: before.image, to: image };
  });
}
