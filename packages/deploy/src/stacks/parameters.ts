import type { Json } from '@stepwell/model';
import type { Place } from '../graph/expression.ts';
import type { Findings } from './findings.ts';
import type { ParameterEntry } from './manifest-schema.ts';
import type { ManifestFile } from './read-manifest.ts';

/** With its whole name. `at` is where its value was written. */
export type Parameter = Omit<ParameterEntry, 'parameters'> & { at: Place };

/** The input that lists the parameter files, by their paths in the upload. */
export const PARAMETER_FILES = 'hub.parameterFiles';

const KINDS = ['user', 'tech', 'link', 'secret'];
const NOT_INHERITED = ['value', 'default', 'env', 'fromEnv', 'fromFile'] as const;
const SECRET_WORD = /^(password|passwd|passphrase|secret|token|key|apikey|credentials?)$/i;

export const isEmpty = (value: Json | undefined) => value === undefined || value === null || value === '';

/** How a parameter is named among all of a stack's. */
export const qualifiedName = ({ name, component }: Pick<Parameter, 'name' | 'component'>) =>
  component ? `${name}|${component}` : name;

/** Whether it is left to whoever deploys. */
export function isAsked({ kind, fromEnv, fromFile, value }: Parameter): boolean {
  return isEmpty(value) && Boolean(kind === 'user' || kind === 'secret' || fromEnv || fromFile);
}

/** By the last word of a name such as `db.adminPassword` or `API_TOKEN`. */
export function looksSecret(name: string | undefined): boolean {
  return SECRET_WORD.test(name?.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).at(-1) ?? '');
}

export function isSecret({ name, kind, env, fromEnv, fromFile }: Parameter): boolean {
  return kind === 'secret' || Boolean(fromFile) || [name, env, fromEnv].some(looksSecret);
}

export function parametersOf(manifest: ManifestFile, findings: Findings): Parameter[] {
  const flatten = (entries: ParameterEntry[], path: (string | number)[], parent?: Parameter): Parameter[] =>
    entries.flatMap(({ parameters = [], ...entry }, index) => {
      const here = [...path, 'parameters', index];
      if (entry.kind && !KINDS.includes(entry.kind))
        findings.warn(manifest.placeOf(...here, 'kind'), `"${entry.kind}" is none of the kinds ${KINDS.join(', ')}`);
      if (entry.empty && entry.empty !== 'allow')
        findings.warn(manifest.placeOf(...here, 'empty'), 'Only "empty: allow" has an effect');
      for (const field of parameters.length > 0 ? NOT_INHERITED : []) {
        if (!isEmpty(entry[field]))
          findings.warn(manifest.placeOf(...here, field), `${field} has no effect on a group of parameters`);
      }
      const parameter = {
        component: parent?.component,
        kind: parent?.kind,
        empty: parent?.empty,
        ...entry,
        name: parent ? `${parent.name}.${entry.name}` : entry.name,
        at: manifest.placeOf(...here, ...(entry.value === undefined ? [] : ['value'])),
      };
      return parameters.length > 0 ? flatten(parameters, here, parameter) : [parameter];
    });
  return flatten(manifest.parameters, []);
}

/** Field by field, the later one wins unless it is empty. */
export function laidOver<Entry extends { at: Place; value?: Json }>(earlier: Entry | undefined, later: Entry): Entry {
  const given = Object.entries(later).filter(([, field]) => !isEmpty(field as Json));
  const at = earlier && isEmpty(later.value) ? earlier.at : later.at;
  return { ...later, ...(earlier && definedIn(earlier)), ...Object.fromEntries(given), at };
}

function definedIn(entry: object) {
  return Object.fromEntries(Object.entries(entry).filter(([, field]) => field !== undefined));
}
