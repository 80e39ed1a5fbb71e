import { toErrorRecord } from '@stepwell/model';
import type { FlowBundle } from '../flow-bundle.ts';
import { flowLibrary, zodLibrary } from '../generated/libraries.js';
import { FLOW_SCRIPT, RUNTIME } from '../runtime-v1/protocol.ts';
import { Traceback } from '../traceback.ts';
import { type BundledCode, bundle, compileError } from './bundle.ts';
import { Inspector } from './inspector.ts';
import type { SourceTree } from './source-tree.ts';

/** Turns a flow's source into the bundle that executions are pinned to. */
export class Compiler {
  readonly #inspector = new Inspector();

  /** Throws CompileError, with file, line and column in its issues. */
  async compile(tree: SourceTree, path: string): Promise<FlowBundle> {
    const whole = await bundle(tree, path, 'all');
    const schemas = await this.#readSchemas(whole, path);
    const { code, map, usesZod } = whole.usesZod ? await bundle(tree, path, 'default') : whole;
    const scripts = [
      { name: 'stepwell', code: flowLibrary },
      ...(usesZod ? [{ name: 'zod', code: zodLibrary }] : []),
      { name: FLOW_SCRIPT, code },
      { name: 'stepwell', code: '__stepwellFlow.runFlow(__flow.default)' },
    ];
    const files = Object.fromEntries([...whole.files].sort(([a], [b]) => (a < b ? -1 : 1)));
    return { runtime: RUNTIME, path, scripts, sourceMap: map, files, schemas };
  }

  async #readSchemas(whole: BundledCode, file: string): Promise<Record<string, object>> {
    const { schemas, issues } = await this.#inspector.describe(whole).catch((error) => {
      const { name, message, stack } = toErrorRecord(error, { stack: true });
      const place = new Traceback(whole.map).placeOf(stack);
      throw compileError(file, [{ file, ...place, message: `Its top level threw ${name}: ${message}` }]);
    });
    if (issues.length === 0) return schemas;

    const lines = whole.files.get(file)?.split('\n') ?? [];
    const placed = issues.map((issue) => {
      const exported = issue.path?.split('.')[0];
      const index = exported ? lines.findIndex((line) => line.includes(exported)) : 0;
      return { file, line: Math.max(index, 0) + 1, column: 1, ...issue };
    });
    throw compileError(file, placed);
  }
}
