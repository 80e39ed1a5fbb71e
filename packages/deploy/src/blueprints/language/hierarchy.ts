import { suggestion } from '@stepwell/model';
import type { Written } from './written.ts';

/** A type and those that it is derived from, the root first. */
export type Hierarchy = [name: string, definition: Written][];

const NOT_SUPPORTED: Record<string, string> = {
  'cloudify.nodes.Component': 'Deploy the other blueprint to an environment of its own, and use get_capability',
  'cloudify.nodes.ServiceComponent': 'Deploy the other blueprint to an environment of its own, and use get_capability',
  'cloudify.nodes.FileSystem': 'Make and mount it with a script',
  'cloudify.relationships.depends_on_lifecycle_operation': 'Use depends_on, which waits for all of the install',
};

/** `reference` is where the type is named. Empty if it, or one above it, is not defined. */
export function hierarchyOf(types: Map<string, Written>, reference: Written): Hierarchy {
  const hierarchy: Hierarchy = [];
  for (let named = reference; named === reference || named.isGiven; ) {
    const name = named.requiredText();
    if (name === undefined) return [];
    const definition = types.get(name);
    if (!definition) return named.refuse(whyMissing(name, types)) ?? [];
    if (hierarchy.some(([known]) => known === name)) return named.refuse(`${name} is derived from itself`) ?? [];
    hierarchy.unshift([name, definition]);
    named = definition.get('derived_from');
  }
  return hierarchy;
}

function whyMissing(name: string, types: Map<string, Written>): string {
  if (Object.hasOwn(NOT_SUPPORTED, name)) return `The type ${name} is not supported. ${NOT_SUPPORTED[name]}`;
  return `There is no type ${name}${suggestion(name, types.keys())}`;
}
