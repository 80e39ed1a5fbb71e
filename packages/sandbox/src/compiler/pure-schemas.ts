import { type ESTree, parseSync } from 'rolldown/utils';
import { type Edit, splice } from './splice.ts';

/**
 * Marks a file's top-level schemas as free of side effects, so that a flow which only exports them runs without Zod,
 * whose start-up costs more than most flows. Declaring all of `z` pure would also drop `z.string().parse(value);`.
 * Lines keep their numbers.
 */
export function markSchemasPure(file: string, code: string): string {
  if (file.endsWith('.json') || !/\bz\s*\./.test(code)) return code;
  const { program, errors } = parseSync(file, code);
  if (errors.length > 0) return code;

  const schemaNames = new Set(['z']);
  const edits: Edit[] = [];
  for (const statement of program.body) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (declaration?.type !== 'VariableDeclaration') continue;
    for (const { id, init } of declaration.declarations) {
      if (id.type !== 'Identifier' || init?.type !== 'CallExpression' || !buildsSchema(init, schemaNames)) continue;
      schemaNames.add(id.name);
      edits.push({ start: init.start, text: '/* @__PURE__ */ (() => ' }, { start: init.end, text: ')()' });
    }
  }
  return splice(code, edits);
}

function buildsSchema(node: ESTree.Node, schemaNames: Set<string>): boolean {
  if (node.type === 'Identifier') return schemaNames.has(node.name);
  if (node.type === 'CallExpression') return buildsSchema(node.callee, schemaNames);
  if (node.type !== 'MemberExpression' || node.property.type !== 'Identifier') return false;
  return !/parse|decode|encode|config|register/i.test(node.property.name) && buildsSchema(node.object, schemaNames);
}
