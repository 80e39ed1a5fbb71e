import { createHmac } from 'node:crypto';
import { type Environment, mergeDeeply, type RecordHeader, replaceUnsignedReferences } from '@stepwell/model';
import { findRecord, type Ledger, type OpenRecord, type Scope, SecretUse } from '@stepwell/workspace';
import { mapValues } from '../graph/expression.ts';
import { type Hidden, hide, type Values } from '../graph/value.ts';
import type { Whereabouts } from '../plan/rules.ts';

export type EnvironmentRecord = OpenRecord<Omit<Environment, keyof RecordHeader | 'head'>>;

export function whereaboutsOf({ name, project, spec }: EnvironmentRecord): Whereabouts {
  return { projectId: project, envId: name.slice(project.length + 1), envTypeId: spec.type };
}

export function contextOf(environment: EnvironmentRecord, group: string | null): Record<string, string | null> {
  const { projectId, envId, envTypeId } = whereaboutsOf(environment);
  return { org_id: 'default', project_id: projectId, env_id: envId, env_type_id: envTypeId, group };
}

/** Its type's values with its own laid over them. With `standIn`, no secret is read, which could take a call to a vault. */
export async function variablesOf(scope: Scope, { spec }: EnvironmentRecord, standIn?: Hidden): Promise<Values> {
  const type = await findRecord(scope.tables, 'environment_type', spec.type);
  const values = mergeDeeply({ ...(type?.spec.values as Values) }, spec.values) as Values;
  if (standIn) return { ...values, ...mapValues(spec.secrets, () => standIn) };
  const references = mapValues(spec.secrets, (name) => `{{secret:${name}}}`);
  return {
    ...values,
    ...(hide(await new SecretUse(scope).resolve(references, replaceUnsignedReferences, 'record')) as Values),
  };
}

/**
 * Signs the references to secrets that stand in an environment's values. Each module has a signature of its own, and
 * so have inline modules together. So a reference that is passed as a param means nothing to the module that gets it.
 */
export function referenceSigner(ledger: Pick<Ledger, 'workspace'>, environmentId: string, module: string | undefined) {
  const key = ledger.workspace.keys.deriveLasting(`deployment references:${environmentId}:${module ?? ''}`);
  return (text: string) => createHmac('sha256', key).update(text).digest('hex').slice(0, 32);
}
