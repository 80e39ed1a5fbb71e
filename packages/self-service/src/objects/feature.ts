import { ConflictError } from '@stepwell/model';
import type { Feature } from '@stepwell/workspace';
import { endHook } from './end-hook.ts';
import { objectType } from './object-type.ts';
import { TRIGGER } from './start-hook.ts';
import { templateType } from './template-type.ts';

export const objectsFeature: Feature = {
  recordTypes: [templateType, objectType],
  onEnded: endHook,
  /** A plain retry of a hook would run beside the object's next one, and the object would not hear of it. */
  async onAccepted({ tables }, { details, triggerType }) {
    if (!details.retry || triggerType === TRIGGER) return;
    const earlier = await tables.executions.head(details.retry.of);
    if (earlier?.triggerType !== TRIGGER) return;
    throw new ConflictError(`This execution is part of a hook. Retry its object, ${earlier.triggerId}, instead`);
  },
};
