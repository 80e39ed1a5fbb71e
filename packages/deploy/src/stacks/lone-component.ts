import { hubManifestSchema } from './manifest-schema.ts';
import type { Parameter } from './parameters.ts';
import type { ManifestFile } from './read-manifest.ts';
import { textOf } from './values.ts';

/** A component by itself is a stack of one. */
export function aroundComponent(component: ManifestFile): ManifestFile {
  const { file, folder, placeOf, meta, provides } = component;
  const name = component.meta.name?.replace(/[^\w.-]/g, '-') ?? 'component';
  return {
    ...hubManifestSchema.parse({}),
    file,
    folder,
    placeOf,
    meta,
    provides,
    components: [{ name, source: { dir: '.' }, depends: [], hooks: [] }],
    outputs: component.outputs.map((output) => ({ name: output.name })),
  };
}

/** With no stack to give them, it asks for each parameter that has no value, and for those that its values name. */
export function askingForAll(declared: Parameter[]): Parameter[] {
  const named = declared.flatMap(({ value, at }) =>
    [...textOf(value).matchAll(/\$\{([\w.-]+)\}/g)].map(([, name = '']): Parameter => ({ name, at })),
  );
  const undeclared = named.filter(({ name }) => !declared.some((other) => other.name === name));
  return [...undeclared, ...declared].map((parameter) =>
    parameter.name.startsWith('hub.') ? parameter : { ...parameter, kind: parameter.kind ?? 'user' },
  );
}
