import { isDeepStrictEqual } from 'node:util';
import {
  changeAt,
  type Endpoint,
  type Fields,
  InvalidInputError,
  MASK,
  mergeDeeply,
  PermissionDeniedError,
  parseInput,
  replaceSignedReferences,
  replaceUnsignedReferences,
  type TaskRequest,
  type TaskType,
  withoutSignatures,
} from '@stepwell/model';
import type { ExecutionHead, Grant } from '@stepwell/store';
import { z } from 'zod';
import { assertAllowed } from '../access/actor.ts';
import { grantsFor, toGrant } from '../access/roles.ts';
import { childOptionsSchema } from '../executions/new-execution.ts';
import { signerFor } from '../executions/signatures.ts';
import { requireRecord } from '../records/read.ts';
import type { OpenRecord } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import { assertHostAllowed, isHostAllowed } from '../secrets/allowed-hosts.ts';
import { credentialsIn, maskCredentials } from '../secrets/credential-fields.ts';
import type { SecretUse } from '../secrets/secret-use.ts';

export type Connector = OpenRecord<{ type: string; input: Fields; group: string | null }>;

/** A task that its caller may run, as far as that can be told without its secrets. */
export interface AdmittedTask {
  task: TaskType;
  connector?: Connector;
  grants: Grant[];
  /** The worker group that must run it. */
  group?: string;
  /** The input as readers of the execution see it. */
  shownInput: Fields;
}

/** `scope.actor` is the calling execution, and `usualGroup` its `taskGroup`. */
export async function admitTask(
  scope: Scope,
  { type, input, options: given }: TaskRequest,
  usualGroup?: string,
): Promise<AdmittedTask> {
  const { actor, workspace } = scope;
  assertAllowed(actor, 'create', { type: 'execution', project: actor.project });
  const options = parseInput(childOptionsSchema, given, "The task's options are not valid");
  const grants = options.roles ? await grantsFor(scope, options.roles) : actor.roles.map(toGrant);
  const own = {
    ...scope,
    actor: await workspace.directory.execution({ ...actor, rootId: actor.rootId ?? actor.id, grants }),
  };

  if (input.connector !== undefined && typeof input.connector !== 'string') {
    throw new InvalidInputError("connector must be a connector's name");
  }
  const connector: Connector | undefined =
    input.connector === undefined ? undefined : await requireRecord(own, 'connector', input.connector, 'use');
  const task = workspace.taskType(type ?? connector?.spec.type ?? '');
  if (connector && connector.spec.type !== task.type) {
    throw new InvalidInputError(`The connector "${connector.name}" is for ${connector.spec.type}, not ${task.type}`);
  }
  if (task.restricted) assertAllowed(own.actor, 'use', { type: task.type, project: actor.project });
  const pinnedGroup = connector?.spec.group ?? undefined;
  if (pinnedGroup && options.group && options.group !== pinnedGroup) {
    throw new PermissionDeniedError(`The connector "${connector?.name}" runs only in the group ${pinnedGroup}`);
  }
  return {
    task,
    connector,
    grants,
    group: pinnedGroup ?? options.group ?? usualGroup,
    shownInput: maskCredentials(task, withoutSignatures(input)),
  };
}

/**
 * Puts the connector's input and the secrets' values into a task's input, and validates it.
 * `secrets` is filled even if this throws, so that the error can be masked.
 */
export async function resolveInput(
  scope: Scope,
  { task, connector }: AdmittedTask,
  caller: ExecutionHead,
  given: Fields,
  secrets: SecretUse,
): Promise<unknown> {
  const sign = signerFor(scope.workspace.keys, caller);
  const { connector: _, ...written } = given;
  const call = await secrets.resolve(
    written,
    (value, replace) => replaceSignedReferences(value, sign, replace),
    'actor',
  );
  const stored = connector && (await resolveConnector(task, connector, secrets));
  const input = parseInput(
    task.input,
    stored ? merge(task, stored, call) : call,
    `The input of ${task.type} is not valid`,
  );

  const show = (host: string) => (isWrittenOut(task, host, connector, written) ? host : MASK);
  if (stored && holdsCredentials(task, connector)) assertStaysHome(task, connector.name, stored, call, show);
  assertHostsAllowed(task, input, secrets, show);
  return input;
}

