import {
  type Deployment,
  type Fields,
  InternalError,
  looksLikeId,
  type Plan,
  type RecordHeader,
  ResourceNotFoundError,
} from '@stepwell/model';
import { type Ledger, type OpenRecord, openRecord } from '@stepwell/workspace';
import type { OperateRequest, PlanRequest } from '../deployments/requests.ts';
import type { Packed } from '../graph/value.ts';
import { putRecord, readSealed } from './server-records.ts';

/** What was asked, apart from the source. */
export type Wishes = Partial<Pick<PlanRequest, 'reapply' | 'replace' | 'ignoreDestroyFailures'>> & {
  mayDestroy?: string[];
  operate?: Omit<OperateRequest, 'comment' | 'whenBusy'>;
  deletesEnvironment?: boolean;
  /** Further fields for the input of the flow of `operate`. */
  flowInput?: Fields;
  /** The execution of that flow to go on from. */
  resumes?: string;
};

/** What all expressions of a deployment see. It is fixed when the deployment plans. */
export interface Setting {
  environmentId: string;
  context: Record<string, string | null>;
  variables: Packed;
}

export type DeploymentSpec = Omit<Deployment, keyof RecordHeader> & {
  hidden: { wishes: Wishes; setting?: Setting; outputs?: Packed };
};
export type DeploymentRecord = OpenRecord<DeploymentSpec>;

export async function deploymentById(ledger: Ledger, id: string): Promise<DeploymentRecord | undefined> {
  const record = await ledger.tables.records.byId(id);
  return record?.type === 'deployment' ? openRecord(ledger, record) : undefined;
}

/** Newest first. With `changing`, only those that decide what the environment should hold. */
export async function historyOf(ledger: Ledger, environment: string, limit: number, changing = true) {
  const fields: [string, string[]][] = [['environment', [environment]]];
  if (changing) fields.push(['changesEnvironment', ['true']]);
  const records = await ledger.tables.records.list({
    type: 'deployment',
    fields,
    order: 'createdAt',
    descending: true,
    limit,
  });
  return records.map((record) => openRecord<DeploymentSpec>(ledger, record));
}

/** One that was cancelled or refused before it began has decided nothing. */
function changesEnvironment({ mode, status, summary }: Pick<DeploymentSpec, 'mode' | 'status' | 'summary'>): boolean {
  return (mode === 'deploy' || mode === 'destroy') && (summary !== null || status === 'QUEUED');
}

/** `HEAD` or `.`, `+N` for the Nth before that, a number, or an id. */
export async function findDeployment(ledger: Ledger, environment: string, which: string): Promise<DeploymentRecord> {
  const back = /^(HEAD|\.)$/i.test(which) ? 0 : Number(/^\+(\d{1,6})$/.exec(which)?.[1]);
  if (!Number.isNaN(back)) {
    const history = await historyOf(ledger, environment, back + 1);
    const found = history[back];
    if (found) return found;
    const had =
      history.length === 0 ? 'no deployment yet' : `only ${history.length} deployments, so there is no ${which}`;
    throw new ResourceNotFoundError(`The environment "${environment}" has ${had}`);
  }
  const { records } = ledger.tables;
  const byNumber = /^\d+$/.test(which) ? records.byName('deployment', `${environment}/${which}`) : undefined;
  const record = await (looksLikeId(which) ? records.byId(which.toLowerCase()) : byNumber);
  if (record?.type === 'deployment' && record.spec.environment === environment) return openRecord(ledger, record);
  throw new ResourceNotFoundError(
    `The environment "${environment}" has no deployment ${JSON.stringify(which)}. Give HEAD, +N, a number or an id`,
  );
}

export async function planOf(ledger: Ledger, { blobId }: DeploymentRecord): Promise<Plan | undefined> {
  return blobId === null ? undefined : JSON.parse(await readSealed(ledger, blobId));
}

export function settingOf({ name, spec }: DeploymentRecord): Setting {
  if (!spec.hidden.setting) throw new InternalError(`The deployment ${name} has not planned`);
  return spec.hidden.setting;
}

export function saveDeployment(ledger: Ledger, deployment: DeploymentRecord, changes: Partial<DeploymentSpec> = {}) {
  const spec = { ...deployment.spec, ...changes };
  return putRecord(ledger, { ...deployment, spec }, { changesEnvironment: changesEnvironment(spec) });
}
