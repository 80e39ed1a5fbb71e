import { SymbolFlags, TypeFlags } from 'typescript/sync';
import { REQUIRED } from './facts.ts';

/** Of an output: it is neither left out nor null. */
const ALWAYS = 'always';

const OTHER_SIDE = { input: 'output', output: 'input' };
const HOLDERS = ['Array', 'ReadonlyArray', 'AsyncIterable', 'Promise'];
/** They turn up everywhere, and are spelt out once: as exports, or in the OpenAPI document. */
const COMMON = ['Json', 'Issue', 'ActorReference', 'RecordSource'];
const isForeign = (symbol) => symbol?.declarations.some(({ path }) => /node_modules|^bundled:/.test(path));

/**
 * Takes a TypeScript type apart into `[path, word]`. A path is made of fields, `*` for an item, `$1` for an argument
 * and `()` for a result. `side` is `input`, `output` or undefined. `nameOf` gives a word for a type that is described elsewhere.
 */
export function* shapeOf(checker, whole, side, nameOf) {
  function* visit(type, path, side, above) {
    const below = (step, inner, innerSide = side) => visit(inner, [...path, step], innerSide, [...above, type.id]);
    const word = (text) => [path.join('.'), text];
    if (type.flags & (TypeFlags.Undefined | TypeFlags.Never) || above.includes(type.id)) return;
    if (path.length > 0 && COMMON.includes((type.getAliasSymbol() ?? type.getSymbol())?.name)) return;
    const name = nameOf(type, path);
    if (name) return yield word(`<${name}>`);
    if (type.isUnionType()) {
      // What one of several forms requires says nothing of the others, to which more may be added.
      const isOneOfSeveral = type.getTypes().filter(isComposite).length > 1;
      for (const choice of type.getTypes()) {
        for (const fact of visit(choice, path, side, [...above, type.id]))
          if (!isOneOfSeveral || fact[1] !== REQUIRED) yield fact;
      }
      return;
    }
    if (type.isTypeParameter()) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint ? yield* visit(constraint, path, side, [...above, type.id]) : undefined;
    }
    if (type.isBooleanLiteralType()) return yield word('boolean');
    if (type.isLiteralType()) return yield word(JSON.stringify(type.value).replaceAll(' ', '\\u0020'));
    if (type.isIntrinsicType()) return yield word(type.intrinsicName);
    if (type.isTemplateLiteralType()) return yield word('string');
    if (!isComposite(type)) return;

    const symbol = type.getSymbol();
    if (isForeign(symbol) && !symbol.name.startsWith('__')) {
      yield word(`<${symbol.name}>`);
      if (!HOLDERS.includes(symbol.name)) return;
      const [item] = checker.getTypeArguments(type);
      return yield* symbol.name === 'Promise' ? visit(item, path, side, above) : below('*', item);
    }
    if (type.isTupleType()) {
      for (const item of checker.getTypeArguments(type)) yield* below('*', item);
      return;
    }
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    const counts = signatures.map(requiredArguments);
    for (const signature of signatures) {
      for (const [index, parameter] of signature.getParameters().entries()) {
        const [step, given] = [`$${index + 1}`, OTHER_SIDE[side ?? 'output']];
        yield [[...path, step].join('.'), 'exists'];
        if (given === 'input' && index < Math.min(...counts)) yield [[...path, step].join('.'), REQUIRED];
        yield* below(step, checker.getTypeOfSymbol(parameter), given);
      }
      yield* below('()', signature.getReturnType(), side ?? 'output');
    }
    if (signatures.length > 0) return;

    for (const { valueType } of type.getIndexInfos()) yield* below('*', valueType);
    for (const field of type.getProperties().filter(isPublic)) {
      const [inner, at] = [checker.getTypeOfSymbol(field), [...path, field.name].join('.')];
      const isOptional = field.flags & SymbolFlags.Optional;
      if (inner.flags & TypeFlags.Undefined) continue;
      yield [at, 'exists'];
      if (side === 'input' && !isOptional) yield [at, REQUIRED];
      if (side === 'output' && !isOptional && !mayBeMissing(inner)) yield [at, ALWAYS];
      yield* below(field.name, inner);
    }
  }
  yield* visit(whole, [], side, []);
}

function requiredArguments(signature) {
  const parameters = signature.declaration?.resolve().parameters ?? [];
  return parameters.filter((given) => !given.questionToken && !given.initializer && !given.dotDotDotToken).length;
}

const isComposite = (type) => type.isObjectType() || type.isIntersectionType();

const mayBeMissing = (type) =>
  (type.isUnionType() ? type.getTypes() : [type]).some(
    ({ flags }) => flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Any | TypeFlags.Unknown),
  );

function isPublic(field) {
  if (/^(#|__[@#])/.test(field.name) || isForeign(field)) return false;
  // A class's protected members are accessors.
  return !(field.flags & SymbolFlags.Accessor && /^protected /.test(field.declarations[0].resolve().getText()));
}
