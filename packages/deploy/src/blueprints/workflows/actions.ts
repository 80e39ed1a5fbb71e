import { ConflictError } from '@stepwell/model';
import { type Action, assertAllowed, defineAction, NO_INPUT, type Scope } from '@stepwell/workspace';
import { z } from 'zod';
import { present } from '../../deployments/environment-actions.ts';
import { deployInput, operateInput, resumeInput } from '../../deployments/requests.ts';
import { headSetOf } from '../../deployments/source.ts';
import { startDeployment, startOperation } from '../../deployments/start.ts';
import { fieldsSchema } from '../../manifest/manifest-schema.ts';
import { withinTotalTime } from '../../readers/time-limit.ts';
import type { EnvironmentRecord } from '../../state/environments.ts';
import { lockEnvironment } from '../../state/resources.ts';
import { loadSet } from '../../state/sets.ts';
import type { Details } from '../details.ts';
import { Findings } from '../language/written.ts';
import { orderOf } from './built-in.ts';
import { parametersOf, workflowOf } from './parameters.ts';

const workflowInput = z.strictObject({
  workflow: z.string().max(255).describe('Such as `install`, `heal` or `scale`. The action `workflows` lists them'),
  parameters: fieldsSchema.default({}).describe('By name. One that is left out takes its default'),
  allowCustomParameters: z.boolean().default(false).describe('Passes on parameters that the workflow does not declare'),
  ...resumeInput.shape,
});

async function detailsOf(scope: Scope, environment: EnvironmentRecord): Promise<Details | undefined> {
  const { format, graph } = await loadSet(scope, await headSetOf(scope, environment));
  return format === 'blueprint' ? (graph.details as Details) : undefined;
}

/** Further actions of an environment. */
export const workflowActions: Record<string, Action<EnvironmentRecord>> = {
  workflows: defineAction({
    description: 'Lists the workflows of its blueprint, with their parameters',
    input: NO_INPUT,
    operation: 'read',
    mode: 'read',
    async run(scope, environment: EnvironmentRecord) {
      assertAllowed(scope.actor, 'read', { type: 'set', project: environment.project });
      const { workflows = {} } = (await detailsOf(scope, environment)) ?? {};
      return { items: Object.entries(workflows).map(([name, { at: _, ...workflow }]) => ({ name, ...workflow })) };
    },
  }),
  workflow: defineAction({
    description: 'Starts a workflow of its blueprint, and gives the deployment that carries it out',
    input: workflowInput,
    operation: 'use',
    mode: 'write',
    async run(scope, environment: EnvironmentRecord, { workflow: name, whenBusy, comment, ...asked }) {
      // Before the blueprint is read, so that each of two scalings builds on the other.
      await lockEnvironment(scope, environment.name);
      const details = await detailsOf(scope, environment);
      if (!details)
        throw new ConflictError(`The environment "${environment.name}" has no blueprint. Deploy one to it first`);
      const [workflow, findings] = [workflowOf(name, details), new Findings()];
      const call = { given: asked.parameters, allowsOthers: asked.allowCustomParameters };
      const parameters = withinTotalTime(workflow.at.file, () => parametersOf(workflow, details, call, findings));
      findings.assertNone(`The parameters of ${name} are not valid`);

      const order = orderOf(name, workflow, parameters, details);
      const start = { whenBusy, comment: comment || `workflow ${name}` };
      const deployment =
        'deploy' in order
          ? await startDeployment(scope, environment, deployInput.parse({ ...order.deploy, ...start }))
          : await startOperation(scope, environment, {
              ...operateInput.parse({ ...order.operate, ...start }),
              flowInput: order.flowInput,
            });
      return present(scope, deployment);
    },
  }),
};