/** Gives a host as a refusal may name it. */
type ShowHost = (host: string) => string;

/** A host that is not may be a piece of a secret's value, which no masking would know. */
function isWrittenOut(task: TaskType, host: string, connector: Connector | undefined, written: Fields): boolean {
  const unresolved = connector ? merge(task, connector.spec.input, written) : written;
  if (JSON.stringify(unresolved).toLowerCase().includes(host.toLowerCase())) return true;
  const { success, data } = task.input.safeParse(unresolved);
  return success && task.endpoints(data).some((endpoint) => endpoint.host === host);
}

export async function resolveConnector(task: TaskType, connector: Connector, secrets: SecretUse): Promise<Fields> {
  for (const credential of credentialsIn(task, connector.spec.input)) secrets.masker.add(credential);
  secrets.note(connector);
  return secrets.resolve(connector.spec.input, replaceUnsignedReferences, 'record');
}

/** For a connector that is used with no call, and so lacks fields that a task needs, such as its command. */
export function assertStoredHostsAllowed(
  task: TaskType,
  connector: Connector,
  stored: Fields,
  secrets: SecretUse,
): void {
  if (task.checksEachHost || secrets.limits.every(({ allowedHosts }) => allowedHosts === null)) return;
  const shape = Object.entries(task.input instanceof z.ZodObject ? task.input.shape : {});
  const partial = z.looseObject(Object.fromEntries(shape.map(([field, schema]) => [field, z.optional(schema)])));
  const input = parseInput(partial, stored, `The ${task.type} connector's input is not valid`);
  assertHostsAllowed(task, input, secrets, (host) => (isWrittenOut(task, host, connector, {}) ? host : MASK));
}

function assertHostsAllowed(task: TaskType, input: unknown, { limits }: SecretUse, show: ShowHost): void {
  for (const limit of limits.filter(({ allowedHosts }) => allowedHosts !== null)) {
    const endpoints = task.endpoints(input);
    if (endpoints.length === 0) {
      throw new PermissionDeniedError(
        `The secret "${limit.name}" has allowedHosts, and a ${task.type} task could send it anywhere`,
      );
    }
    for (const { host } of endpoints)
      if (!isHostAllowed(host, limit.allowedHosts)) assertHostAllowed(host, limit, show(host));
  }
}

function merge(task: TaskType, stored: Fields, call: Fields): Fields {
  return (task.merge ?? mergeDeeply)(stored, call);
}

/** A header of any name may be a credential, so a connector with headers counts as holding one. */
function holdsCredentials(task: TaskType, { spec: { input } }: Connector): boolean {
  const hasReference = !isDeepStrictEqual(
    replaceUnsignedReferences(input, () => ''),
    input,
  );
  return hasReference || credentialsIn(task, input).length > 0 || 'headers' in input || 'query' in input;
}

/** A call may override a connector's input, but not where its credentials go. */
function assertStaysHome(task: TaskType, name: string, stored: Fields, call: Fields, show: ShowHost): void {
  const refuse = (what: string) =>
    new PermissionDeniedError(`A call cannot ${what}, since the connector "${name}" holds credentials`);
  const merged = merge(task, stored, call);
  for (const path of task.pinnedFields ?? []) {
    if (!isDeepStrictEqual(valuesAt(merged, path), valuesAt(stored, path))) throw refuse(`change ${path}`);
  }
  // Home is where the connector leads with no more of the call than a valid input needs.
  let needed = call;
  for (const field of Object.keys(call)) {
    const { [field]: _, ...fewer } = needed;
    if (task.input.safeParse(merge(task, stored, fewer)).success) needed = fewer;
  }
  const endpointsOf = (fields: Fields) => task.endpoints(task.input.parse(fields));
  const keyOf = ({ host, port }: Endpoint) => `${host.toLowerCase()}:${port}`;
  const home = endpointsOf(merge(task, stored, needed)).map(keyOf);
  const stray = endpointsOf(merged).find((endpoint) => !home.includes(keyOf(endpoint)));
  if (stray) throw refuse(`go to another host (${show(stray.host)}:${stray.port})`);
}

function valuesAt(input: Fields, path: string): unknown[] {
  const found: unknown[] = [];
  changeAt(input, path, (value) => found.push(value));
  return found;
}
