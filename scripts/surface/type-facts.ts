import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type ESTree, parseSync } from 'rolldown/utils';
import { PACKAGE_ALIASES } from '../build/paths.ts';
import type { Fact } from './facts.ts';

/** A declaration, and the file in which its names count. */
interface Declared {
  file: string;
  node: ESTree.Node;
}

/** The names that a module exports, with the members of its interfaces and classes and how many arguments each takes. */
export function* typeFacts(specifier: string, entry: string): Generator<Fact> {
  const modules = new Modules();
  for (const name of modules.exportsOf(entry)) {
    yield [specifier, name];
    const declared = modules.find(entry, name);
    for (const word of declared ? wordsOf(modules, declared) : []) yield [`${specifier} ${name}`, word];
  }
}

function wordsOf(modules: Modules, { file, node }: Declared, prefix = ''): string[] {
  const of = (inner?: ESTree.Node | null, path = prefix) =>
    inner ? wordsOf(modules, { file, node: inner }, path) : [];
  const named = (name: ESTree.Node | null) => {
    const declared = name?.type === 'Identifier' ? modules.find(file, name.name) : undefined;
    return declared ? wordsOf(modules, declared, prefix) : [];
  };
  const member = ({ key, computed }: { key: ESTree.Node; computed: boolean }, inner: (path: string) => string[]) =>
    key.type === 'Identifier' && !computed ? [prefix + key.name, ...inner(`${prefix}${key.name}.`)] : [];

  switch (node.type) {
    case 'TSInterfaceDeclaration':
      return [
        ...node.extends.flatMap(({ expression }) => named(expression)),
        ...node.body.body.flatMap((part) => of(part)),
      ];
    case 'ClassDeclaration':
      return [...named(node.superClass), ...node.body.body.flatMap((part) => of(part))];
    case 'TSTypeAliasDeclaration':
    case 'TSTypeAnnotation':
      return of(node.typeAnnotation);
    case 'TSTypeLiteral':
      return node.members.flatMap((part) => of(part));
    case 'TSUnionType':
    case 'TSIntersectionType':
      return node.types.flatMap((part) => of(part));
    case 'TSLiteralType':
      return node.literal.type === 'Literal' ? [`${prefix}'${node.literal.value}'`] : [];
    case 'TSTypeQuery':
      return named(node.exprName);
    case 'TSPropertySignature':
    case 'PropertyDefinition':
      return member(node, (path) => of(node.typeAnnotation, path));
    case 'TSMethodSignature':
      return member(node, (path) => argumentsOf(node.params, path));
    case 'MethodDefinition':
      return node.accessibility === 'protected' ? [] : member(node, (path) => argumentsOf(node.value.params, path));
    case 'FunctionDeclaration':
      return argumentsOf(node.params, prefix);
    default:
      return [];
  }
}

function argumentsOf(params: unknown[], prefix: string): string[] {
  return params.map((_, index) => `${prefix}$${index + 1}`);
}

/** Follows names through the imports and exports of the packages' source. */
class Modules {
  readonly #parsed = new Map<string, ESTree.Node[]>();

  exportsOf(file: string): string[] {
    return this.#statements(file).flatMap((statement) => {
      if (statement.type === 'ExportAllDeclaration') return this.exportsOf(fileOf(statement.source.value, file) ?? '');
      if (statement.type !== 'ExportNamedDeclaration') return [];
      return [nameOf(statement.declaration), ...statement.specifiers.map(({ exported }) => nameOf(exported))].filter(
        Boolean,
      );
    });
  }

  /** Undefined for a name that is global, or of a third party. */
  find(file: string, name: string): Declared | undefined {
    // From the end, since a function's body follows its overloads and takes the most arguments.
    for (const statement of this.#statements(file).toReversed()) {
      const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
      if (nameOf(node) === name) return { file, node };
      const from =
        'source' in statement && statement.source && fileOf(String(Reflect.get(statement.source, 'value')), file);
      const isNamed = !('specifiers' in statement) || statement.specifiers.some(({ local }) => nameOf(local) === name);
      const found = from && isNamed ? this.find(from, name) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  #statements(file: string): ESTree.Node[] {
    const statements = this.#parsed.get(file) ?? parseSync(file, readFileSync(file, 'utf8')).program.body;
    this.#parsed.set(file, statements);
    return statements;
  }
}

function nameOf(node: ESTree.Node | null | undefined): string {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'VariableDeclaration') return nameOf(node.declarations[0]?.id);
  return node && 'id' in node ? nameOf(node.id) : '';
}

function fileOf(specifier: string, importer: string): string | undefined {
  return specifier.startsWith('.') ? join(dirname(importer), specifier) : PACKAGE_ALIASES[specifier];
}
