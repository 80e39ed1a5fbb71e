import { suggestion } from '@stepwell/model';
import { literal, mapOf, type Place } from '../../graph/expression.ts';
import { asText } from '../../graph/value.ts';
import { assertConstraints } from './constraints.ts';
import { type Hierarchy, hierarchyOf } from './hierarchy.ts';
import { constantOf, entriesOf, type InputLookup, isAbsent, type Term, termOf } from './terms.ts';
import { type Findings, flagOf, type Written, withoutQuotes } from './written.ts';

/** For each property or parameter its declarations, from the root type down. The last to give a field counts. */
export type Schema = Map<string, Written[]>;

/** What it takes to read values and check them. */
export interface Vocabulary {
  dataTypes: Map<string, Written>;
  inputOf?: InputLookup;
  findings: Findings;
}

const FIELDS = [
  ...['type', 'default', 'required', 'description', 'constraints', 'item_type'],
  ...['display_label', 'display', 'hidden'],
];
export const TEXT_TYPES = [
  ...['string', 'regex', 'textarea', 'secret_key', 'blueprint_id', 'deployment_id', 'capability_value', 'node_id'],
  ...['node_type', 'node_instance', 'scaling_group', 'operation_name'],
];
const isScalar = (term: Term) => term.kind === 'value';
/** What it is called in an error, and whether a value fits. */
type SimpleType = [string, (term: Term) => boolean];
/** As in Cloudify, any scalar passes for a text. */
const SIMPLE_TYPES = new Map<string, SimpleType>([
  ...TEXT_TYPES.map((name): [string, SimpleType] => [name, ['a text', isScalar]]),
  ['integer', ['a whole number', (term) => Number.isInteger(constantOf(term))]],
  ['float', ['a number', (term) => typeof constantOf(term) === 'number']],
  ['boolean', ['true or false', (term) => flagOf(constantOf(term)) !== undefined]],
  ['list', ['a list', (term) => term.kind === 'list']],
  ['dict', ['a map of names to values', (term) => term.kind === 'map']],
]);
const DEEPEST = 30;

export function schemaOf(declarations: [string, Written][]): Schema {
  const schema: Schema = new Map();
  for (const [name, declaration] of declarations)
    schema.set(name, [...(schema.get(name) ?? []), declaration.only(FIELDS)]);
  return schema;
}

export function propertySchemaOf(hierarchy: Hierarchy): Schema {
  return schemaOf(hierarchy.flatMap(([, type]) => type.get('properties').entries()));
}

interface Filling {
  /** Where a missing value is blamed. */
  at: Place | undefined;
  /** Such as `property`. */
  noun: string;
  allowsOthers?: boolean;
  depth?: number;
}

/** Checks the given values against a schema, and adds its defaults. */
export function fill(schema: Schema, given: Record<string, Term>, filling: Filling, vocabulary: Vocabulary) {
  const values = new Map(Object.entries(given));
  for (const [name, { at }] of filling.allowsOthers ? [] : values) {
    if (!schema.has(name))
      vocabulary.findings.refuse(at, `There is no ${filling.noun} "${name}"${suggestion(name, schema.keys())}`);
  }
  for (const [name, declarations] of schema) {
    const value = settle(name, declarations, values.get(name), filling, vocabulary);
    if (value) values.set(name, value);
  }
  return Object.fromEntries(values);
}

/** The value of one property: the given one or the default, checked. */
export function settle(
  name: string,
  declarations: Written[],
  given: Term | undefined,
  filling: Filling,
  vocabulary: Vocabulary,
): Term | undefined {
  const { at, noun, depth = 0 } = filling;
  const field = (key: string) => declarations.map((each) => each.get(key)).findLast(({ value }) => value !== undefined);
  const [type, isRequired] = [field('type'), field('required')?.flag() ?? true];
  const defaults = declarations.map((each) => each.get('default')).filter(({ value }) => value !== undefined);
  const layers = [...defaults.map((written) => termOf(written, vocabulary.inputOf)), ...(given ? [given] : [])];
  let value = layers.at(-1);

  if (vocabulary.dataTypes.has(asText(type?.value)) && (value ? value.kind === 'map' : isRequired))
    value = { ...layers.reduce(laidOver, mapOf({})), at: given?.at ?? at };
  if (!value) return isRequired ? vocabulary.findings.refuse(at, `The ${noun} "${name}" needs a value`) : undefined;
  const checked = type?.isGiven ? typed(value, type, depth, vocabulary) : value;
  const itemType = field('item_type');
  if (itemType && checked.kind === 'list')
    checked.items = checked.items.map((item) => typed(item, itemType, depth, vocabulary));
  for (const constraint of field('constraints')?.items() ?? []) assertConstraints(checked, constraint);
  return checked;
}

function typed(value: Term, type: Written, depth: number, vocabulary: Vocabulary): Term {
  const { findings, dataTypes } = vocabulary;
  const name = type.text() ?? 'string';
  const simple = SIMPLE_TYPES.get(name);
  if (!simple && !dataTypes.has(name))
    return (
      type.refuse(`There is no type ${name}${suggestion(name, [...SIMPLE_TYPES.keys(), ...dataTypes.keys()])}`) ?? value
    );
  const hierarchy = simple ? [] : hierarchyOf(dataTypes, type);
  if (isAbsent(value) || !['value', 'list', 'map'].includes(value.kind)) return value;
  if (simple) return simplyTyped(value, name, simple, findings);
  if (hierarchy.length === 0) return value;
  if (value.kind !== 'map') return findings.refuse(value.at, `must be a map of the type ${name}`) ?? value;
  if (depth > DEEPEST) {
    type.refuse(`${name} holds itself without end`);
    // With two such properties, going on would take for ever.
    findings.assertNone();
  }
  const filling = { at: value.at, noun: 'property', depth: depth + 1 };
  return { ...value, entries: fill(propertySchemaOf(hierarchy), entriesOf(value), filling, vocabulary) };
}

function simplyTyped(given: Term, name: string, [shape, fits]: SimpleType, findings: Findings): Term {
  const { at } = given;
  const numeral = findings.claimNumeral(at);
  const value = numeral ? literal(TEXT_TYPES.includes(name) ? numeral.written : numeral.number) : given;
  const hint = name === 'integer' || name === 'float' ? withoutQuotes(constantOf(value)) : '';
  if (!fits(value)) findings.refuse(at, `must be ${shape}${hint}`);
  return { ...(name === 'boolean' ? literal(flagOf(constantOf(value)) ?? false) : value), at };
}

/** The value of a data type is made of its defaults and what is given, field by field. */
function laidOver(under: Term, over: Term): Term {
  return under.kind === 'map' && over.kind === 'map' ? mapOf({ ...under.entries, ...over.entries }) : over;
}
