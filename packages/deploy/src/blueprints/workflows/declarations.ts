import type { Json } from '@stepwell/model';
import { BUILT_IN_WORKFLOWS, type Workflow } from '../details.ts';
import type { Definitions } from '../language/imports.ts';
import { schemaOf, settle, type Vocabulary } from '../language/properties.ts';
import { constantOf, termOf } from '../language/terms.ts';
import type { Written } from '../language/written.ts';

const DEFAULT_WORKFLOWS = 'default_workflows.cloudify.plugins.workflows.';
const OTHER_NAMES = new Map([
  ['scale_entity', 'scale'],
  ['auto_heal_reinstall_node_subgraph', 'heal'],
]);

/** One that cannot run here gets a warning, since the rest of the blueprint does not need it. */
export function readWorkflows({ workflows }: Definitions, vocabulary: Vocabulary): Record<string, Workflow> {
  const read = [...workflows].map(([name, written]): [string, Workflow] => {
    const isSimple = typeof written.value === 'string';
    if (!isSimple) written.only(['mapping', 'parameters', 'description', 'is_cascading', 'availability_rules']);
    const mapping = isSimple ? written : written.get('mapping');
    const target = targetOf(mapping.requiredText() ?? '');
    if ('unsupported' in target) mapping.warn(`The workflow ${name} cannot be started: ${target.unsupported}`);
    for (const field of [written.get('is_cascading'), written.get('availability_rules')])
      if (field.value) field.warn('is not supported, and has no effect');
    const parameters = written
      .get('parameters')
      .entries()
      .map(([parameter, declaration]) => [parameter, parameterOf(parameter, declaration, vocabulary)]);
    const description = written.get('description').text()?.trim() ?? '';
    return [name, { ...target, description, parameters: Object.fromEntries(parameters), at: mapping.at }];
  });
  return Object.fromEntries(read);
}

function targetOf(mapping: string) {
  const [, flow] = /^stepwell\.flow\.(.+)$/.exec(mapping) ?? [];
  if (flow) return { flow };
  const name = mapping.startsWith(DEFAULT_WORKFLOWS) ? mapping.slice(DEFAULT_WORKFLOWS.length) : '';
  const builtIn = BUILT_IN_WORKFLOWS.find((known) => known === (OTHER_NAMES.get(name) ?? name));
  if (builtIn) return { builtIn };
  return { unsupported: `${mapping} is written in Python, which is not supported. Map it to stepwell.flow.NAME` };
}

function parameterOf(name: string, declaration: Written, vocabulary: Vocabulary): Json {
  const fields = Object.fromEntries(declaration.entries().map(([key, { value }]) => [key, value ?? null]));
  const declarations = schemaOf([[name, declaration]]).get(name) ?? [];
  const given = declaration.get('default');
  if (given.value === undefined) return fields;
  settle(name, declarations, undefined, { at: declaration.at, noun: 'parameter' }, vocabulary);
  const value = constantOf(termOf(given, vocabulary.inputOf));
  if (value === undefined) given.refuse('takes no function but get_input and concat');
  return { ...fields, default: value ?? null };
}
