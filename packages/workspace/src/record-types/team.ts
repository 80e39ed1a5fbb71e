import { z } from 'zod';
import { refusal } from '../access/actor.ts';
import { assignmentsOf, rolesSchema } from '../access/roles.ts';
import { assertOutranks } from '../records/guards.ts';
import { nameSchema } from '../records/names.ts';
import { notFound, presentChanged } from '../records/read.ts';
import { defineAction, defineRecordType, type OpenRecord, type RecordChange } from '../records/record-type.ts';
import { saveRecord } from '../records/write.ts';
import type { Scope } from '../scope.ts';
import { profileShape } from './profile.ts';

const teamSpec = z.strictObject({
  ...profileShape,
  members: z.array(nameSchema).max(5000).default([]).describe('The names of its users'),
  roles: rolesSchema.optional().describe('The roles that each member gets'),
});

type Team = z.output<typeof teamSpec>;

const memberInput = z.strictObject({ name: nameSchema.describe("The user's name") });

export const teamType = defineRecordType({
  type: 'team',
  description: 'A group of users, who get its roles. It can own what is in the catalog',
  spec: teamSpec,
  example: { displayName: 'Platform team', members: [], roles: [] },
  filters: ['members', 'roles'],
  identity: { harmless: ['displayName', 'email'], inherits: false },
  references: ({ members }) => members.map((name) => ({ type: 'user', name })),

  async prepare(scope, change) {
    const members = [...new Set(change.spec.members)];
    const audience: string[] = [];
    for (const name of members) {
      const user = await scope.tables.records.byName('user', name);
      if (!user) throw notFound('user', name);
      assertMayPassRoles(scope, change, user);
      audience.push(user.id);
    }
    return { spec: { ...change.spec, members }, derived: { audience } };
  },
  beforeDelete: (scope, team) => assertOutranks(scope, team, 'delete'),

  actions: {
    'add-member': defineAction({
      description: 'Adds a user, who gets its roles. The caller must hold all that the team holds',
      input: memberInput,
      operation: 'update',
      mode: 'write',
      run: (scope, team: OpenRecord<Team>, { name }) => setMembers(scope, team, [...team.spec.members, name]),
    }),
    'remove-member': defineAction({
      description: 'Takes a user out. The caller must hold all that the team holds',
      input: memberInput,
      operation: 'update',
      mode: 'write',
      async run(scope, team: OpenRecord<Team>, { name }) {
        // A misspelt name must not look as if that user were out.
        if (!(await scope.tables.records.byName('user', name))) throw notFound('user', name);
        const others = team.spec.members.filter((member) => member !== name);
        return setMembers(scope, team, others);
      },
    }),
  },
});

async function setMembers(scope: Scope, team: OpenRecord<Team>, members: string[]) {
  const type = scope.workspace.recordType('team');
  const { record } = await saveRecord(scope, type, { mode: 'update', selector: team.id, fields: { members } });
  return presentChanged(scope, type, record);
}

/**
 * A role is more than its permissions, which every identity checks: messages are addressed to it, and it may grow. So
 * a team passes on only the roles that the actor has, or could have given to that user directly.
 */
function assertMayPassRoles(
  { actor }: Scope,
  { name, spec, previous, isNew }: RecordChange<Team>,
  user: Pick<OpenRecord, 'type' | 'name' | 'project'>,
): void {
  if (actor.rights.allows('update', user)) return;
  const had = previous && !isNew && previous.spec.members.includes(user.name) ? assignmentsOf(previous) : [];
  const foreign = spec.roles?.find((role) => ![...had, ...actor.roles].some((known) => known.name === role.name));
  if (!foreign) return;
  const deed = `give "${user.name}" the role "${foreign.name}" through the team "${name}", without having that role`;
  throw refusal(actor, deed, { operation: 'update', type: 'user', project: user.project });
}
