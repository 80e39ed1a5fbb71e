import { randomBytes } from 'node:crypto';
import { OPERATIONS } from '@stepwell/model';
import { z } from 'zod';
import { Rights, type Target } from '../access/rights.ts';
import {
  addRoleInput,
  assignmentsOf,
  permissionsOf,
  removeRoleInput,
  rolesOfIdentity,
  roleToGrant,
  roleToTake,
} from '../access/roles.ts';
import type { Scope } from '../scope.ts';
import { openRecord, presentChanged, presentRecord, visibilityFor } from './read.ts';
import { type Action, defineAction, type OpenRecord, type RecordType } from './record-type.ts';
import { type SaveRequest, saveRecord } from './write.ts';

type Actions = Record<string, Action<OpenRecord>>;

export const NO_INPUT = z.strictObject({});

/** The actions that follow from a type's declaration. */
export function standardActions(type: RecordType): Actions {
  const save = async (scope: Scope, request: SaveRequest) =>
    presentRecord(scope, type, (await saveRecord(scope, type, request)).record);
  if (type.isWrittenByServer) return { access: accessAction() };
  return {
    clone: defineAction({
      description:
        "Copies the record, with any other fields of the input changed. It also takes `create` in the copy's project",
      input: z.looseObject({
        name: z.string().optional().describe("Of the copy. Default: the original's, with a random ending"),
      }),
      operation: 'read',
      mode: 'write',
      run(scope, origin: OpenRecord, changes) {
        const name = changes.name ?? `${origin.name}-${randomBytes(3).toString('hex')}`;
        return save(scope, { mode: 'create', fields: { ...changes, name }, origin });
      },
    }),
    restore: defineAction({
      description: 'Takes the record out of the trash. It also takes `create` in its project',
      input: z.strictObject({ name: z.string().optional().describe('A new one, if its own has been taken meanwhile') }),
      operation: 'read',
      mode: 'write',
      onTrash: true,
      run: (scope, origin: OpenRecord, fields) => save(scope, { mode: 'create', fields, origin }),
    }),
    access: accessAction(),
    ...(type.keepsVersions && versionActions(type)),
    ...(type.identity && identityActions(type)),
  };
}

export function accessAction<Subject extends Target>(): Action<Subject> {
  return defineAction({
    description: 'Lists the roles that reach it, and what each may do',
    input: NO_INPUT,
    operation: 'read',
    mode: 'read',
    async run({ actor, tables }, subject: Subject) {
      const roles = await tables.records.list({ type: 'role', visibility: visibilityFor(actor, 'role') });
      const items = roles.map((role) => {
        const rights = new Rights(permissionsOf(role));
        return { role: role.name, operations: OPERATIONS.filter((operation) => rights.allows(operation, subject)) };
      });
      return { items: items.filter(({ operations }) => operations.length > 0) };
    },
  });
}

function versionActions(type: RecordType): Actions {
  return {
    versions: defineAction({
      description: 'Lists its versions, newest first',
      input: z.strictObject({
        limit: z.coerce.number().int().min(1).max(100).default(20).describe('How many at most'),
        after: z.coerce
          .number()
          .int()
          .min(1)
          .max(2 ** 31 - 1)
          .optional()
          .describe('The `next` of an earlier reply, for older ones'),
      }),
      operation: 'read',
      mode: 'read',
      async run(scope, record: OpenRecord, { limit, after }) {
        const rows = await scope.tables.records.versions(record.id, { before: after, limit: limit + 1 });
        const items = rows.slice(0, limit).map((row) => presentRecord(scope, type, openRecord(scope, row)));
        return { items, next: rows.length > limit ? String(items.at(-1)?.version) : null };
      },
    }),
  };
}

function identityActions(type: RecordType): Actions {
  async function setRoles(scope: Scope, identity: OpenRecord, roles: unknown[]) {
    const { record } = await saveRecord(scope, type, { mode: 'update', selector: identity.id, fields: { roles } });
    return presentChanged(scope, type, record);
  }
  const others = (identity: OpenRecord, name: string) => assignmentsOf(identity).filter((role) => role.name !== name);
  return {
    'add-role': defineAction({
      description: 'Gives it a role. The caller must hold all the permissions of that role',
      input: addRoleInput,
      operation: 'update',
      mode: 'write',
      async run(scope, identity: OpenRecord, { name: selector, propagate }) {
        const { name } = await roleToGrant(scope, selector);
        return setRoles(scope, identity, [...others(identity, name), { name, propagate }]);
      },
    }),
    'remove-role': defineAction({
      description: 'Takes a role from it. The caller must hold all that it holds',
      input: removeRoleInput,
      operation: 'update',
      mode: 'write',
      async run(scope, identity: OpenRecord, { name: selector }) {
        const name = await roleToTake(scope, assignmentsOf(identity), selector);
        return setRoles(scope, identity, others(identity, name));
      },
    }),
    permissions: defineAction({
      description: 'Lists all that its roles allow',
      input: NO_INPUT,
      operation: 'read',
      mode: 'read',
      async run({ tables }, identity: OpenRecord) {
        return (await rolesOfIdentity(tables, identity)).flatMap((role) => role.permissions);
      },
    }),
  };
}
