import { type Deployment, type Fields, mergeDeeply } from '@stepwell/model';
import { type ApiClient, path } from '../client/api-client.ts';
import { assign, parseAssignment } from '../client/assignments.ts';
import type { ClientFlags } from '../client/client-command.ts';
import type { FieldSchema } from '../client/field-schema.ts';
import { print, table, toJson } from '../output.ts';
import { readFields } from './deploy.ts';
import { followDeployment } from './follow-deployment.ts';
import { type StartFlags, startFields } from './start-flags.ts';

export interface WorkflowFlags extends ClientFlags, StartFlags {
  set?: string[];
  input?: string;
  allowCustomParameters?: boolean;
}

interface Workflow {
  name: string;
  description: string;
  parameters: Record<string, { type?: string; default?: unknown }>;
  flow?: string;
  unsupported?: string;
}

/** So that `-s version=1.10` stays a text where the blueprint says that it is one. */
const JSON_TYPES = new Map([
  ['string', 'string'],
  ['textarea', 'string'],
  ['regex', 'string'],
  ['integer', 'integer'],
  ['float', 'number'],
  ['boolean', 'boolean'],
  ['list', 'array'],
  ['dict', 'object'],
]);

const workflowsOf = (client: ApiClient, environment: string) =>
  client.call<{ items: Workflow[] }>('GET', path`/environment/${environment}/workflows`);

export async function listWorkflows(client: ApiClient, environment: string, flags: ClientFlags): Promise<void> {
  const rowOf = ({ name, description, parameters, flow, unsupported }: Workflow) => ({
    name,
    runs: flow ? `flow ${flow}` : unsupported ? 'not supported' : 'built in',
    parameters: Object.entries(parameters)
      .map(([parameter, declared]) => ('default' in declared ? `[${parameter}]` : parameter))
      .join(' '),
    description,
  });
  print(flags, await workflowsOf(client, environment), ({ items }) => table(items.map(rowOf)));
}

export async function startWorkflow(client: ApiClient, environment: string, workflow: string, flags: WorkflowFlags) {
  const given = await readFields(flags.input);
  if (flags.set?.some((text) => !/^[^=]+=/.test(text)))
    throw new Error('--set takes NAME=VALUE, such as --set delta=2');
  const assignments = flags.set?.map(parseAssignment);
  const parameters = assignments
    ? mergeDeeply(given, await assign(assignments, await schemaOf(client, environment, workflow), given))
    : given;
  const request = { workflow, parameters, allowCustomParameters: flags.allowCustomParameters, ...startFields(flags) };
  await carryOut(client, environment, 'workflow', request, flags);
}

export function resumeWorkflow(client: ApiClient, environment: string, flags: WorkflowFlags): Promise<void> {
  return carryOut(client, environment, 'resume', startFields(flags), flags);
}

async function schemaOf(client: ApiClient, environment: string, workflow: string): Promise<FieldSchema> {
  const { parameters = {} } =
    (await workflowsOf(client, environment)).items.find(({ name }) => name === workflow) ?? {};
  const fields = Object.entries(parameters).map(([name, { type = '' }]) => [
    name,
    JSON_TYPES.has(type) ? { type: JSON_TYPES.get(type) } : {},
  ]);
  return { type: 'object', properties: Object.fromEntries(fields) };
}

async function carryOut(client: ApiClient, environment: string, action: string, request: Fields, flags: WorkflowFlags) {
  const deployment = await client.call<Deployment>('POST', path`/environment/${environment}/${action}`, request);
  if (flags.detach) return print(flags, deployment, () => deployment.id);
  const ended = await followDeployment(client, deployment);
  print(flags, ended, ({ result }) => (result === undefined || result === null ? '' : toJson(result)));
}
