import { type Fields, withoutSignatures } from '@stepwell/model';
import {
  type Call,
  type CallScope,
  DEFERRED,
  defineCall,
  insertReused,
  type Lineage,
  newExecution,
  requireRecord,
  resultFor,
} from '@stepwell/workspace';
import { z } from 'zod';
import { requestDeployment } from '../pipelines/request-deployment.ts';
import type { EnvironmentRecord } from '../state/environments.ts';
import { deployInput, operateInput } from './requests.ts';
import { startOperation } from './start.ts';

type Start<Request> = (
  scope: CallScope,
  environment: EnvironmentRecord,
  request: Request,
  lineage: Lineage,
) => Promise<unknown>;

function childCall<Request extends Fields>(verb: string, schema: z.ZodType<Request>, start: Start<Request>): Call {
  return defineCall({
    args: z.object({ environment: z.string(), request: schema, stack: z.string().optional() }),
    mode: 'write',
    identity: ({ environment, request, stack }) => ({
      label: `${verb} ${environment}`,
      what: [verb, environment],
      input: request,
      child: { stack },
    }),
    async run(scope, { environment, request, stack }) {
      const record: EnvironmentRecord = await requireRecord(scope, 'environment', environment, 'use');
      const earlier = scope.earlier?.plan === 'reuse' ? await earlierSuccess(scope, scope.earlier.id) : undefined;
      if (earlier) return earlier;
      const lineage = { ...scope.step, parent: scope.execution, detached: false, options: { stack } };
      await start(scope, record, withoutSignatures(request), lineage);
      return DEFERRED;
    },
  });
}

/** In a retry of the calling flow, a deployment that succeeded is not made again. Its execution is copied, as any child's is. */
async function earlierSuccess(scope: CallScope, id: string) {
  const earlier = await scope.tables.executions.head(id);
  if (earlier?.status !== 'ENDED_SUCCESS') return undefined;
  const lineage = { ...scope.step, parent: scope.execution, detached: false, options: {} };
  const copy = await insertReused(
    scope,
    { ...(await newExecution(scope, lineage)), type: 'FLOW', name: earlier.name },
    id,
  );
  return copy && resultFor(scope, copy);
}

/** What `self.deploy` and `self.operate` ask. */
export const deploymentCalls: Record<string, Call> = {
  'deployment.deploy': childCall('deploy', deployInput, requestDeployment),
  'deployment.operate': childCall('operate', operateInput, startOperation),
};
