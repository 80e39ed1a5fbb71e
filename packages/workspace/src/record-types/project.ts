import { ConflictError, DEFAULT_PROJECT } from '@stepwell/model';
import { z } from 'zod';
import { assertAllowed, assertHolds } from '../access/actor.ts';
import { onFailureSchema } from '../flows/run-options.ts';
import { defineRecordType } from '../records/record-type.ts';

export const projectType = defineRecordType({
  type: 'project',
  description: 'A group of records that permissions can name',
  spec: z.strictObject({
    onFailure: onFailureSchema.describe(
      'A flow to start when one of its flows ends in error, and no parent hears of it',
    ),
  }),
  example: {},
  references: ({ onFailure }) => (onFailure ? [{ type: 'flow', name: onFailure }] : []),
  async prepare({ actor }, { name, spec, previous, isNew }) {
    // That flow runs with the roles of any flow that fails, which is as much as being able to edit them all.
    if (spec.onFailure && (isNew || spec.onFailure !== previous?.spec.onFailure)) {
      assertHolds(
        actor,
        [{ project: name, type: 'flow', operation: 'update' }],
        `name the flow for failures in "${name}"`,
      );
    }
    if (isNew || previous?.name === name) return undefined;
    if (previous?.name === DEFAULT_PROJECT) throw new ConflictError('The default project cannot be renamed');
    assertAllowed(actor, 'create', { type: 'project', project: name });
    return undefined;
  },
  async beforeDelete(_, { name }) {
    if (name === DEFAULT_PROJECT) throw new ConflictError('The default project cannot be deleted');
  },
});
