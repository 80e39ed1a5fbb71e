import type { Duration } from '@stepwell/model';
import { type Expression, literal, mapOf } from '../../graph/expression.ts';
import type { Operation } from '../../graph/graph.ts';
import { asText } from '../../graph/value.ts';
import type { Mapping } from '../language/interfaces.ts';
import { constantOf } from '../language/terms.ts';
import { implementationOf } from './implementation.ts';
import { puppetFlow } from './puppet.ts';
import { scriptTask } from './script.ts';
import type { Site } from './site.ts';

/** Cloudify's defaults. */
const RETRIES = 60;
const RETRY_SECONDS = 15;

const seconds = (count: number): Duration => `${Math.round(count * 1000)}ms`;
const result = (...path: string[]): Expression => ({ kind: 'result', path, otherwise: literal(null) });
/** The maps among these, each laid over those before it. */
const merged = (...args: Expression[]): Expression => ({ kind: 'function', name: 'blueprint.merge', args });

export function operationOf(site: Site): Operation | undefined {
  const { mapping, functions, view, upload, findings, owner } = site;
  const implementation = implementationOf(mapping, upload, findings);
  if (!implementation) return undefined;
  const { timeout, at } = mapping;
  const common = { at, retry: retryOf(mapping), ...(timeout ? { timeout: seconds(timeout) } : {}) };
  const inputsWithout = (reserved: string) => {
    const { [reserved]: _, ...inputs } = mapping.inputs;
    return merged(functions.resolve(mapOf(inputs), view), { kind: 'argument', path: [] });
  };

  if (implementation.kind === 'script') {
    const task = scriptTask(implementation.name, inputsWithout('script_path'), mapping.maxRetries ?? RETRIES, site);
    return { ...task, ...common, outputs: result('outputs', 'instance'), targetOutputs: result('outputs', 'target') };
  }
  if (implementation.kind === 'puppet') {
    const flow = puppetFlow(site);
    return flow && { ...flow, ...common, outputs: literal({}) };
  }
  const { kind, name } = implementation;
  const input = inputsWithout('result_property');
  const property = mapping.inputs.result_property;
  if (property && typeof constantOf(property) !== 'string') findings.refuse(property.at, 'must be a text');
  const stored = property
    ? mapOf({ [asText(constantOf(property))]: result() })
    : merged(kind === 'task' ? result('outputs') : result());
  return {
    ...(kind === 'task' ? { kind, type: name, input } : { kind, flow: name, input }),
    ...common,
    ...(owner === view.TARGET ? { outputs: literal({}), targetOutputs: stored } : { outputs: stored }),
  };
}

/** Unless the blueprint says `max_retries`, only a script that asks for it runs again, so no effect repeats unasked. */
function retryOf({ maxRetries, retryInterval = RETRY_SECONDS }: Mapping): Operation['retry'] {
  const delay = seconds(retryInterval);
  if (maxRetries === undefined) return { tries: RETRIES + 1, delay, codes: ['RETRY_REQUESTED'] };
  return { tries: maxRetries < 0 ? Number.MAX_SAFE_INTEGER : maxRetries + 1, delay };
}
