import { isPlainObject, type Json, schemaMessage } from '@stepwell/model';
import type { z } from 'zod';
import type { Path, Place } from '../graph/expression.ts';
import { refusalOf } from '../graph/problems.ts';
import { pick } from '../graph/value.ts';
import type { Findings } from './findings.ts';
import { hubManifestSchema } from './manifest-schema.ts';

/** To pass these over would do what no warning tells: undeploy a component, or show a secret. */
const VITAL = /^(|(meta\.)?fromStack|components(\.\d+(\.name|\.source.*)?)?|(parameters|outputs)\..*\.(kind|env))$/;

/**
 * What departs from the schema is a warning, as in hubctl, and is taken out of `value`. A single item stands for a
 * list of one. `placeOf` is for paths in the result, whose lists may have lost items.
 */
export function fitToSchema(value: Json, placeInFile: (path: Path) => Place, findings: Findings) {
  /** For each item of a list that was changed, the keys by which it was written. */
  const origins = new Map<unknown, Path[]>();

  function placeOf(...path: PropertyKey[]): Place {
    const keys = path.map(String);
    return placeInFile(
      keys.flatMap((key, depth) => origins.get(pick(value, keys.slice(0, depth)))?.[Number(key)] ?? key),
    );
  }

  function mend(issue: z.core.$ZodIssue): void {
    const path = issue.path.map(String);
    if (issue.code === 'unrecognized_keys') {
      const messages = issue.message.split('\n');
      for (const [index, key] of issue.keys.entries()) {
        findings.warn(placeOf(...path, key), `"${key}" ${messages[index]}, and has no effect`);
        Reflect.deleteProperty(Object(pick(value, path)), key);
      }
      return;
    }
    const given = pick(value, path);
    const warn = (outcome: string) => findings.warn({ ...placeOf(...path), path: path.join('.') }, outcome);
    const [parent, key = ''] = [Object(pick(value, path.slice(0, -1))), path.at(-1)];
    if (isSingleItem(issue, given)) {
      warn('must be a list, and is read as a list of one');
      Reflect.set(parent, key, [given]);
      origins.set(Reflect.get(parent, key), [[]]);
    } else if (given === undefined) {
      warn('is required, so its entry has no effect');
      leaveOut(path.slice(0, -1));
    } else {
      warn(`${issue.message}. It has no effect`);
      leaveOut(path);
    }
  }

  /** Only once all issues of a round are seen to, since their paths count on the lists as they are. */
  const leaving = new Map<object, Set<string>>();
  function leaveOut(path: Path): void {
    const parent = Object(pick(value, path.slice(0, -1)));
    leaving.set(parent, (leaving.get(parent) ?? new Set<string>()).add(String(path.at(-1))));
  }

  function remove(parent: object, keys: Set<string>): void {
    if (!Array.isArray(parent)) for (const key of keys) Reflect.deleteProperty(parent, key);
    else {
      const stays = (_: unknown, index: number) => !keys.has(String(index));
      origins.set(parent, (origins.get(parent) ?? parent.map((_, index) => [String(index)])).filter(stays));
      for (const item of parent.splice(0).filter(stays)) parent.push(item);
    }
  }

  for (;;) {
    const { data: manifest, error } = hubManifestSchema.safeParse(value, { error: schemaMessage });
    if (!error) return { manifest, placeOf };
    const vital = error.issues.flatMap((issue) => {
      const [path, given] = [issue.path.join('.'), pick(value, issue.path.map(String))];
      if (issue.code === 'unrecognized_keys' || isSingleItem(issue, given) || !VITAL.test(path)) return [];
      return { ...placeOf(...issue.path), path, message: given === undefined ? 'is required' : issue.message };
    });
    if (vital.length > 0) throw refusalOf(vital);
    error.issues.forEach(mend);
    for (const [parent, keys] of leaving) remove(parent, keys);
    leaving.clear();
  }
}

/** As in `requires: helm`, or an entry that lacks its dash. */
function isSingleItem(issue: z.core.$ZodIssue, given: unknown): boolean {
  if (issue.code !== 'invalid_type' || issue.expected !== 'array') return false;
  return !isPlainObject(given) || ['name', 'file', 'dns', 'url', 'files'].some((key) => key in given);
}
