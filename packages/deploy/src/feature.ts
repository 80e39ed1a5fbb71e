import type { Feature } from '@stepwell/workspace';
import { deploymentCalls } from './deployments/calls.ts';
import { environmentType, environmentTypeType } from './records/environment-types.ts';
import { activeResourceType, deltaType, deploymentType, setType } from './records/history-types.ts';
import { moduleType, providerType, resourceTypeType, ruleType } from './records/module-types.ts';
import { aroundTask } from './walk/around-task.ts';
import { walkCalls } from './walk/calls.ts';
import { beforeFlowEnds } from './walk/capture.ts';
import { onEnded, refuseRetry } from './walk/endings.ts';
import { secretValues } from './walk/references.ts';

export function deployFeature(): Feature {
  return {
    recordTypes: [
      environmentTypeType,
      environmentType,
      resourceTypeType,
      providerType,
      moduleType,
      ruleType,
      deltaType,
      setType,
      deploymentType,
      activeResourceType,
    ],
    calls: { ...walkCalls, ...deploymentCalls },
    aroundTask,
    beforeFlowEnds,
    secretValues,
    onAccepted: refuseRetry,
    onEnded,
  };
}
