import { type ActorReference, type Fields, PolicyRefusedError } from '@stepwell/model';
import { type Actor, ADMINISTRATOR, SYSTEM } from '../access/actor.ts';
import { teamsOf } from '../access/roles.ts';
import { principalOf } from '../executions/origin.ts';
import { changedFields } from '../records/guards.ts';
import type { OpenRecord } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import { requireApprovals } from './approvals.ts';
import { ExpressionError, holds, toCel } from './expressions.ts';
import { ANY_TYPE, type Deed, isIn } from './guardrail.ts';
import type { Policy } from './policy-type.ts';
import { assertWithinQuota } from './quotas.ts';

/**
 * Holds a deed to the policies and quotas. It is the last check before the write, so that nobody is asked to approve
 * what would be refused anyway. `isCounted` says whether the deed can add to a quota.
 */
export async function enforce(scope: Scope, deed: Deed, isCounted = false): Promise<void> {
  const { actor, tables, workspace } = scope;
  const { subject, operation, previous } = deed;
  // What Stepwell does by itself, such as to delete what has expired, is nobody's request.
  if (actor.rights === SYSTEM.rights || subject.type === 'approval') return;
  const inForce = await workspace.guardrails.inForce(tables);
  const policies = inForce.policies.filter(
    ({ spec: { types, operations, projects } }) =>
      (types.includes(subject.type) || types.includes(ANY_TYPE)) &&
      operations.includes(operation) &&
      (isIn(projects, subject.project) || isIn(projects, previous?.project)),
  );
  const binds = (guardrail: OpenRecord) => !isWayOut(actor, guardrail, subject);
  const unmet = await unmetPolicies(scope, policies.filter(binds), deed);
  const refusing = unmet.filter(({ spec }) => spec.approval === null);
  if (refusing.length > 0)
    throw new PolicyRefusedError(refusing.map(({ name, spec }) => `${spec.message} (policy "${name}")`).join('; '));

  for (const quota of isCounted ? inForce.quotas : []) {
    const { type, projects } = quota.spec;
    if (type === subject.type && isIn(projects, subject.project) && binds(quota))
      await assertWithinQuota(scope, quota, deed);
  }
  if (unmet.length > 0) await requireApprovals(scope, unmet, deed);
}

/** An administrator can always get a token, and change a guardrail, or the bundle or Git config that keeps it. */
function isWayOut(actor: Actor, guardrail: OpenRecord, { type, id, name }: Deed['subject']): boolean {
  if (actor.type !== 'user' || !actor.roles.some((role) => role.name === ADMINISTRATOR)) return false;
  const keepsIt = id === guardrail.source?.owner.id || (type === 'bundle' && name === guardrail.bundle);
  return type === 'policy' || type === 'quota' || id === actor.id || keepsIt;
}

async function unmetPolicies(scope: Scope, policies: Policy[], deed: Deed): Promise<Policy[]> {
  if (policies.length === 0) return [];
  const variables = await variablesOf(scope, deed);
  const unmet: Policy[] = [];
  for (const policy of policies) {
    const { when, rule } = policy.spec;
    try {
      const isMet = await scope.workspace.guardrails.expressions.run(
        'policy',
        (evaluate) => (when !== null && !holds(evaluate, when, variables)) || holds(evaluate, rule, variables),
      );
      if (!isMet) unmet.push(policy);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      // Or it could not be mended by whoever broke it, such as a Git sync.
      if (policy.id === deed.subject.id) continue;
      throw new PolicyRefusedError(`The policy "${policy.name}" is broken, so it refuses: ${error.message}`);
    }
  }
  return unmet;
}

async function variablesOf(scope: Scope, deed: Deed): Promise<Fields> {
  const { actor, tables } = scope;
  const { record, old, input = {} } = await deed.show();
  const principal: ActorReference = await principalOf(scope, actor);
  const isPerson = principal.type === 'user';
  const identity = {
    type: actor.type,
    name: actor.name,
    user: isPerson ? principal.name : '',
    roles: actor.roles.map(({ name }) => name),
    teams: isPerson ? (await teamsOf(tables, principal)).map(({ name }) => name) : [],
  };
  const changed = deed.record ? changedFields(deed.previous, deed.record) : [];
  const values = { record: toCel(record), old: toCel(old), input: toCel(input) };
  return { identity, operation: deed.operation, changed, now: new Date(), ...values };
}
