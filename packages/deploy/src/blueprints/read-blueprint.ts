import type { Fields } from '@stepwell/model';
import { type Expression, mapOf } from '../graph/expression.ts';
import { roughTextOf } from '../readers/file-content.ts';
import type { Reading, Upload } from '../readers/reader.ts';
import { withinTotalTime } from '../readers/time-limit.ts';
import type { Details, TemplateDetails } from './details.ts';
import { Functions } from './functions.ts';
import { nodeOf } from './instance-node.ts';
import { hostOf, type Instance, instantiate, numbersOf } from './instances.ts';
import { type Definitions, readDefinitions } from './language/imports.ts';
import { readInputs } from './language/inputs.ts';
import type { Vocabulary } from './language/properties.ts';
import { isContainment, readTemplates, type Template } from './language/templates.ts';
import { type Term, termOf } from './language/terms.ts';
import { Findings, type Written } from './language/written.ts';
import { checkHost } from './operations/hosts.ts';
import { implementationOf } from './operations/implementation.ts';
import { checkPuppet } from './operations/puppet-config.ts';
import { checkPythonImports } from './operations/python-imports.ts';
import { outlineNode } from './outline-node.ts';
import { readSchedule } from './schedules.ts';
import { STANDING, type Standing, splitInputs } from './standing.ts';
import { readWorkflows } from './workflows/declarations.ts';

const NEVER_RUN =
  /^cloudify\.interfaces\.(lifecycle\.(heal|preheal|postheal|check_drift)|validation\.check_status|host\.get_state)$/;

export async function readBlueprint(upload: Upload, timeLimit?: number): Promise<Reading> {
  const findings = new Findings();
  const declared = withinTotalTime(upload.entry, () => readDeclarations(upload, findings), timeLimit);
  for (const { checkTimes } of declared.schedules) await checkTimes();
  findings.assertNone();
  return withinTotalTime(upload.entry, () => build(upload, declared, findings), timeLimit);
}

function readDeclarations(upload: Upload, findings: Findings) {
  const { standing, given } = splitInputs(upload.inputs);
  const definitions = readDefinitions(upload, findings);
  const { vocabulary, inputs } = readInputs(definitions, given, findings);
  const templates = readTemplates(definitions, vocabulary);
  for (const template of templates.values()) checkTemplate(template, upload, findings);
  const outputs = readOutputs(definitions, vocabulary);
  const declared = {
    workflows: readWorkflows(definitions, vocabulary),
    dataTypes: Object.fromEntries([...definitions.data_types].map(([name, { value }]) => [name, value ?? null])),
  };
  const schedules = schedulesIn(definitions).map(([name, written]) =>
    readSchedule(name, written, declared, vocabulary),
  );
  return { standing, definitions, inputs, templates, outputs, declared, schedules };
}

function build(upload: Upload, declarations: ReturnType<typeof readDeclarations>, findings: Findings): Reading {
  const { standing, definitions, inputs, templates, outputs, declared, schedules } = declarations;
  // Also while it is not installed, so that an install finds nothing wrong.
  const topology = instantiate(templates, standing);
  const functions = new Functions(templates, topology, findings);
  const sendsRelationships = [...upload.files].some(
    ([path, file]) => !definitions.documents.has(path) && roughTextOf(file).includes('relationships'),
  );
  const building = { upload, functions, findings, sendsRelationships };
  const instances = [...topology.values()].flat().map((instance) => nodeOf(instance, building));
  const resolved = Object.entries(outputs).map(([name, term]): [string, Expression] => [
    name,
    functions.resolve(term, {}),
  ]);
  findings.assertNone();

  const { installed } = standing;
  const described = [...templates.values()].map((each) =>
    describe(each, installed ? topology.get(each.id) : [], standing),
  );
  const details: Details = { ...declared, installed, templates: described };
  const graph = {
    nodes: [
      outlineNode(upload, definitions, inputs, templates, details),
      ...(installed ? instances : []),
      ...schedules.map(({ node }) => node),
    ],
    outputs: installed ? Object.fromEntries(resolved) : {},
    removeFirst: true,
    details,
  };
  return { graph, warnings: findings.warnings, unanswered: findings.unanswered };
}

/** As in Cloudify, an update keeps the numbers of instances, and the value of each input that is still declared. */
export function inheritedInputs(upload: Upload, earlier: Fields): Fields {
  const { standing, given } = splitInputs(earlier);
  const { inputs } = withinTotalTime(upload.entry, () => readDefinitions(upload, new Findings()));
  const kept = Object.entries(given).filter(([name]) => inputs.has(name));
  const isScaled = Object.keys(standing.scaled).length > 0;
  return { ...Object.fromEntries(kept), ...(isScaled && { [STANDING]: { scaled: standing.scaled } }) };
}

/** Whatever its number of instances, which may be none. */
function checkTemplate(template: Template, upload: Upload, findings: Findings): void {
  checkHost(template, findings);
  checkPuppet(template, findings);
  const ofRelationships = template.relationships.flatMap(({ operations }) => Object.values(operations).flat());
  for (const mapping of [...template.operations, ...ofRelationships]) {
    const implementation = implementationOf(mapping, upload, findings);
    if (implementation?.kind === 'script') checkPythonImports(implementation.name, upload, findings);
    if (NEVER_RUN.test(mapping.name))
      findings.warn(mapping.at, `No workflow but execute_operation runs ${mapping.name}`);
  }
}

function readOutputs({ outputs, capabilities }: Definitions, { inputOf }: Vocabulary): Record<string, Term> {
  const valuesOf = (section: Map<string, Written>) =>
    Object.fromEntries(
      [...section].map(([name, written]) => {
        const value = written.only(['value', 'description']).get('value');
        if (value.value === undefined) value.refuse('is required');
        return [name, termOf(value, inputOf)];
      }),
    );
  if (capabilities.size === 0) return valuesOf(outputs);
  outputs.get('capabilities')?.refuse('The capabilities are given under this name, so an output needs another');
  return { ...valuesOf(outputs), capabilities: mapOf(valuesOf(capabilities)) };
}

function schedulesIn({ deployment_settings: settings }: Definitions): [string, Written][] {
  for (const [name, setting] of settings) {
    if (['default_groups', 'id_template'].includes(name)) setting.warn('is not supported, and has no effect');
    else if (!['default_schedules', 'display_name'].includes(name)) setting.refuse('is not a known setting');
  }
  return settings.get('default_schedules')?.entries() ?? [];
}

function describe(template: Template, instances: Instance[] = [], standing: Standing): TemplateDetails {
  const { id, type, hierarchy: typeHierarchy, count, relationships, operations } = template;
  return {
    id,
    type,
    typeHierarchy,
    count,
    numbers: numbersOf(template, standing),
    container: relationships.find(isContainment)?.target ?? null,
    relationships: relationships.map(({ type, target }) => ({ type, target })),
    operations: Object.fromEntries(operations.map(({ name, inputs }) => [name, Object.keys(inputs)])),
    instances: instances.map((each) => ({
      id: each.id,
      container: each.container?.id ?? null,
      host: hostOf(each)?.id ?? null,
    })),
  };
}
