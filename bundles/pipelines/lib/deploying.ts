import { InvalidInputError, type Untyped } from 'stepwell/flow';
import { minutes } from './context.ts';
import type { Action, StepScope } from './step.ts';

const READINESS_MINUTES = 10;

/** An environment is named without the project, which is the pipeline's. */
function environmentOf({ given, run }: StepScope, input = 'env_id'): string {
  return `${run.pipeline.app.id}/${given.text(input)}`;
}

export const apply: Action = async (scope) => {
  const delta = scope.system.record('delta', scope.given.text('delta_id'));
  return { set_id: (await delta.action('apply', { environment: environmentOf(scope) })).name };
};

export const deploy: Action = async (scope) => {
  const { self, given, run } = scope;
  if (given.optional('value_set_version_id'))
    throw new InvalidInputError(
      "value_set_version_id must be empty. A deployment has the environment's present values",
    );
  const [set, delta] = [given.optional('set_id'), given.optional('delta_id')];
  if (!set && !delta) throw new InvalidInputError('The inputs set_id and delta_id are both empty');
  const environment = environmentOf(scope);
  const isRequested = environment === run.request?.environment;
  const result = await self.deploy(environment, {
    ...(isRequested && run.request?.options),
    ...(set ? { from: `set://${set}` } : { delta }),
    comment: (given.optional('message') ?? given.optional('comment') ?? '').slice(0, 2000),
  });
  if (isRequested) self.setOutput('deployment', result);
  return { deployment_id: result.id };
};

export const clone: Action = async (scope) => {
  const { system, given } = scope;
  const from = `deployment://${given.optional('from_deployment_id') ?? 'HEAD'}`;
  const { name } = await system.record('environment', environmentOf(scope, 'from_env_id')).action('manifest', { from });
  const target = system.record('environment', environmentOf(scope, 'to_env_id'));
  return { set_id: (await target.action('create-set', { from: `set://${name}` })).name };
};

export const createDelta: Action = async (scope) => {
  const { system, given, run } = scope;
  const environment = system.record('environment', environmentOf(scope));
  const images = given.list('container_artefacts');
  const workloads: Record<string, Untyped> = {};
  for (const version of given.list('workload_artefacts')) {
    const inProject = system.record('artefact', `${run.pipeline.app.id}/${version}`);
    const artefact: Untyped = await ((await inProject.exists())
      ? inProject
      : system.record('artefact', version)
    ).load();
    if (artefact.project !== run.pipeline.app.id || !artefact.workloads)
      throw new InvalidInputError(`${version} is no workload of the project ${run.pipeline.app.id}`);
    Object.assign(workloads, artefact.workloads);
  }
  const present = images.length > 0 ? (await environment.action('manifest')).manifest?.workloads : {};
  const patch = imageChanges({ ...present, ...workloads }, images);
  if (images.length > 0 && patch.length === 0)
    console.warn(`No container there runs ${images.map(repositoryOf).join(' or ')}`);
  return { delta_id: (await environment.action('create-delta', { workloads, patch })).name };
};

/** Gives each container the new version of its image. */
function imageChanges(workloads: Record<string, Untyped>, images: string[]) {
  const escaped = (key: string) => key.replaceAll('~', '~0').replaceAll('/', '~1');
  return Object.entries(workloads).flatMap(([workload, { resources }]) =>
    Object.entries<Untyped>(resources ?? {}).flatMap(([alias, { params }]) =>
      Object.entries<Untyped>(params?.containers ?? {}).flatMap(([name, container]) => {
        const value = images.find((image) => repositoryOf(image) === repositoryOf(String(container?.image)));
        const keys = ['', 'workloads', workload, 'resources', alias, 'params', 'containers', name, 'image'];
        // Escaped, so that the manifest finds no placeholder in it.
        return value
          ? [{ op: 'replace', path: keys.map(escaped).join('/'), value: value.replaceAll('${', '$\\{') }]
          : [];
      }),
    ),
  );
}

function repositoryOf(image: string): string {
  return image.replace(/(:[^:/@]*)?(@.*)?$/, '');
}

/** Waits for the last deployment, and then for each resource whose output `rollout` names a Kubernetes object. */
export const waitForReadiness: Action = async (scope) => {
  const { self, system, given } = scope;
  const environment = environmentOf(scope);
  const limit = given.number('timeout_minutes') ?? READINESS_MINUTES;
  const deadline = Date.now() + limit * 60_000;
  const headOf = () => system.record('environment', environment).load('head') as Promise<Untyped>;
  let head = await headOf();
  for (; ['QUEUED', 'RUNNING'].includes(head?.status); head = await headOf()) {
    if (Date.now() >= deadline) throw new Error(`${environment} is still being deployed after ${limit} minutes`);
    await self.sleep('5s');
  }
  if (head && head.status !== 'ENDED_SUCCESS')
    throw new Error(
      `The last deployment to ${environment} has ${head.status === 'ENDED_ERROR' ? 'failed' : 'been cancelled'}`,
    );

  const rollouts: Untyped[] = [];
  for (let after: string | null | undefined; after !== null; ) {
    const page: Untyped = await system.list('active_resource', { environment, after });
    // A workload's outputs are written by whoever deploys, who must not choose where the run's roles are used.
    const provided = page.items.filter(({ type }: Untyped) => type !== 'workload');
    rollouts.push(
      ...provided.flatMap(({ outputs }: Untyped) => (outputs?.rollout?.connector ? [outputs.rollout] : [])),
    );
    after = page.next;
  }
  await self.map(rollouts, ({ connector, namespace, kind, name }) => {
    const timeout = minutes(Math.max(1000, deadline - Date.now()) / 60_000);
    return self.task(
      'K8S',
      { connector, namespace, kind, name, action: 'wait', for: 'rollout' },
      { name: `Wait for ${name}`, timeout },
    );
  });
  return {};
};
