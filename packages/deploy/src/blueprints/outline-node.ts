import type { Json } from '@stepwell/model';
import { type Expression, literal, mapOf, mapValues } from '../graph/expression.ts';
import type { GraphNode } from '../graph/graph.ts';
import { fingerprintOf } from '../plan/node.ts';
import { digestOf } from '../readers/file-content.ts';
import type { Upload } from '../readers/reader.ts';
import type { Details } from './details.ts';
import { definitionOf } from './instance-node.ts';
import type { Definitions } from './language/imports.ts';
import type { Mapping } from './language/interfaces.ts';
import type { Template } from './language/templates.ts';
import type { Term } from './language/terms.ts';
import type { Written } from './language/written.ts';

/** A digest of a short password would give it away. */
const digest = (text: string): Expression => ({ kind: 'hidden', of: literal(text) });
const each = <Item>(items: Iterable<[string, Item]>, make: (item: Item) => Expression) =>
  mapOf(Object.fromEntries([...items].map(([name, item]) => [name, make(item)])));
const asWritten = ({ value = null }: Written) => literal(value);

/** The blueprint itself, as a node that runs nothing. By it a plan names the changes for which no instance is touched. */
export function outlineNode(
  upload: Upload,
  definitions: Definitions,
  inputs: Record<string, Term>,
  templates: Map<string, Template>,
  { workflows }: Details,
): GraphNode {
  const operations = [...templates.values()].flatMap(({ id, operations, relationships }) => [
    ...operations.map((mapping): [string, Mapping] => [`${id}.${mapping.name}`, mapping]),
    ...relationships.flatMap(({ target, operations: { source, target: ofTarget } }) => [
      ...source.map((mapping): [string, Mapping] => [`${id}->${target}.source.${mapping.name}`, mapping]),
      ...ofTarget.map((mapping): [string, Mapping] => [`${id}->${target}.target.${mapping.name}`, mapping]),
    ]),
  ]);
  const related = [...templates].filter(([, { relationships }]) => relationships.length > 0);
  const resources = [...upload.files].filter(([path]) => !definitions.documents.has(path));
  const outline = {
    description: literal(definitions.main.get('description').text()?.trim() ?? ''),
    display_name: literal(definitions.deployment_settings.get('display_name')?.value ?? null),
    labels: each([...definitions.blueprint_labels, ...definitions.labels], (label) => asWritten(label.get('values'))),
    inputs: mapOf(mapValues(inputs, (term) => digest(fingerprintOf(term)))),
    outputs: each(definitions.outputs, (output) => asWritten(output.get('value'))),
    capabilities: each(definitions.capabilities, (capability) => asWritten(capability.get('value'))),
    workflows: mapOf(mapValues(workflows, ({ at: _, ...workflow }) => literal(workflow as Json))),
    relationships: each(related, ({ relationships }) =>
      literal(relationships.map(({ type, target }) => `${type} ${target}`).join(', ')),
    ),
    operations: each(operations, (mapping) =>
      digest(fingerprintOf([definitionOf(mapping), { ...mapping, inputs: null, at: null }])),
    ),
    files: each(resources, (file) => digest(digestOf(file))),
  };
  const at = { file: upload.entry, line: 1 };
  return {
    type: 'blueprint',
    class: 'default',
    id: 'outline',
    inputs: outline,
    module: { revision: 'in its inputs' },
    at,
  };
}
