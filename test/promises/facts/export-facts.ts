import { join } from 'node:path';
import { SymbolFlags } from 'typescript/sync';
import { ROOT } from '../../support/command.ts';
import { shapeOf } from './shapes.ts';

/** The built declarations, since they are what users get, and lack what is marked as internal. */
export const ENTRIES = Object.fromEntries(
  ['flow', 'plugin', 'testing'].map((name) => [`stepwell/${name}`, join(ROOT, 'dist/types', name, 'src/index.d.ts')]),
);

/** What the entries export, down to the types of arguments and results. */
export function* exportFacts(checker) {
  for (const [specifier, file] of Object.entries(ENTRIES)) {
    const exported = checker.getExportsOfModule(checker.getSymbolOfSourceFile(file)).map((alias) => {
      const symbol = alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const isType = symbol.flags & SymbolFlags.Type;
      const isValue = symbol.flags & SymbolFlags.Value && !isTypeOnly(alias);
      return {
        name: alias.name,
        type: isType ? checker.getDeclaredTypeOfSymbol(symbol) : undefined,
        value: isValue ? checker.getTypeOfSymbol(symbol) : undefined,
        symbol,
      };
    });
    // Plain data is spelt out where it is used, since only there is it an input or an output.
    const active = exported.filter(
      ({ type, symbol }) => type && (symbol.flags & SymbolFlags.Class || hasMethods(type)),
    );
    const nameOf = (type, path) => {
      if (path.length === 0) return undefined;
      // Task types have facts of their own, from their schemas.
      if (/^[A-Z][A-Z\d]+$/.test(path.at(-1))) return 'task';
      return active.find(({ symbol }) => symbol === type.getSymbol())?.name;
    };
    for (const { name, type, value } of exported) {
      const subject = `${specifier} ${name}`;
      yield [subject, 'exists'];
      if (value) yield [subject, 'value'];
      for (const whole of name === 'z' ? [] : [type, value].filter(Boolean)) {
        for (const [path, word] of shapeOf(checker, whole, undefined, nameOf))
          yield [path ? `${subject} > ${path}` : subject, word];
      }
    }
  }
}

const hasMethods = (type) =>
  type.isObjectType() && type.getProperties().some(({ flags }) => flags & SymbolFlags.Method);

function isTypeOnly(alias) {
  const specifier = alias.declarations[0].resolve();
  return specifier.isTypeOnly || specifier.parent.parent?.isTypeOnly;
}
