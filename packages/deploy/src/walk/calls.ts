import { type Call, defineCall } from '@stepwell/workspace';
import { z } from 'zod';
import { endJob } from '../state/jobs.ts';
import { begin, finish } from './begin.ts';
import { next, startOperationFlow } from './next.ts';
import { deploymentOf } from './node-run.ts';
import { resumeFlow } from './resume-flow.ts';
import { startNode } from './start-node.ts';

const none = z.object({});
const job = z.int().min(0).max(1e9);
const failure = z.object({ name: z.string(), message: z.string(), code: z.string().optional() });

/** What the flows in `flows/` ask. No other execution gets an answer. */
export const walkCalls: Record<string, Call> = {
  'deployment.begin': defineCall({ args: none, mode: 'slow', run: begin }),
  'deployment.node': defineCall({
    args: z.object({ job }),
    mode: 'write',
    run: (scope, args) => startNode(scope, args.job),
  }),
  'deployment.refused': defineCall({
    args: z.object({ job, message: z.string() }),
    mode: 'write',
    async run(scope, args) {
      const { id } = await deploymentOf(scope, scope.execution, 'walk');
      await endJob(scope, id, args.job, 'ENDED_ERROR', args.message);
    },
  }),
  'deployment.resume': defineCall({ args: none, mode: 'write', run: resumeFlow }),
  'deployment.finish': defineCall({ args: none, mode: 'write', run: finish }),
  'deployment.next': defineCall({
    args: z.object({ failure: failure.optional() }),
    mode: 'write',
    run: (scope, args) => next(scope, args.failure),
  }),
  'deployment.flow': defineCall({ args: none, mode: 'write', run: startOperationFlow }),
};
