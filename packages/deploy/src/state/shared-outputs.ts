import { type Issue, withoutSignatures } from '@stepwell/model';
import { findRecord, type Ledger, openRecord, type Scope } from '@stepwell/workspace';
import type { Expression } from '../graph/expression.ts';
import { Hidden, mapLeaves, pick, unpack, type Values } from '../graph/value.ts';
import type { DeploymentSpec } from './deployments.ts';

/* What one environment gives to the others of its project: the outputs of its last deployment that succeeded. */

const lookupsIn = (expressions: Expression[]) => expressions.filter((part) => part.kind === 'shared');
const nameOf = (project: string, environment: string) => `${project}/${environment}`;

async function outputsOf(ledger: Ledger, environment: string): Promise<Values | undefined> {
  const fields = Object.entries({
    environment: [environment],
    status: ['ENDED_SUCCESS'],
    changesEnvironment: ['true'],
  });
  const query = { type: 'deployment', fields, order: 'createdAt', descending: true, limit: 1 } as const;
  const [last] = await ledger.tables.records.list(query);
  const outputs = last && openRecord<DeploymentSpec>(ledger, last).spec.hidden.outputs;
  return outputs && unpack(outputs);
}

/** What is secret becomes null: whoever deploys here could read it, and need not be allowed to there. */
function withoutSecrets(outputs: Values): Values {
  return mapLeaves(outputs, (leaf) =>
    leaf instanceof Hidden || withoutSignatures(leaf) !== leaf ? null : leaf,
  ) as Values;
}

/** By environment, as far as these expressions, which are all of their trees, name any. */
export async function sharedOutputs(ledger: Ledger, project: string, expressions: Expression[]) {
  const found = new Map<string, Values>();
  for (const environment of new Set(lookupsIn(expressions).map((part) => part.environment))) {
    const outputs = await outputsOf(ledger, nameOf(project, environment));
    if (outputs) found.set(environment, withoutSecrets(outputs));
  }
  return found;
}

/** Says, before anything runs, which of these lookups would find nothing. */
export async function faultsOfSharing(scope: Scope, project: string, expressions: Expression[]): Promise<Issue[]> {
  const lookups = lookupsIn(expressions);
  const known = new Map<string, Values | string>();
  for (const environment of new Set(lookups.map((part) => part.environment))) {
    const name = nameOf(project, environment);
    const record = await findRecord(scope.tables, 'environment', name);
    const isReadable = record?.project === project && scope.actor.rights.allows('read', record);
    const outputs = isReadable ? await outputsOf(scope, name) : `There is no environment "${name}" that you may read`;
    known.set(environment, outputs ?? `The environment "${name}" has not been deployed`);
  }
  return lookups.flatMap(({ environment, path, at, isOptional }) => {
    const outputs = known.get(environment) ?? {};
    if (typeof outputs === 'string') return [{ ...at, message: outputs }];
    const [value, what] = [pick(outputs, path), `"${path.join('.')}"`];
    if (value === undefined && !isOptional)
      return [{ ...at, message: `The environment "${environment}" has no output ${what}` }];
    if (JSON.stringify(value) === JSON.stringify(pick(withoutSecrets(outputs), path))) return [];
    return [{ ...at, message: `The output ${what} of "${environment}" holds a secret, which is not shared` }];
  });
}
