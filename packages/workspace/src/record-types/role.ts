import { isDeepStrictEqual } from 'node:util';
import { InvalidInputError, OPERATIONS, type Permission, PermissionDeniedError, suggestion } from '@stepwell/model';
import { z } from 'zod';
import { ADMINISTRATOR, assertHolds } from '../access/actor.ts';
import { nameSchema } from '../records/names.ts';
import { presentChanged } from '../records/read.ts';
import { defineAction, defineRecordType, type OpenRecord } from '../records/record-type.ts';
import { saveRecord } from '../records/write.ts';
import type { Scope } from '../scope.ts';

const lowerCase = (value: unknown) => (typeof value === 'string' ? value.toLowerCase() : value);

const permissionSchema = z.strictObject({
  project: nameSchema.nullish().describe('Where it holds. Left out: in all projects'),
  type: z
    .string()
    .min(1)
    .nullish()
    .describe('A record type, `execution`, `audit`, `maintenance`, or a restricted task type such as `SCRIPT`'),
  operation: z
    .preprocess(lowerCase, z.enum(OPERATIONS).nullish())
    .optional()
    .describe('What it allows. Left out: all of these'),
});

export const roleType = defineRecordType({
  type: 'role',
  description: 'A set of permissions that identities can hold',
  spec: z.strictObject({
    permissions: z.array(permissionSchema).max(1000).default([]).describe('A part that is left out means any'),
  }),
  example: { permissions: [{ type: 'flow', operation: 'read' }] },
  references: ({ permissions }) =>
    permissions.flatMap(({ project }) => (project ? [{ type: 'project', name: project }] : [])),

  async prepare(scope, { name, spec, previous, isNew }) {
    if (!isNew && previous?.name === ADMINISTRATOR) throw unchangeable();
    const permissions = spec.permissions.map((permission) => tidy(scope, permission));
    const had = isNew ? [] : (previous?.spec.permissions ?? []);
    const added = permissions.filter((permission) => !had.some((old) => isDeepStrictEqual(old, permission)));
    assertHolds(scope.actor, added, `add a permission to the role "${name}"`);
    return { spec: { permissions } };
  },
  async beforeDelete(_, { name }) {
    if (name === ADMINISTRATOR) throw unchangeable();
  },

  actions: {
    'add-permission': defineAction({
      description: 'Adds a permission, which the caller must hold',
      input: permissionSchema,
      operation: 'update',
      mode: 'write',
      async run(scope, role: OpenRecord<{ permissions: unknown[] }>, given) {
        const type = scope.workspace.recordType('role');
        const permission = tidy(scope, given);
        const permissions = [...role.spec.permissions.filter((old) => !isDeepStrictEqual(old, permission)), permission];
        const { record } = await saveRecord(scope, type, {
          mode: 'update',
          selector: role.id,
          fields: { permissions },
        });
        return presentChanged(scope, type, record);
      },
    }),
  },
});

/** Drops the parts that are null, and refuses a type that does not exist, which would allow nothing in silence. */
function tidy(
  { workspace }: Scope,
  { project, type: given, operation }: z.output<typeof permissionSchema>,
): Permission {
  const known = workspace.permissionTypes;
  const type = given && known.find((candidate) => candidate.toLowerCase() === given.toLowerCase());
  if (given && !type) {
    throw new InvalidInputError(
      `There is no type "${given}"${suggestion(given, known)}. There are: ${known.join(', ')}`,
    );
  }
  return { ...(project && { project }), ...(type && { type }), ...(operation && { operation }) };
}

function unchangeable(): PermissionDeniedError {
  return new PermissionDeniedError(
    `The role "${ADMINISTRATOR}" cannot be changed or deleted, so that nobody is locked out`,
  );
}
