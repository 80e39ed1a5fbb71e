import { isDeepStrictEqual } from 'node:util';
import { ConflictError, type Fields, InvalidInputError, MASK, PermissionDeniedError } from '@stepwell/model';
import { z } from 'zod';
import { assertAllowed, refusal } from '../access/actor.ts';
import { audit } from '../audit.ts';
import { requireRecord } from '../records/read.ts';
import { defineAction, defineRecordType, type RecordChange } from '../records/record-type.ts';
import { NO_INPUT } from '../records/standard-actions.ts';
import type { Scope } from '../scope.ts';
import { checkValues, PLAIN_FIELDS, regionSchema, sessionDurationSchema } from '../secrets/kinds.ts';
import { type Secret, secretSpec } from '../secrets/secret-spec.ts';
import { valuesOf } from '../secrets/secret-values.ts';
import { sessionOf } from '../secrets/session-keys.ts';

type Spec = Secret['spec'];

export const secretType = defineRecordType({
  type: 'secret',
  description: 'A credential that tasks use and flows never see',
  spec: secretSpec,
  example: { kind: 'token', values: { token: 'example-token' }, allowedHosts: ['api.example.com'] },
  sealed: ['values'],
  filters: ['kind'],
  references: (spec) => secretsBehind(spec).map((name) => ({ type: 'secret', name })),

  async prepare(scope, change) {
    const { spec: given, previous } = change;
    if (previous && previous.spec.kind !== given.kind) {
      throw new ConflictError(`A secret's kind cannot change, and "${previous.name}" is a ${previous.spec.kind}`);
    }
    if (given.vault && given.values && !isDeepStrictEqual(given.values, previous?.spec.values)) {
      throw new InvalidInputError('A secret has values or a place in vault, not both');
    }
    const spec = { ...given, values: given.vault ? undefined : mergeValues(change) };
    if (previous?.spec.values?.cloud && spec.values && spec.values.cloud !== previous.spec.values.cloud) {
      throw new ConflictError(
        `A cloud account's cloud cannot change, and "${previous.name}" is for ${previous.spec.values.cloud}`,
      );
    }
    if (previous) assertKeepsItsLimits(scope, previous, spec);
    const isRedirected = !isDeepStrictEqual([spec.vault, spec.values], [previous?.spec.vault, previous?.spec.values]);
    if (isRedirected) for (const name of secretsBehind(spec)) await requireUnlimited(scope, name, Boolean(spec.vault));
    return { spec };
  },
  present: ({ spec }) => ({ ...spec, values: spec.values && masked(spec.values) }),

  actions: {
    reveal: defineAction({
      description: 'Gives the values. It is audited, and never works on a cloud account',
      input: NO_INPUT,
      operation: 'reveal',
      mode: 'slow',
      givesCredentials: true,
      async run(scope, secret: Secret) {
        if (secret.spec.kind === 'cloudAccount') {
          throw new PermissionDeniedError(
            `"${secret.name}" is a cloud account, which is never revealed. Ask for its session-keys`,
          );
        }
        const values = await valuesOf(scope, secret);
        await scope.workspace.write(scope.actor, (writing) => audit(writing, 'reveal', secret));
        return { values };
      },
    }),
    'session-keys': defineAction({
      description: "Gives a cloud account's credentials: a temporary session on AWS, the static ones on Azure and GCP",
      input: z.strictObject({
        purpose: z.string().max(200).optional().describe("Becomes part of the role session's name"),
        duration: sessionDurationSchema
          .optional()
          .describe("How long the session lasts. Default: the account's, or 1h"),
        region: regionSchema.optional().describe("The session's region. Default: the account's"),
        via: z.string().optional().describe("Another cloud account, whose session assumes this one's role"),
      }),
      operation: 'use',
      mode: 'slow',
      givesCredentials: true,
      async run(scope, secret: Secret, { via: viaName, ...options }) {
        await requireUnlimited(scope, secret.id);
        const via = viaName === undefined ? undefined : await requireUnlimited(scope, viaName);
        const session = await sessionOf(scope, secret, { ...options, via });
        await scope.workspace.write(scope.actor, (writing) =>
          audit(writing, 'session-keys', secret, { via: via?.name }),
        );
        return session;
      },
    }),
  },
});

function secretsBehind({ vault, values }: Spec): string[] {
  return [vault?.token, values?.via].filter((name) => typeof name === 'string');
}

/** A secret that the actor may use in a way that no host limit can follow, unless `hostIsChecked`. */
async function requireUnlimited(scope: Scope, selector: string, hostIsChecked = false): Promise<Secret> {
  const secret: Secret = await requireRecord(scope, 'secret', selector, 'use');
  if (secret.spec.allowedHosts && !hostIsChecked) assertAllowed(scope.actor, 'reveal', secret);
  return secret;
}

/** A masked value stays as it is. A copy keeps the values that it does not change. */
function mergeValues({ spec, previous, isNew }: RecordChange<Spec>): Fields | undefined {
  const old = previous?.spec.values;
  if (!spec.values) return old;
  const entries = Object.entries(spec.values).map(([field, value]) => {
    if (value !== MASK) return [field, value];
    if (old?.[field] === undefined)
      throw new InvalidInputError(`values.${field} is masked, and there is no value to keep`);
    return [field, old[field]];
  });
  return checkValues(spec.kind, { ...(isNew && old), ...Object.fromEntries(entries) });
}

/** Whoever could send a value that they do not know to a new place would have revealed it. */
function assertKeepsItsLimits({ actor }: Scope, previous: Secret, next: Spec): void {
  const old = previous.spec;
  const keepsAValue =
    Boolean(next.vault && old.vault) ||
    Object.entries(old.values ?? {}).some(
      ([field, value]) => !PLAIN_FIELDS.includes(field) && next.values?.[field] === value,
    );
  const isWidened = old.allowedHosts && !next.allowedHosts?.every((host) => old.allowedHosts?.includes(host));
  const isRedirected = old.values?.sts !== next.values?.sts;
  if (keepsAValue && (isWidened || isRedirected) && !actor.rights.allows('reveal', previous)) {
    const deed = `let the values of the secret "${previous.name}" go to other hosts without giving them anew`;
    throw refusal(actor, deed, { operation: 'reveal', type: 'secret', project: previous.project });
  }
}

function masked(values: Fields): Fields {
  return Object.fromEntries(
    Object.entries(values).map(([field, value]) => [field, PLAIN_FIELDS.includes(field) ? value : MASK]),
  );
}
