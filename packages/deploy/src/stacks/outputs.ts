import { StepwellError } from '@stepwell/model';
import { type Expression, literal, type Place } from '../graph/expression.ts';
import { type Findings, faultAt } from './findings.ts';
import { foresee } from './foresee.ts';
import { call } from './functions.ts';
import type { Stack } from './load-stack.ts';
import type { OutputEntry, ReadyEntry } from './manifest-schema.ts';
import { isEmpty, looksSecret } from './parameters.ts';
import { type ManifestFile, type Placed, placed } from './read-manifest.ts';
import { hiddenIf, type Scope } from './scope.ts';
import type { Names, Substitution } from './substitution.ts';

const DECODINGS = ['base64', 'json'];
const USUAL_WAIT_SECONDS = 1200;

export interface Condition extends Pick<ReadyEntry, 'waitSeconds' | 'pauseSeconds'> {
  dns?: Expression;
  url?: Expression;
  at: Place;
}

const isSecret = ({ name, kind }: OutputEntry) => (kind ? kind.startsWith('secret') : looksSecret(name));
const sourceOf = ({ name, value }: OutputEntry) => (value === undefined || isEmpty(value) ? `\${${name}}` : value);

/** The keys that a component prints whose values are secret. */
export function secretKeysOf({ outputs }: ManifestFile): string[] {
  return outputs.filter(isSecret).flatMap(({ fromTfVar }) => fromTfVar?.split('/')[0] ?? []);
}

/** `raw` gives the map of all that the component printed, or that Terraform gave. */
export function componentOutputsOf(
  manifest: ManifestFile,
  { bindings, raw }: { bindings: Map<string, Expression>; raw: Expression | undefined },
  substitution: Substitution,
  findings: Findings,
): Record<string, Expression> {
  const outputs = new Map<string, Expression>();
  const names: Names = {
    find: (name) => outputs.get(name) ?? bindings.get(name),
    known: () => [...bindings.keys(), ...outputs.keys()],
  };
  for (const output of placed(manifest, manifest.outputs, 'outputs')) {
    const value = findings.attempt(() =>
      output.fromTfVar ? picked(output, raw) : substitution.expand(sourceOf(output), names, output.at),
    );
    outputs.set(output.name, hiddenIf(isSecret(output), value ?? literal(null)));
  }
  return Object.fromEntries(outputs);
}

function picked({ fromTfVar = '', at }: Placed<OutputEntry>, raw: Expression | undefined): Expression {
  const [key = '', ...decodings] = fromTfVar.split('/');
  const stray = decodings.find((name) => !DECODINGS.includes(name));
  if (stray !== undefined) throw faultAt(at, `"${stray}" is not supported after fromTfVar, only base64 and json`);
  if (!raw) throw faultAt(at, `Nothing runs that could print "${key}"`);
  const value: Expression = { kind: 'pick', of: raw, path: [key], at };
  const ordered = DECODINGS.filter((name) => decodings.includes(name));
  return ordered.length > 0 ? call('stack.decode', [value, literal(ordered)], at) : value;
}

/** One that names nothing is left out with a warning, as in hubctl: its component may be switched off. */
export function stackOutputsOf({ outputs }: Stack, scope: Scope, findings: Findings): Record<string, Expression> {
  const entries = outputs.flatMap((output) => {
    const { name, at } = output;
    try {
      const value = scope.substitution.expand(sourceOf(output), scope.seenFrom(undefined, undefined, at), at);
      foresee(value);
      return [[name, hiddenIf(isSecret(output), value)]];
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
      findings.warn(at, `The output "${name}" is left out: ${error.issues?.[0]?.message}`);
      return [];
    }
  });
  return Object.fromEntries(entries);
}

export function conditionsOf(
  entries: Placed<ReadyEntry>[],
  names: Names,
  substitution: Substitution,
  findings: Findings,
): Condition[] {
  return entries.map(({ dns, url, waitSeconds, pauseSeconds, at }) => {
    const expanded = (text?: string) =>
      text ? findings.attempt(() => substitution.expand(text, names, at)) : undefined;
    if (url && !/^(https?:\/\/|[$#]\{)/.test(url)) findings.refuse(at, 'The url must start with http:// or https://');
    return { dns: expanded(dns), url: expanded(url), waitSeconds: waitSeconds || USUAL_WAIT_SECONDS, pauseSeconds, at };
  });
}
