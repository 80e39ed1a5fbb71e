import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { API } from 'typescript/sync';
import { dependencies } from '../../../package.json';
import { ROOT } from '../../support/command.ts';

/** They shape no public type, and would be most of what there is to read. */
const UNREAD = Object.keys(dependencies).filter((name) => !['zod', 'kysely'].includes(name));

/** Gives `read` TypeScript's view of these files and of all that they import. */
export function withCompiler(files, read) {
  const api = new API({ cwd: ROOT });
  try {
    const { options } = api.parseConfigFile(join(ROOT, 'tsconfig.json'));
    const entries = UNREAD.map((moduleName) => ({ moduleName, result: {} }));
    const moduleResolver = api.createModuleResolver(options, { moduleResolutions: { fallback: 'resolve', entries } });
    const program = api.createProgram(files, options, { moduleResolver });
    return read(program, program.project.checker);
  } finally {
    api.close();
  }
}

/** The packages' files whose path or text `isWanted`, each as its `path` below packages/ and its `nodes`. */
export function sourcesOf(program, isWanted) {
  return program
    .getSourceFileNames()
    .map((file) => ({ file, path: relative(join(ROOT, 'packages'), file) }))
    .filter(({ file, path }) => /^[\w-]+\/src\//.test(path) && isWanted(path, readFileSync(file, 'utf8')))
    .map(({ file, path }) => ({ path, nodes: nodesIn(program.getSourceFile(file)) }));
}

/** A node and all below it. */
export function nodesIn(node, found = []) {
  found.push(node);
  node.forEachChild((child) => void nodesIn(child, found));
  return found;
}

/** The `name` of `name(...)` or of `owner.name(...)`. */
export const calleeOf = (node) => node.arguments && (node.expression.name ?? node.expression).text;

export function enclosing(node, isWanted) {
  return node && (isWanted(node) ? node : enclosing(node.parent, isWanted));
}
