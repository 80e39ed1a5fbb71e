import { ConflictError, durationSchema, parseDuration } from '@stepwell/model';
import {
  type Action,
  assertAllowed,
  assertNotNeeded,
  audit,
  defineAction,
  judgeDelete,
  NO_INPUT,
  presentChanged,
  type Scope,
  saveRecord,
} from '@stepwell/workspace';
import { z } from 'zod';
import { advance, remove } from './advance.ts';
import { secretValuesOf } from './object-secrets.ts';
import { iso, type OrderedObject, type Progress, progressOf, statusOf } from './object-spec.ts';
import { assertMayOrder } from './ordering.ts';
import { loadTemplate } from './template-spec.ts';

export const objectActions: Record<string, Action<OrderedObject>> = {
  retry: defineAction({
    description: 'Runs the hook that failed again, without the steps that had succeeded',
    input: z.strictObject({ fromStart: z.boolean().default(false).describe('Runs all its steps again') }),
    operation: 'update',
    mode: 'write',
    async run(scope, object: OrderedObject, { fromStart }) {
      const { failure, running } = progressOf(object);
      if (!failure) throw new ConflictError(`No hook of "${object.name}" has failed: it is ${statusOf(object)}`);
      if (failure.hook !== 'onDelete') await assertMayDirect(scope, object);
      const resume = fromStart || running ? null : failure.executionId;
      return proceed(scope, object, 'retry', { failure: null, resume, wanted: failure.isRepair ? 'repair' : null });
    },
  }),
  observe: defineAction({
    description: 'Looks for drift now',
    input: NO_INPUT,
    operation: 'update',
    mode: 'write',
    async run(scope, object: OrderedObject) {
      if ((await loadTemplate(scope, object.spec.template)).spec.observe === null)
        throw new ConflictError(`The template "${object.spec.template}" has no observe hook`);
      assertIsMade(object);
      return proceed(scope, object, 'observe', { wanted: progressOf(object).wanted ?? 'observe' });
    },
  }),
  repair: defineAction({
    description: 'Makes it as it was ordered again: by onCreate if it is missing, otherwise by onUpdate',
    input: NO_INPUT,
    operation: 'update',
    mode: 'write',
    async run(scope, object: OrderedObject) {
      assertIsMade(object);
      await assertMayDirect(scope, object);
      const { onUpdate } = (await loadTemplate(scope, object.spec.template)).spec;
      if (onUpdate === null && !progressOf(object).drift)
        throw new ConflictError(`"${object.name}" has no drift, and its template has no onUpdate`);
      return proceed(scope, object, 'repair', { wanted: 'repair' });
    },
  }),
  extend: defineAction({
    description: "Puts its expiry off, as far as the template's maxLifetime allows",
    input: z.strictObject({ by: durationSchema().describe('How much longer it lasts, such as 3d') }),
    operation: 'update',
    mode: 'write',
    async run(scope, { id, name, spec }: OrderedObject, { by }) {
      if (!spec.expiresAt) throw new ConflictError(`The object "${name}" does not expire`);
      const fields = { expiresAt: iso(Math.max(Date.parse(spec.expiresAt), Date.now()) + parseDuration(by)) };
      const type = scope.workspace.recordType('object');
      return presentChanged(
        scope,
        type,
        (await saveRecord(scope, type, { mode: 'update', selector: id, fields })).record,
      );
    },
  }),
  reveal: defineAction({
    description: 'Gives the values of its secrets. It is audited',
    input: NO_INPUT,
    operation: 'reveal',
    mode: 'write',
    givesCredentials: true,
    async run(scope, object: OrderedObject) {
      await audit(scope, 'reveal', object);
      return { values: await secretValuesOf(scope, object) };
    },
  }),
  abandon: defineAction({
    description: 'Deletes the record without onDelete, and leaves what was made. It takes `update` on the template',
    input: NO_INPUT,
    operation: 'delete',
    mode: 'write',
    async run(scope, object: OrderedObject) {
      // Not for its owner, who would free their quota and keep the thing.
      assertAllowed(scope.actor, 'update', await loadTemplate(scope, object.spec.template));
      const { running } = progressOf(object);
      if (running)
        throw new ConflictError(`Its ${running.hook} is running. Cancel execution ${running.executionId} first`);
      await assertNotNeeded(scope, object, 'abandoned');
      await judgeDelete(scope, scope.workspace.recordType('object'), object, {});
      await audit(scope, 'abandon', object);
      await remove(scope, object);
    },
  }),
};

async function assertMayDirect(scope: Scope, object: OrderedObject): Promise<void> {
  assertMayOrder(scope.actor, await loadTemplate(scope, object.spec.template));
}

function assertIsMade(object: OrderedObject): void {
  const { applied, deletion, failure } = progressOf(object);
  if (applied === null || deletion || (failure && !failure.isRepair))
    throw new ConflictError(
      `The object "${object.name}" is ${statusOf(object)}, and only one that has been made can be observed or repaired`,
    );
}

async function proceed(scope: Scope, object: OrderedObject, deed: string, changes: Partial<Progress>) {
  await audit(scope, deed, object);
  const advanced = await advance(scope, object.id, changes);
  return presentChanged(scope, scope.workspace.recordType('object'), advanced ?? { ...object, deletedAt: Date.now() });
}
