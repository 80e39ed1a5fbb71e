import { isPlainObject } from '@stepwell/model';
import type { Place } from '../../graph/expression.ts';
import { asText } from '../../graph/value.ts';
import { BUILT_IN } from './imports.ts';
import { fill, schemaOf, type Vocabulary } from './properties.ts';
import { constantOf, type Term, termOf } from './terms.ts';
import { type Written, withoutQuotes } from './written.ts';

/** An operation that has an implementation, with all that its types and its template say. */
export interface Mapping {
  /** `INTERFACE.OPERATION` */
  name: string;
  implementation: string;
  inputs: Record<string, Term>;
  executor?: string;
  /** -1 for no limit. */
  maxRetries?: number;
  /** In seconds, as is the time-out. */
  retryInterval?: number;
  timeout?: number;
  at: Place;
}

export const shortNameOf = (name: string) => name.slice(name.lastIndexOf('.') + 1);

const FIELDS = [
  ...['implementation', 'inputs', 'executor', 'max_retries', 'retry_interval'],
  ...['timeout', 'timeout_recoverable', 'description'],
];
const A_YEAR = 365 * 86_400;
const EXECUTORS = ['central_deployment_agent', 'host_agent', 'auto'];

/**
 * `ofTypes` are the interfaces of each type, the root first. A derived type's operation replaces its parent's. A
 * template's adds to its type's while the implementation stays, and an empty one switches the operation off.
 */
export function readInterfaces(ofTypes: Written[], own: Written, vocabulary: Vocabulary): Mapping[] {
  const declared = new Map(ofTypes.flatMap(operationsIn));
  const given = new Map(operationsIn(own));
  return [...new Set([...declared.keys(), ...given.keys()])].flatMap((name) => {
    const [ofType, ofTemplate] = [declared.get(name), given.get(name)];
    if (['""', '{}'].includes(JSON.stringify(ofTemplate?.value))) return [];
    const named = [ofTemplate, ofType].map(implementationOf).find((each) => each?.text());
    const implementation = named?.text();
    if (!implementation && ofTemplate?.get('inputs').isGiven) ofTemplate.warn('has no implementation, so nothing runs');
    if (!named || !implementation) return [];
    const layers = [ofTemplate, implementationOf(ofType)?.value === implementation ? ofType : undefined];
    const field = (key: string) => layers.map((layer) => layer?.get(key)).find((each) => each?.isGiven);

    const at = named.at.file === BUILT_IN ? own.at : named.at;
    const values = (ofTemplate?.get('inputs').entries() ?? []).map(([key, value]) => [
      key,
      termOf(value, vocabulary.inputOf),
    ]);
    const schema = schemaOf(layers[1]?.get('inputs').entries() ?? []);
    const filling = { at: ofTemplate?.at ?? own.at, noun: `input of ${name}`, allowsOthers: true };
    const executor = field('executor');
    if (executor && !EXECUTORS.includes(asText(executor.value)))
      executor.refuse(`must be one of ${EXECUTORS.join(', ')}`);
    field('timeout_recoverable')?.warn('is not supported, and has no effect');
    return {
      name,
      implementation,
      at,
      executor: executor?.text(),
      inputs: fill(schema, Object.fromEntries(values), filling, vocabulary),
      maxRetries: countOf(field('max_retries'), -1, vocabulary),
      retryInterval: secondsOf(field('retry_interval'), vocabulary),
      timeout: secondsOf(field('timeout'), vocabulary),
    };
  });
}

function operationsIn(interfaces: Written): [string, Written][] {
  return interfaces.entries().flatMap(([prefix, operations]) =>
    operations.entries().flatMap(([name, operation]): [string, Written][] => {
      if (typeof operation.value !== 'string') operation.only(FIELDS);
      return operation.isGiven ? [[`${prefix}.${name}`, operation]] : [];
    }),
  );
}

function implementationOf(operation: Written | undefined): Written | undefined {
  return isPlainObject(operation?.value) ? operation.get('implementation') : operation;
}

export function countOf(written: Written | undefined, least: number, { inputOf }: Vocabulary): number | undefined {
  if (!written?.isGiven) return undefined;
  const value = constantOf(termOf(written, inputOf));
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least) return value;
  return written.refuse(`must be a whole number from ${least} up${withoutQuotes(value)}`);
}

function secondsOf(written: Written | undefined, { inputOf }: Vocabulary): number | undefined {
  if (!written?.isGiven) return undefined;
  const value = constantOf(termOf(written, inputOf));
  if (typeof value === 'number' && value >= 0 && value <= A_YEAR) return value;
  return written.refuse(`must be a number of seconds from 0 to ${A_YEAR}${withoutQuotes(value)}`);
}
