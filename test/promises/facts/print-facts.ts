import {
  isBindingElement,
  isFunctionDeclaration,
  isIdentifier,
  isImportSpecifier,
  isParenthesizedExpression,
  isStringLiteralLikeNode,
  isVariableDeclaration,
} from 'typescript/ast';
import { calleeOf, enclosing, nodesIn } from './compiler.ts';
import { valueFacts } from './reply-facts.ts';

/** What each command prints with `-o json`, and the exit codes that it sets. It is found in the source by its description. */
export function* printFacts(checker, sources, program) {
  const files = sources.filter(({ path }) => path.startsWith('cli/'));
  const commands = new Map(commandsBelow(program).filter(([description]) => description));
  const functions = files.flatMap(({ nodes }) => nodes.filter(isFunctionDeclaration));
  const importsOf = new Map(
    files.map(({ nodes }) => [nodes[0], nodes.filter(isImportSpecifier).map(({ name }) => name.text)]),
  );

  /** What a piece of code prints and sets by itself, and the functions that it names. */
  function study(start) {
    const [nodes, file] = [nodesIn(start), start.getSourceFile()];
    const names = nodes.filter(isIdentifier);
    const plain = names.filter((node) => node.parent.name !== node).map(({ text }) => text);
    const imported = [
      ...importsOf.get(file).filter((name) => plain.includes(name)),
      ...names.filter(isOfLoadedModule).map(({ text }) => text),
    ];
    const printed = nodes.filter((node) => ['print', 'printList'].includes(node.arguments && node.expression.text));
    return {
      next: functions.filter((other) => (other.parent === file ? plain : imported).includes(other.name.text)),
      fields: printed.flatMap((call) => [...valueFacts(checker, '', checker.getTypeAtLocation(call.arguments[1]))]),
      codes: nodes.flatMap((node) => exitCodeOf(node)?.text ?? []),
    };
  }

  const studied = new Map();
  for (const node of files.flatMap(({ nodes }) => nodes.filter(isStringLiteralLikeNode))) {
    const command = commands.get(node.text);
    const maker = command && enclosing(node, isFunctionDeclaration);
    if (!maker) continue;
    const reached = new Set([enclosing(node, (outer) => calleeOf(outer) === 'action') ?? maker]);
    for (const piece of reached) {
      if (!studied.has(piece)) studied.set(piece, study(piece));
      const { next, fields, codes } = studied.get(piece);
      for (const other of next) reached.add(other);
      for (const [, word] of fields) yield [`${command} prints`, word];
      for (const code of codes) yield [command, `exits=${code}`];
    }
  }
}

/** The `name` of `(await import(...)).name` or of `const { name } = await import(...)`. */
function isOfLoadedModule({ parent }) {
  if (parent.expression) return isParenthesizedExpression(parent.expression);
  return (
    isBindingElement(parent) && enclosing(parent, isVariableDeclaration)?.initializer?.getText().includes('import(')
  );
}

function exitCodeOf(node) {
  if (calleeOf(node) === 'exit') return node.arguments[0];
  return node.left?.name?.text === 'exitCode' ? node.right : undefined;
}

/** Those with no commands of their own, as `[description, name]`. */
function commandsBelow(command, name = command.name()) {
  if (command.commands.length === 0) return [[command.description(), name]];
  return command.commands.flatMap((inner) => commandsBelow(inner, `${name} ${inner.name()}`));
}
