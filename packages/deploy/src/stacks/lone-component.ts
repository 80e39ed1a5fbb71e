import type { Parameter } from './parameters.ts';
import type { ManifestFile } from './read-manifest.ts';
import { textOf } from './values.ts';

/** A component by itself is a stack of one. */
export function aroundComponent(component: ManifestFile): ManifestFile {
  const name = component.meta.name?.replace(/[^\w.-]/g, '-') ?? 'component';
  return {
    ...component,
    components: [{ name, source: { dir: '.' }, depends: [], hooks: [] }],
    ...{ requires: [], parameters: [], lifecycle: { ...component.lifecycle, readyConditions: [] } },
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
