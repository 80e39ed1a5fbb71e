import { suggestion } from '@stepwell/model';
import { inOrder } from '../graph/order.ts';
import type { Findings } from './findings.ts';
import { type ManifestFile, placedNames } from './read-manifest.ts';

/** The names of a stack's components in the order that they run, those that it inherits included. */
export function orderOf(stack: ManifestFile, inherited: string[], findings: Findings): string[] {
  const own = stack.lifecycle.order.length > 0 ? givenOrder(stack, inherited, findings) : derivedOrder(stack, findings);
  const shared = own.filter((name) => inherited.includes(name));
  const asInherited = inherited.filter((name) => shared.includes(name));
  if (stack.lifecycle.order.length > 0 && shared.join() !== asInherited.join())
    findings.refuse(
      stack.placeOf('lifecycle', 'order'),
      `It must keep the order of fromStack: ${asInherited.join(', ')}`,
    );

  // A new component runs as late as it can: just before the next one in its list that is also inherited.
  const order = [...inherited];
  for (const [index, name] of own.entries()) {
    if (shared.includes(name)) continue;
    const next = stack.lifecycle.order.length > 0 && own.slice(index).find((later) => shared.includes(later));
    order.splice(next ? order.indexOf(next) : order.length, 0, name);
  }
  return order;
}

function givenOrder(stack: ManifestFile, inherited: string[], findings: Findings): string[] {
  const known = [...inherited, ...stack.components.map(({ name }) => name)];
  const order = new Set<string>();
  for (const { name, at } of placedNames(stack, stack.lifecycle.order, 'lifecycle', 'order')) {
    if (order.has(name)) findings.refuse(at, `"${name}" is in the order twice`);
    else if (known.includes(name)) order.add(name);
    else findings.refuse(at, `There is no component "${name}"${suggestion(name, known)}`);
  }
  for (const [index, { name }] of stack.components.entries())
    if (!order.has(name)) findings.refuse(stack.placeOf('components', index), `"${name}" is not in lifecycle.order`);
  return [...order];
}

function derivedOrder(stack: ManifestFile, findings: Findings): string[] {
  const depends = new Map(stack.components.map((component) => [component.name, component.depends]));
  const names = [...depends.keys()];
  return inOrder(
    names,
    (name) => depends.get(name) ?? [],
    (cycle) =>
      findings.refuse(
        stack.placeOf('components', names.indexOf(String(cycle[0])), 'depends'),
        `These depend on each other: ${cycle.join(' -> ')}`,
      ),
  );
}
