import { isPlainObject } from '@stepwell/model';
import type { Findings } from './findings.ts';
import type { ManifestFile } from './read-manifest.ts';

const COMPOSING = [
  ...['components', 'fromStack', 'meta.fromStack', 'platform', 'extensions'],
  ...['lifecycle.order', 'lifecycle.mandatory', 'lifecycle.optional', 'lifecycle.requires'],
];
const RUNNING = ['templates.files', 'templates.directories', 'templates.extra', 'lifecycle.bare', 'lifecycle.options'];
const SHARED = ['requires', 'provides', 'lifecycle.verbs', 'lifecycle.readyConditions'];

const NOT_READ = { stack: RUNNING, component: COMPOSING, 'parameter file': [...COMPOSING, ...RUNNING, ...SHARED] };

/** One schema takes every kind of file, so it lets through what only another kind has a use for. */
export function noteStrays(manifest: ManifestFile, role: keyof typeof NOT_READ, findings: Findings): void {
  function note(value: unknown, path: string[]): void {
    if (isPlainObject(value) && path.at(-1) !== 'options') {
      for (const [key, inner] of Object.entries(value)) note(inner, [...path, key]);
    } else if (Array.isArray(value) ? value.length > 0 : value !== undefined)
      findings.warn(manifest.placeOf(...path), `${path.join('.')} has no effect in a ${role}`);
  }
  for (const path of NOT_READ[role].map((field) => field.split('.')))
    note(
      path.reduce<unknown>((inner, key) => Reflect.get(Object(inner), key), manifest),
      path,
    );
  for (const [index, { fromTfVar }] of manifest.outputs.entries()) {
    if (fromTfVar && role !== 'component')
      findings.warn(manifest.placeOf('outputs', index, 'fromTfVar'), `fromTfVar has no effect in a ${role}`);
  }
}
