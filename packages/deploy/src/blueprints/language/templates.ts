import { suggestion } from '@stepwell/model';
import type { Place } from '../../graph/expression.ts';
import { asText } from '../../graph/value.ts';
import { type Hierarchy, hierarchyOf } from './hierarchy.ts';
import type { Definitions } from './imports.ts';
import { countOf, type Mapping, readInterfaces } from './interfaces.ts';
import { fill, propertySchemaOf, type Vocabulary } from './properties.ts';
import { constantOf, type Term, termOf } from './terms.ts';
import type { Written } from './written.ts';

interface Typed {
  type: string;
  /** The root first, and its own type last. */
  hierarchy: string[];
  properties: Record<string, Term>;
  at: Place;
}

export interface Relationship extends Typed {
  target: string;
  operations: Record<'source' | 'target', Mapping[]>;
}

export interface Template extends Typed {
  id: string;
  operations: Mapping[];
  relationships: Relationship[];
  /** How many instances it has in each instance of its container. Null: no limit. */
  count: { declared: number; least: number; most: number | null };
}

export const isHost = ({ hierarchy }: Pick<Typed, 'hierarchy'>) => hierarchy.includes('cloudify.nodes.Compute');
export const isContainment = ({ hierarchy }: Relationship) => hierarchy.includes('cloudify.relationships.contained_in');

const TYPE_FIELDS = ['derived_from', 'properties', 'description'];
const SIDES = ['source_interfaces', 'target_interfaces'];

export function readTemplates(definitions: Definitions, vocabulary: Vocabulary): Map<string, Template> {
  checkTypes(definitions.data_types, TYPE_FIELDS);
  checkTypes(definitions.node_types, [...TYPE_FIELDS, 'interfaces']);
  checkTypes(definitions.relationships, [...TYPE_FIELDS, ...SIDES]);
  for (const group of definitions.groups.values())
    if (group.get('policies').isGiven) group.get('policies').refuse('Policies are not supported');

  const templates = [...definitions.node_templates].map(([id, written]): [string, Template] => {
    written.only(['type', 'properties', 'interfaces', 'relationships', 'instances', 'capabilities', 'description']);
    const hierarchy = hierarchyOf(definitions.node_types, written.get('type'));
    const relationships = written
      .get('relationships')
      .items()
      .map((item) => readRelationship(item, id, definitions, vocabulary));
    for (const { at } of relationships.filter(isContainment).slice(1))
      vocabulary.findings.refuse(at, 'A node is contained in one other at most');
    const operations = operationsOf(hierarchy, written, 'interfaces', vocabulary);
    const count = instanceCountOf(written, vocabulary);
    return [id, { ...typedOf(hierarchy, written, vocabulary), id, operations, relationships, count }];
  });
  return new Map(templates);
}

function checkTypes(types: Map<string, Written>, fields: string[]): void {
  for (const type of types.values()) type.only(fields);
}

function typedOf(hierarchy: Hierarchy, written: Written, vocabulary: Vocabulary): Typed {
  const { at } = written;
  const given = written
    .get('properties')
    .entries()
    .map(([name, value]) => [name, termOf(value, vocabulary.inputOf)]);
  const filling = { at, noun: 'property', allowsOthers: hierarchy.length === 0 };
  const properties = fill(propertySchemaOf(hierarchy), Object.fromEntries(given), filling, vocabulary);
  return { type: asText(written.get('type').value), hierarchy: hierarchy.map(([name]) => name), properties, at };
}

function operationsOf(hierarchy: Hierarchy, written: Written, field: string, vocabulary: Vocabulary): Mapping[] {
  const ofTypes = hierarchy.map(([, type]) => type.get(field));
  return readInterfaces(ofTypes, written.get(field), vocabulary);
}

function readRelationship(written: Written, source: string, definitions: Definitions, vocabulary: Vocabulary) {
  written.only(['type', 'target', 'properties', ...SIDES]);
  const hierarchy = hierarchyOf(definitions.relationships, written.get('type'));
  const [named, nodes] = [written.get('target'), definitions.node_templates];
  const target = named.requiredText();
  if (target === source) named.refuse('A node cannot be its own target');
  if (target !== undefined && !nodes.has(target))
    named.refuse(`There is no node "${target}"${suggestion(target, nodes.keys())}`);
  const typed = typedOf(hierarchy, written, vocabulary);
  const { connection_type: connection } = typed.properties;
  if (connection && !['all_to_all', 'all_to_one'].includes(asText(constantOf(connection))))
    written.get('properties', 'connection_type').refuse('must be all_to_all or all_to_one');
  const operations = {
    source: operationsOf(hierarchy, written, 'source_interfaces', vocabulary),
    target: operationsOf(hierarchy, written, 'target_interfaces', vocabulary),
  };
  return { ...typed, target: target ?? '', operations } satisfies Relationship;
}

function instanceCountOf(template: Written, vocabulary: Vocabulary): Template['count'] {
  const scalable = template.get('capabilities').only(['scalable']).get('scalable').only(['properties']);
  const fields = scalable.get('properties').only(['default_instances', 'min_instances', 'max_instances']);
  const older = template.get('instances').only(['deploy']).get('deploy');
  if (older.isGiven && scalable.isGiven) older.refuse('Give either this or capabilities.scalable');
  const [given, limit] = [older.isGiven ? older : fields.get('default_instances'), fields.get('max_instances')];
  const declared = countOf(given, 0, vocabulary) ?? 1;
  const least = countOf(fields.get('min_instances'), 0, vocabulary) ?? 0;
  const most = limit.value === 'UNBOUNDED' ? -1 : (countOf(limit, -1, vocabulary) ?? -1);
  if (declared < least || (most >= 0 && declared > most)) given.refuse('must lie from min_instances to max_instances');
  return { declared, least, most: most < 0 ? null : most };
}
