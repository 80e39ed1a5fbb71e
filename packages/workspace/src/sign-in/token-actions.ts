import { ConflictError, durationSchema, parseDuration, ResourceNotFoundError } from '@stepwell/model';
import type { StoredToken } from '@stepwell/store';
import { z } from 'zod';
import { assertAllowed } from '../access/actor.ts';
import { audit } from '../audit.ts';
import { assertOutranks } from '../records/guards.ts';
import { type Action, defineAction, type OpenRecord } from '../records/record-type.ts';
import { NO_INPUT } from '../records/standard-actions.ts';
import type { Scope } from '../scope.ts';
import { isExpired, issueToken, presentToken } from './tokens.ts';

const byId = z.strictObject({ id: z.string().describe("The token's id") });

/** A user manages their own tokens. Another's are as good as being that user, so they take holding all their rights. */
async function assertManagesTokens(scope: Scope, user: OpenRecord): Promise<void> {
  if (user.id === scope.actor.id) return;
  assertAllowed(scope.actor, 'update', user);
  await assertOutranks(scope, user, 'manage the tokens of');
}

async function requireToken(scope: Scope, user: OpenRecord, id: string): Promise<StoredToken> {
  await assertManagesTokens(scope, user);
  const token = (await scope.tables.tokens.ofUser(user.id)).find((candidate) => candidate.id === id);
  if (!token) throw new ResourceNotFoundError(`The user "${user.name}" has no token with the id "${id}"`);
  return token;
}

export const tokenActions: Record<string, Action<OpenRecord>> = {
  token: defineAction({
    description:
      'Makes an API token. The reply is the only place where it is shown. For another user, this and the other actions on tokens take `update` and all that they hold',
    input: z.strictObject({
      name: z.string().max(200).default('').describe('What it is for'),
      expiresIn: durationSchema().nullable().default('90d').describe('How long it lasts. Null: for ever'),
    }),
    operation: 'read',
    mode: 'write',
    givesCredentials: true,
    async run(scope, user: OpenRecord, { name, expiresIn }) {
      await assertManagesTokens(scope, user);
      const lifetime = expiresIn === null ? null : parseDuration(expiresIn);
      const issued = await issueToken(scope.tables, { userId: user.id, kind: 'api', name, lifetime });
      await audit(scope, 'create-token', user, { token: issued.id });
      return issued;
    },
  }),
  tokens: defineAction({
    description: "Lists the user's tokens and sessions, without their values",
    input: NO_INPUT,
    operation: 'read',
    mode: 'read',
    async run(scope, user: OpenRecord) {
      await assertManagesTokens(scope, user);
      return { items: (await scope.tables.tokens.ofUser(user.id)).map(presentToken) };
    },
  }),
  'renew-token': defineAction({
    description: 'Gives a token that has not expired its whole lifetime again',
    input: byId,
    operation: 'read',
    mode: 'write',
    async run(scope, user: OpenRecord, { id }) {
      const token = await requireToken(scope, user, id);
      if (isExpired(token)) throw new ConflictError('The token has expired. Make a new one');
      const expiresAt = token.lifetime === null ? null : Date.now() + token.lifetime;
      if (expiresAt !== null) await scope.tables.tokens.extend(id, expiresAt);
      await audit(scope, 'renew-token', user, { token: id });
      return presentToken({ ...token, expiresAt });
    },
  }),
  'revoke-token': defineAction({
    description: 'Ends a token or a session at once',
    input: byId,
    operation: 'read',
    mode: 'write',
    async run(scope, user: OpenRecord, { id }) {
      await scope.tables.tokens.remove((await requireToken(scope, user, id)).id);
      await audit(scope, 'revoke-token', user, { token: id });
      return {};
    },
  }),
};
