import { type ESTree, parseSync } from 'rolldown/utils';
import { type Edit, splice } from './splice.ts';

/**
 * Makes each `catch` pass the ending signal on, and each `finally` tell the sandbox that it is running.
 * It works on the bundler's output, where these braces end their lines, so the source map stays true.
 */
export function addUnwinding(code: string): string {
  if (!/\btry\b/.test(code)) return code;
  const edits: Edit[] = [];
  visit(parseSync('flow.js', code).program, (node) => {
    if (node.type !== 'TryStatement') return;
    if (node.handler) edits.push(...passSignal(node.handler));
    if (node.finalizer) edits.push(...markFinally(node.finalizer));
  });
  return splice(code, edits);
}

function passSignal({ start, param, body }: ESTree.CatchClause): Edit[] {
  // The clause is wrapped as it stands, so that its binding, of whatever shape, needs no rewriting.
  const rethrow = param ? 'try { throw __caught; } catch' : '';
  return [
    { start, end: start + 'catch'.length, text: `catch (__caught) { __stepwell.pass(__caught); ${rethrow}` },
    { start: body.end, text: '}' },
  ];
}

function markFinally(block: ESTree.BlockStatement): Edit[] {
  return [
    { start: block.start, text: '{ __stepwell.enterFinally(); try ' },
    { start: block.end, text: ' finally { __stepwell.leaveFinally(); } }' },
  ];
}

/** Children first, so that of two edits at one place the inner block closes first. */
function visit(value: unknown, onNode: (node: ESTree.Node) => void): void {
  if (typeof value !== 'object' || value === null) return;
  for (const inner of Object.values(value)) visit(inner, onNode);
  if ('type' in value) onNode(value as ESTree.Node);
}
