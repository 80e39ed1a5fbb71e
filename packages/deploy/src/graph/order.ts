/**
 * The keys in their given order, except that each comes after those that it needs. A need that is not among the keys is
 * passed over, and so is one that would close a cycle, once `onCycle` has been told.
 */
export function inOrder(keys: string[], needsOf: (key: string) => string[], onCycle?: (cycle: string[]) => void) {
  const states = new Map<string, 'new' | 'open' | 'done'>(keys.map((key) => [key, 'new']));
  const ordered: string[] = [];
  // No recursion, since a chain may be longer than the stack is deep.
  const trail: { key: string; needs: string[] }[] = [];
  function enter(key: string): void {
    if (states.get(key) === 'open') {
      const open = trail.map((step) => step.key);
      onCycle?.([...open.slice(open.indexOf(key)), key]);
    } else if (states.get(key) === 'new') {
      states.set(key, 'open');
      trail.push({ key, needs: needsOf(key).toReversed() });
    }
  }
  for (const key of keys) {
    enter(key);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const need = step.needs.pop();
      if (need !== undefined) enter(need);
      else {
        states.set(step.key, 'done');
        ordered.push(step.key);
        trail.pop();
      }
    }
  }
  return ordered;
}

export function targetsOf(node: { edges: { to: string }[] }): string[] {
  return [...new Set(node.edges.map(({ to }) => to))];
}

/** Gives the keys of the nodes that have an edge to a node. */
export function consumersIn(nodes: Iterable<{ key: string; edges: { to: string }[] }>): (key: string) => string[] {
  const consumers = new Map<string, string[]>();
  for (const node of nodes) {
    for (const target of targetsOf(node)) {
      const known = consumers.get(target);
      if (known) known.push(node.key);
      else consumers.set(target, [node.key]);
    }
  }
  return (key) => consumers.get(key) ?? [];
}
