import { Alias, type Document, isAlias, type Scalar, visit, type YAMLMap, type YAMLSeq } from 'yaml';

/** The library looks for each alias's anchor from the start of the document, so many of them would take minutes. */
export function linkAliases(document: Document): void {
  const anchors = new Map<string, Scalar | YAMLMap | YAMLSeq>();
  visit(document, {
    Node(_, node) {
      if (!isAlias(node)) return void (node.anchor && anchors.set(node.anchor, node));
      const source = anchors.get(node.source);
      node.resolve = (within, context) => {
        if (!context || !source) return source;
        // It is left this one to find, and still counts the use against its limit.
        context.aliasResolveCache = [source];
        return Alias.prototype.resolve.call(node, within, context);
      };
    },
  });
}

/** The library counts aliases, but not their size, and lets one stand inside its own anchor. */
export function assertBounded(value: unknown, mostCharacters: number): void {
  let left = mostCharacters;
  JSON.stringify(value, (key, inner) => {
    left -= key.length + (typeof inner === 'string' ? inner.length : 0);
    if (left < 0) throw new RangeError('Excessive alias count');
    return inner;
  });
}
