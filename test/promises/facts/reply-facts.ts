import { isStringLiteralLikeNode } from 'typescript/ast';
import { calleeOf, enclosing, nodesIn } from './compiler.ts';
import { shapeOf } from './shapes.ts';

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];
const HEADER = /(^|\.)(bundle|source|version|(created|updated|deleted)(At|By))(\.|$)/;

/** A word for each field of a value that is sent as JSON. Executions and the header of records are in the OpenAPI document. */
export function* valueFacts(checker, subject, type) {
  const nameOf = (inner) => (inner.getSymbol()?.name === 'Execution' ? 'execution' : undefined);
  const shape = [...shapeOf(checker, checker.getAwaitedType(type), 'output', nameOf)];
  const records = shape.flatMap(([path]) => /^(|.*\.)recordType$/.exec(path)?.[1] ?? []);
  const isOfHeader = (path) =>
    records.some((at) => path.startsWith(at) && HEADER.exec(path.slice(at.length))?.index === 0);
  for (const [path, word] of shape.filter(([path]) => !isOfHeader(path))) {
    if (word === 'exists' || word === 'always') yield [subject, word === 'always' ? `${path}!` : path];
    else if (!['any', 'unknown', 'null', 'void', '<Array>', '<ReadonlyArray>'].includes(word))
      yield [subject, `${path}:${word}`];
  }
}

/** Of what the `run` of a declaration gives. */
export function resultFacts(checker, subject, declaration) {
  const run = checker.getTypeOfSymbol(checker.getTypeAtLocation(declaration).getProperty('run'));
  return valueFacts(checker, subject, run.getCallSignatures()[0].getReturnType());
}

/** What the server's own routes answer and stream, from the types of what they send. */
export function* routeReplyFacts(checker, sources) {
  const isRoute = (node) => METHODS.includes(calleeOf(node)) && node.arguments[0]?.text?.startsWith('/');
  for (const call of sources
    .filter(({ path }) => path.startsWith('server/src/routes/'))
    .flatMap(({ nodes }) => nodes)) {
    const route = calleeOf(call) === 'json' && enclosing(call, isRoute);
    if (route) {
      const subject = `${route.arguments[0].text.replace(/:\w+/g, '{name}')} ${calleeOf(route).toUpperCase()} replies`;
      yield* valueFacts(checker, subject, checker.getTypeAtLocation(call.arguments[0]));
    } else if (calleeOf(call) === 'send' && call.expression.expression.text === 'stream') {
      const [event, data] = call.arguments;
      yield* valueFacts(
        checker,
        `event ${isStringLiteralLikeNode(event) ? event.text : 'of a change'}`,
        checker.getTypeAtLocation(data),
      );
    }
  }
}

/** What each action gives. Its declaration is found in the source by its description. */
export function* actionReplyFacts(checker, sources, resources) {
  const texts = new Map(
    sources.flatMap(({ nodes }) => nodes.filter(isStringLiteralLikeNode)).map((node) => [node.text, node]),
  );
  const known = new Map();
  for (const { type, actions } of resources) {
    for (const [name, { description }] of Object.entries(actions)) {
      const declaration = texts.has(description) && declarationOf(texts.get(description));
      if (!declaration)
        throw new Error(`The action ${name} of ${type} needs defineAction and a description in one piece`);
      if (!known.has(description)) known.set(description, [...resultFacts(checker, '', declaration)]);
      for (const [, word] of known.get(description)) yield [`/${type}/{name}/${name} replies`, word];
    }
  }
}

/** The description stands in the declaration, or is handed to a function of the same file that makes it. */
function declarationOf(description) {
  const call = enclosing(description, calleeOf);
  const isDeclaration = (node) => calleeOf(node) === 'defineAction';
  const maker = description.getSourceFile().statements.find(({ name }) => name && name.text === calleeOf(call));
  return (maker ? nodesIn(maker) : [call]).find(isDeclaration)?.arguments[0];
}
