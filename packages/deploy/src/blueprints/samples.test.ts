import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { triggersFeature } from '@stepwell/triggers';
import { describe, expect, test } from 'vitest';
import { checkUpload } from '../check.ts';
import { uploadOf } from '../readers/upload.ts';
import { SAMPLES, samplesIn } from '../samples.fixture.ts';
import { changesOf, openBlueprints } from './blueprints.fixture.ts';

const paths = samplesIn('blueprints');

/** The samples come without their scripts, so each that any of them names is given, empty. */
const scripts = Object.fromEntries(
  paths.flatMap((path) => [...textOf(path).matchAll(/[\w/]+\.(sh|py)\b/g)].map(([name]) => [name, ''])),
);

function textOf(path) {
  return readFileSync(join(SAMPLES, path), 'utf8');
}
const sourceAt = (path, more = '') => ({
  entry: 'blueprint.yaml',
  files: { ...scripts, 'blueprint.yaml': textOf(path) + more },
});
const pathOf = (name) => paths.find((path) => basename(path) === `${name}.yaml`);

const outline = (...paths) => `update outline: ${paths.map((path) => `${path} changes`).join(', ')}`;
const outlineWith = (part) => expect.stringMatching(`^update outline: .*${part}`);
const linked = (id, target) => expect.stringMatching(`^update ${id}: .*it is linked to \\S+#${target}`);

/** What the plan from each `base` to its `modification` is. */
const PAIRS = {
  add_and_override_resource: [outlineWith('relationships.site2'), 'create site3_1', linked('site2_1', 'site3_1')],
  add_description: [outline('description')],
  add_node: [outlineWith('relationships.site2'), 'create site2_1-1'],
  add_node_and_relationship: [outlineWith('relationships.site2'), 'create site3_1', linked('site2_1', 'site3_1')],
  add_node_operation: [outline('operations.site1.custom_lifecycle.custom_operation')],
  add_node_with_multiple_instances: [outlineWith('site2'), 'create site2_1-1', 'create site2_1-2', 'create site2_1-3'],
  add_output: [outline('outputs.custom_output')],
  add_property: ['replace site1_1: properties.prop2 changes'],
  add_relationship: [outlineWith('relationships.site3'), linked('site3_1', 'site2_1')],
  add_relationship_operation: [outline('operations.site2->site1.source.custom_lifecycle.custom_operation')],
  add_relationships_between_added_nodes: [
    outlineWith('relationships.site_a'),
    ...['site_e_1', 'site_c_1-1', 'site_a_1-1-1', 'site_b_1-1-1', 'site_d_1-1', 'site_f_1'].map((id) => `create ${id}`),
    'destroy site_to_remove_1',
  ],
  add_remove_and_modify_relationship: [
    ...[outlineWith('relationships.site0'), 'create site6_1', 'create site2B_1'],
    expect.stringMatching(
      /^update site0_1: it is unlinked from \S+site1_1, .*site2_1, it is linked to \S+site6_1, .*site2B_1$/,
    ),
    ...['destroy site5_1', 'destroy site2_1', 'destroy site1_1'],
  ],
  add_workflow: [outline('workflows.my_custom_workflow')],
  modify_capability: [outline('capabilities.cap1', 'capabilities.cap2', 'capabilities.cap3')],
  modify_deployment_update_schema: [outline('outputs.custom_output')],
  modify_description: [outline('description')],
  modify_idd: [
    outlineWith('outputs.out1'),
    'replace resource_node1_1: properties.resource_config.deployment.id changes',
  ],
  modify_inputs: [
    outline('inputs.test_string_toremove', 'inputs.test_list', 'inputs.test_string_new'),
    'replace test_1: properties.test_list changes',
  ],
  modify_labels: [outline('labels.label1', 'labels.label2', 'labels.label3')],
  modify_node_operation: [outline('operations.site1.cloudify.interfaces.lifecycle.stop')],
  modify_output: [outline('outputs.custom_output')],
  modify_property: ['replace site1_1: properties.custom_prop.inner_prop changes'],
  modify_relationship: [outline('relationships.site3')],
  modify_relationship_operation: [outline('operations.site2->site1.source.custom_lifecycle.custom_operation')],
  modify_schedules: ['update s1: since changes', 'create s3', 'destroy s2'],
  modify_workflow: [outline('workflows.my_custom_workflow.parameters.delta.default')],
};

describe.skipIf(paths.length === 0)("Cloudify's examples of updates", () => {
  test('are all read, and the only warning is of a workflow in Python', async () => {
    const warned = [];
    for (const path of paths) {
      const { format, warnings } = await checkUpload(uploadOf(sourceAt(path)));
      expect(format).toBe('blueprint');
      for (const { message } of warnings) expect(message).toContain('custom_workflow.py is written in Python');
      if (warnings.length > 0) warned.push(path.split('/')[1]);
    }
    expect([...new Set(warned)].sort()).toEqual(['add_relationship_operation', 'modify_relationship_operation']);
    expect([...new Set(paths.map((path) => path.split('/')[1]))].sort()).toEqual(Object.keys(PAIRS).sort());
  });

  test.each(Object.entries(PAIRS))('%s plans that change, and deploys', async (name, changes) => {
    const needs =
      name === 'modify_schedules' ? { bundles: ['scheduling', 'blueprints'], features: [triggersFeature()] } : {};
    const { deploy, plan, save } = await openBlueprints(needs);
    const [base, modification] = [sourceAt(pathOf(`${name}_base`)), sourceAt(pathOf(`${name}_modification`))];
    // Their shared.yaml lacks the capability that they ask for.
    for (const id of name === 'modify_idd' ? ['shared1', 'shared2'] : []) {
      await save('environment', `shop/${id}`, { type: 'development' });
      await deploy(sourceAt(pathOf('shared'), `\ncapabilities: { cap1: { value: ${id} } }`), `shop/${id}`);
    }

    expect((await deploy(base)).statusMessage).toBe(null);
    expect(changesOf(await plan(modification))).toEqual(changes);
    const { statusMessage, outputs } = await deploy(modification);
    expect(statusMessage).toBe(null);
    expect(changesOf(await plan(modification))).toEqual([]);
    if (name === 'modify_idd') expect(outputs).toEqual({ out1: 'shared2' });
    const last = pathOf(`${name}_remodification`);
    if (last) expect(changesOf(await plan(sourceAt(last)))).toEqual([outline('outputs.custom_output')]);
  });
});
