import { suggestion } from '@stepwell/model';
import { ACTIONS, actionNamed } from './actions.ts';
import type { CheckPath } from './expression.ts';
import type { Definition, JobDefinition } from './schema.ts';

/** The names that an expression can use, as a tree. Below `true` any name is allowed. */
type Names = true | { [name: string]: Names };

const DEPLOYMENT_INPUTS = [
  'env_id',
  'environment',
  'set_id',
  'delta_id',
  'deployment_id',
  'comment',
  'value_set_version_id',
];
const ARTEFACT_INPUTS = ['workload_artefacts', 'container_artefacts', 'ref', 'commit'];

const anyOf = (names: string[]): Names => Object.fromEntries(names.map((name) => [name, true]));
const resultWith = (outputs: string[] | undefined): Names => ({
  status: {},
  message: {},
  outputs: outputs ? anyOf(outputs) : true,
});

/**
 * Checks names against what exists at one place: in a job after these of its steps, or else outside any job.
 * It adds the names that are used below `app.values` to `values`.
 */
export function referencesAt(
  definition: Definition,
  values: Set<string>,
  place?: { job: JobDefinition; steps: JobDefinition['steps'] },
): CheckPath {
  const { deployment_request, pipeline_call, artefact } = definition.on;
  const names: Names = {
    inputs: anyOf([
      ...(deployment_request ? DEPLOYMENT_INPUTS : []),
      ...(artefact ? ARTEFACT_INPUTS : []),
      ...Object.keys(pipeline_call?.inputs ?? {}),
    ]),
    pipeline: { id: {}, name: {}, version: {}, trigger: {}, app: { id: {} }, org: { id: {} }, run: { id: {} } },
    ...(place && {
      app: { id: {}, values: true },
      needs: Object.fromEntries(
        place.job.needs.map((id) => [id, resultWith(Object.keys(definition.jobs[id]?.outputs ?? {}))]),
      ),
      steps: Object.fromEntries(
        place.steps.flatMap(({ id, uses }) => {
          const action = actionNamed(uses);
          return id === undefined ? [] : [[id, resultWith(action && ACTIONS[action].outputs)]];
        }),
      ),
    }),
  };

  return (path) => {
    const [root, field, value] = path;
    if (place && root === 'app' && (field ?? 'values') === 'values') {
      if (value === undefined) return 'a value must be asked for by its name, as in app.values.TOKEN';
      values.add(value);
    }
    return faultIn(names, path);
  };
}

function faultIn(names: Names, path: string[]): string | undefined {
  let level = names;
  for (const [depth, name] of path.entries()) {
    if (level === true) return undefined;
    const next = Object.hasOwn(level, name) ? level[name] : undefined;
    if (!next) {
      const known = Object.keys(level);
      const hint = suggestion(name, known) || (known.length > 0 ? `. There are: ${known.join(', ')}` : '');
      const holder = path.slice(0, depth).join('.');
      if (holder === 'steps') return `no earlier step of this job has the id "${name}"${hint}`;
      if (holder === 'needs') return `"${name}" is not among the needs of this job${hint}`;
      return `${holder ? `${holder} has` : 'there is'} no "${name}"${hint}`;
    }
    level = next;
  }
  return undefined;
}
