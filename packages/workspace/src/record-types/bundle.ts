import { ConflictError } from '@stepwell/model';
import { z } from 'zod';
import { assertHolds } from '../access/actor.ts';
import { defineRecordType } from '../records/record-type.ts';
import { removeRecords } from '../resource-files/apply.ts';

export const bundleType = defineRecordType({
  type: 'bundle',
  description: 'Records that are installed, upgraded and removed as a whole',
  spec: z.strictObject({
    release: z.string().max(100).default('').describe("The bundle's own version"),
    readOnly: z
      .boolean()
      .default(true)
      .describe('Whether its records are closed to edits. An upgrade overwrites edits'),
    origin: z
      .strictObject({
        type: z.enum(['shipped', 'folder', 'git']).describe('`shipped`: it came with Stepwell'),
        url: z.string().optional().describe('Of the Git repository'),
        ref: z.string().optional().describe('The branch or tag that was asked for'),
        folder: z.string().optional().describe('The folder that holds the bundle'),
        commit: z.string().optional().describe('The commit that was installed'),
      })
      .nullable()
      .default(null)
      .describe('Where it was installed from'),
  }),
  example: { release: '1.0.0' },
  async prepare({ actor }, { name, spec, previous, isNew }) {
    // Its records name it, so they would be left without a bundle, and open to edits.
    if (!isNew && previous?.name !== name) throw new ConflictError('A bundle cannot be renamed');
    if (!spec.readOnly && previous?.spec.readOnly !== false)
      assertHolds(actor, [{ type: 'bundle' }], `unlock the bundle "${name}"`);
    return undefined;
  },
  async beforeDelete(scope, { name }) {
    const [failure] = await removeRecords(scope, await scope.tables.records.list({ bundles: [name] }));
    if (failure) throw failure.error;
  },
});
