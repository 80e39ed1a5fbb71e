import { ConflictError, DEFAULT_PROJECT } from '@stepwell/model';
import { z } from 'zod';
import { assertAllowed } from '../access/actor.ts';
import { defineRecordType } from '../records/record-type.ts';

export const projectType = defineRecordType({
  type: 'project',
  description: 'A group of records that permissions can name',
  spec: z.strictObject({}),
  example: {},
  async prepare({ actor }, { name, previous, isNew }) {
    if (isNew || previous?.name === name) return undefined;
    if (previous?.name === DEFAULT_PROJECT) throw new ConflictError('The default project cannot be renamed');
    assertAllowed(actor, 'create', { type: 'project', project: name });
    return undefined;
  },
  async beforeDelete(_, { name }) {
    if (name === DEFAULT_PROJECT) throw new ConflictError('The default project cannot be deleted');
  },
});
