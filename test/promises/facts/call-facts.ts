import { isPropertyAssignment } from 'typescript/ast';
import { z } from 'zod';
import { calleeOf, nodesIn } from './compiler.ts';
import { resultFacts } from './reply-facts.ts';
import { schemaFacts } from './schema-facts.ts';

/** A stored flow holds the library of its own release, which goes on sending these calls and reading their answers. */
export function* callFacts(checker, sources, calls) {
  const nodes = sources.flatMap((source) => source.nodes);
  const keyOf = ({ name }) => name.text ?? checker.getTypeAtLocation(name.expression).value;
  const entries = new Map(nodes.filter(isPropertyAssignment).map((node) => [keyOf(node), node]));
  const declarationIn = (node) => node && nodesIn(node).find((inner) => calleeOf(inner) === 'defineCall');
  for (const [op, { args }] of calls) {
    yield* schemaFacts(`call ${op}`, z.toJSONSchema(args, { io: 'input', unrepresentable: 'any' }), 'input');
    // It is declared in place, or by a constant or a function.
    const { initializer } = entries.get(op);
    const maker = calleeOf(initializer) ?? initializer.text;
    const declared =
      declarationIn(initializer) ??
      nodes
        .filter(({ name }) => name?.text === maker)
        .map(declarationIn)
        .find(Boolean);
    yield* resultFacts(checker, `call ${op} answers`, declared.arguments[0]);
  }
}
