import { ConflictError } from '@stepwell/model';
import { asRetryOf, type CallScope, DEFERRED, requireExecution, retain, startFlow } from '@stepwell/workspace';
import { deploymentOf } from './node-run.ts';

/** Starts a deployment's flow as a retry of the one that failed, with that one's input, so its steps are reused. */
export async function resumeFlow(scope: CallScope) {
  const { operate, resumes } = (await deploymentOf(scope, scope.execution, 'walk')).spec.hidden.wishes;
  if (operate?.flow === undefined || resumes === undefined) throw new ConflictError('This deployment resumes no flow');
  const earlier = await requireExecution(scope, resumes, 'update');
  const { input } = await scope.tables.executions.values(earlier.id, ['input']);
  const lineage = { ...scope.step, parent: scope.execution, detached: false, options: {} };
  const { execution } = await startFlow(scope, { flow: operate.flow, input, lineage, adjust: asRetryOf(earlier) });
  await retain(scope, execution);
  return DEFERRED;
}
