import type { DeploymentResult, Fields } from '@stepwell/model';
import { Execution } from '../execution.ts';
import { standInFor } from '../scenario.ts';
import { failed } from '../tasks.ts';
import { type Call, DEFERRED } from './call.ts';

const standInCall: Call = {
  async run({ environment, request }: { environment: string; request: Fields }, { world, flow, step }) {
    const standIn = standInFor(world.scenario.deployments, 'deployments', environment);
    const name = `deploy ${environment}`;
    const origin = { ...step, parent: flow, detached: false, input: request, name, type: 'FLOW' } as const;
    const child = new Execution(origin, world.clock);
    world.add(child);
    child.whenEnded((value) => flow.run.settle(step.position, { value }));

    const played = await world.play(standIn, request);
    const summary = { create: 0, update: 0, replace: 0, destroy: 0, operate: 0, none: 0 };
    const outputs = ('error' in played ? undefined : (played.value as Fields | undefined)) ?? {};
    const output: DeploymentResult = { id: step.id, name: `${environment}/1`, set: null, summary, outputs };
    const end = () => child.end('error' in played ? failed(played.error) : { status: 'ENDED_SUCCESS', output });
    child.whenEnded(world.clock.after(played.milliseconds, end));
    return DEFERRED;
  },
};

export const deploymentCalls = { 'deployment.deploy': standInCall, 'deployment.operate': standInCall };
