import { access, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Deployment, type Fields, isPlainObject, type PipelineRequest, type Plan } from '@stepwell/model';
import { type ApiClient, path } from '../client/api-client.ts';
import type { ClientFlags } from '../client/client-command.ts';
import type { OutputFormat } from '../client/config-file.ts';
import type { ConnectionFlags } from '../client/connection.ts';
import { cannot } from '../client/local-file.ts';
import { formatOf, type OutputFlags, print, toJson, toYaml } from '../output.ts';
import { readInput } from '../run/read-input.ts';
import { note } from '../terminal.ts';
import { canAsk, confirm } from './asking.ts';
import { newestDelta } from './current.ts';
import { followDeployment, followPipeline } from './follow-deployment.ts';
import { isDestructive, planText } from './plan-text.ts';
import { type StartFlags, startFields } from './start-flags.ts';

export interface DeployFlags extends ConnectionFlags, StartFlags {
  dryRun?: boolean;
  planOnly?: boolean;
  prompt: boolean;
  /** A file. */
  output?: string;
  format?: OutputFormat;
  input?: string;
  parameters?: string[];
  dropWorkload?: string[];
  reapply?: boolean | string[];
  replace?: string[];
}

export type OperateFlags = ClientFlags & StartFlags & { input?: string; node?: string[]; order?: string };

export async function deploy(
  client: ApiClient,
  environment: string,
  source: string,
  flags: DeployFlags,
): Promise<void> {
  const { dropWorkload: dropWorkloads, reapply, replace } = flags;
  const request = { ...(await sourceOf(client, environment, source, flags)), dropWorkloads, reapply, replace };
  await deployRequest(client, environment, request, flags);
}

async function sourceOf(client: ApiClient, environment: string, source: string, flags: DeployFlags): Promise<Fields> {
  const inputs = await readFields(flags.input);
  const [, delta] = /^delta:\/\/(.+)$/s.exec(source) ?? [];
  const isStored = /^((environment|deployment|set):\/\/|(\.|\+\d+)$)/.test(source);
  if (flags.parameters && (delta || isStored)) throw new Error('--parameters goes with a file. Here, use --input');
  if (delta)
    return { inputs, delta: delta === '.' ? await newestDelta(client, environment.replace(/\/[^/]*$/, '')) : delta };
  if (isStored) return { from: source, inputs };
  const [{ gatherUpload }, { fieldsOfUpload }] = await Promise.all([import('./upload.ts'), import('@stepwell/deploy')]);
  return fieldsOfUpload(await gatherUpload(source, inputs, flags.prompt, flags.parameters));
}

/** Shows the plan of a request, asks, deploys it and follows that, as the flags of `withDeployFlags` say. */
export async function deployRequest(
  client: ApiClient,
  environment: string,
  request: Fields,
  flags: DeployFlags,
): Promise<void> {
  // Now, and not once the deployment is through.
  if (flags.output !== undefined) await access(dirname(flags.output)).catch(cannot('write', flags.output));
  const plan = await client.call<Plan>('POST', path`/environment/${environment}/plan`, request);
  if (flags.dryRun) return print(flags, plan, planText);
  note(planText(plan));

  const destroyed = plan.nodes.filter(isDestructive).map(({ key }) => key);
  const asks = flags.prompt && !flags.planOnly;
  const isChanging = plan.nodes.some(({ action }) => action !== 'none');
  if (asks && (canAsk() ? isChanging : destroyed.length > 0)) await confirm('Deploy this?');
  const { planOnly } = flags;
  const start = { ...request, ...startFields(flags), planOnly, mayDestroy: asks ? destroyed : undefined };
  const started = await client.call<Deployment | PipelineRequest>(
    'POST',
    path`/environment/${environment}/deploy`,
    start,
  );
  if (flags.detach) return print(flags, started, () => ('pipeline' in started ? started.executionId : started.id));
  const result = await ('pipeline' in started ? followPipeline(client, started) : followDeployment(client, started));
  if (flags.output === undefined) return print(flags, result, () => '');
  if (result.id === undefined)
    throw new Error(`The pipeline did not deploy to ${environment}, so there are no outputs`);
  await writeOutputs(await client.call('POST', path`/deployment/${result.id}/outputs`), flags.output, flags);
}

async function writeOutputs({ outputs }: { outputs: Fields }, file: string, format: OutputFlags): Promise<void> {
  if (file === '-') return print(format, outputs, toJson);
  const handle = await open(file, 'w', 0o600).catch(cannot('write', file));
  try {
    // A file that was there keeps its mode otherwise.
    if ((await handle.stat()).isFile()) await handle.chmod(0o600);
    await handle.writeFile(
      `${/\.ya?ml$/i.test(file) || (formatOf(format) === 'yaml' && !/\.json$/i.test(file)) ? toYaml(outputs) : toJson(outputs)}\n`,
    );
  } finally {
    await handle.close();
  }
}

export async function operate(
  client: ApiClient,
  environment: string,
  operation: string,
  flags: OperateFlags,
): Promise<void> {
  const { node: nodes, order } = flags;
  const request = { operation, nodes, order, ...startFields(flags), arguments: await readFields(flags.input) };
  const deployment = await client.call<Deployment>('POST', path`/environment/${environment}/operate`, request);
  if (flags.detach) print(flags, deployment, () => deployment.id);
  else print(flags, await followDeployment(client, deployment), () => '');
}

export async function readFields(given: string | undefined): Promise<Fields> {
  const value = (await readInput(given, '--input', { isUntyped: true })) ?? {};
  if (isPlainObject(value)) return value;
  throw new Error('--input must be an object of named values');
}
