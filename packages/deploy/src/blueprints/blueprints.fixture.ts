import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { followShippedBundles } from '@stepwell/git-sync';
import { formatIssue, TaskError } from '@stepwell/model';
import { stringify } from 'yaml';
import { z } from 'zod';
import { ROOT, temporaryFolder, writeFiles } from '../../../../test/support/command.ts';
import { checkUpload } from '../check.ts';
import { ENVIRONMENT, openPlatform } from '../deploy.fixture.ts';
import { uploadOf } from '../readers/upload.ts';

export const LIFECYCLE = 'cloudify.interfaces.lifecycle';
export const LINKING = 'cloudify.interfaces.relationship_lifecycle';
export const ROOT_TYPE = 'cloudify.nodes.Root';

/** The source of a request. `blueprint` is its sections, or YAML that begins in line 3. */
export function sourceOf(blueprint, files = {}, inputs = {}) {
  const body = typeof blueprint === 'string' ? blueprint : stringify(blueprint);
  const imports = /^imports:/m.test(body) ? '' : 'imports: [cloudify/types/types.yaml]';
  const text = `tosca_definitions_version: cloudify_dsl_1_4\n${imports}\n${body}`;
  return { entry: 'blueprint.yaml', files: { 'blueprint.yaml': text, ...files }, inputs };
}

/** What `stepwell check` objects to. */
export function issuesOf(...args) {
  return checkUpload(uploadOf(sourceOf(...args))).then(
    () => [],
    (error) => error.issues?.map(({ path: _, ...issue }) => formatIssue(issue)) ?? Promise.reject(error),
  );
}

/** An operation of the task NOTE. */
export const note = (what, more = {}, who = 'SELF') => ({
  implementation: 'stepwell.task.NOTE',
  inputs: { what, who: { get_attribute: [who, 'node_instance_id'] }, ...more },
});
export const noting = (...names) => ({ [LIFECYCLE]: Object.fromEntries(names.map((name) => [name, note(name)])) });
export const link = (kind, target, ...names) => ({
  ...{ type: `cloudify.relationships.${kind}`, target },
  source_interfaces: {
    [LINKING]: Object.fromEntries(
      names.map((name) => [name, note(name, { to: { get_attribute: ['TARGET', 'node_instance_id'] } }, 'SOURCE')]),
    ),
  },
});

/** A platform with a task NOTE, which lists what it ran in `take()`. It waits for `holding`, and fails for `failing`. */
export async function openBlueprints({ bundles = [], features = [] } = {}) {
  const [ran, given, failing, holding] = [[], {}, new Set(), new Set()];
  const task = {
    ...{ type: 'NOTE', description: '', input: z.looseObject({}), output: z.unknown(), secretFields: [], examples: [] },
    ...{ defaultTimeout: '1m', endpoints: () => [], isRepeatable: () => false },
    async run(input, { signal }) {
      const line = [input.what, input.who, input.to].filter(Boolean).join(' ');
      ran.push(line);
      given[line] = input;
      while (holding.has(line) && !signal.aborted) await new Promise((resolve) => setTimeout(resolve, 5));
      if (failing.has(line)) throw new TaskError('It was told to fail', { code: 'TOLD', retryable: true });
      return { outputs: input.set ?? {} };
    },
  };
  const platform = await openPlatform({ taskTypes: [task], features });
  if (bundles.length > 0) await installBundles(platform, bundles);
  const succeeded = (deployment) => {
    if (deployment.status !== 'ENDED_SUCCESS') throw new Error(`${deployment.status}: ${deployment.statusMessage}`);
    return deployment;
  };
  return {
    ...{ ...platform, ran, given, failing, holding, take: () => ran.splice(0) },
    install: async (...args) => succeeded(await platform.deploy(sourceOf(...args))),
    attempt: (workflow, parameters = {}, more = {}) =>
      platform.deploy({ workflow, parameters, ...more }, ENVIRONMENT, 'workflow'),
    workflow: async (workflow, parameters = {}, more = {}) =>
      succeeded(await platform.deploy({ workflow, parameters, ...more }, ENVIRONMENT, 'workflow')),
    resume: async () => succeeded(await platform.deploy({}, ENVIRONMENT, 'resume')),
    /** The runtime properties of each instance. */
    instances: async () =>
      Object.fromEntries(
        Object.values(await platform.resources()).flatMap(({ type, resourceId, outputs }) =>
          ['blueprint', 'schedule'].includes(type) ? [] : [[resourceId, outputs]],
        ),
      ),
  };
}

async function installBundles({ workspace }, names) {
  const shippedFolder = temporaryFolder();
  for (const name of names) {
    cpSync(join(ROOT, 'bundles', name), join(shippedFolder, name), { recursive: true });
    // So that one which is installed only on request is installed too.
    writeFiles(shippedFolder, { [`${name}/bundle.yaml`]: `name: ${name}\nrelease: 1.0.0\n` });
  }
  await followShippedBundles(workspace, { shippedFolder, cacheFolder: temporaryFolder(), release: '1.0.0' });
}

/** A plan as lines of `ACTION ID: REASONS`. */
export const changesOf = ({ nodes }) =>
  nodes
    .filter(({ action }) => action !== 'none')
    .map(
      ({ action, resourceId, reasons }) =>
        `${action} ${resourceId}${['create', 'destroy'].includes(action) ? '' : `: ${reasons.join(', ')}`}`,
    );
