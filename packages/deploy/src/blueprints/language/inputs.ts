import { type Fields, type Json, suggestion } from '@stepwell/model';
import { literal, partsOf } from '../../graph/expression.ts';
import { asText } from '../../graph/value.ts';
import type { Definitions } from './imports.ts';
import { schemaOf, settle, type Vocabulary } from './properties.ts';
import { type InputLookup, isUnknown, type Term, termOf, unknown } from './terms.ts';
import { type Findings, Written } from './written.ts';

/** Settles the blueprint's inputs. One's default may use another. */
export function readInputs(definitions: Definitions, given: Fields, findings: Findings) {
  const schema = schemaOf([...definitions.inputs]);
  const values = new Map<string, Term | undefined>();

  for (const [name, declaration] of definitions.inputs) {
    const hasValue = Object.hasOwn(given, name) || declaration.get('default').value !== undefined;
    const isMadeOfDefaults = definitions.data_types.has(asText(declaration.get('type').value));
    if (hasValue || isMadeOfDefaults || declaration.get('required').flag() === false) continue;
    values.set(name, unknown());
    findings.unanswered.push({ ...declaration.at, message: `The input "${name}" needs a value` });
  }

  function inputOf(name: string, call: Written): Term | undefined {
    const value = settled(name, call);
    if (findings.unanswered.length > 0 && partsOf(value).some(isUnknown)) findings.excuse(call.at);
    return value;
  }

  const settled: InputLookup = (name, call) => {
    const declarations = schema.get(name);
    if (!declarations) return call.refuse(`There is no input "${name}"${suggestion(name, schema.keys())}`);
    if (values.has(name)) return values.get(name) ?? call.refuse(`The input "${name}" needs its own value`);
    values.set(name, undefined);
    const at = declarations[0]?.at;
    // What is given has no line of its own, so its declaration takes the blame.
    const own = Object.hasOwn(given, name) ? new Written(given[name] as Json, () => at ?? {}, findings) : undefined;
    const value = settle(name, declarations, own && termOf(own, inputOf), { at, noun: 'input' }, vocabulary);
    values.set(name, value ?? (declarations[0]?.get('required').flag() === false ? literal(null) : unknown()));
    return values.get(name);
  };
  const vocabulary: Vocabulary = { dataTypes: definitions.data_types, inputOf, findings };

  const section = definitions.main.get('inputs');
  for (const name of new Set([...schema.keys(), ...Object.keys(given)])) settled(name, section);
  return { vocabulary, inputs: Object.fromEntries(values) as Record<string, Term> };
}
