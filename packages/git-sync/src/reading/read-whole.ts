import { formatIssue, InvalidInputError, type Issue, type StepwellError } from '@stepwell/model';
import { type Compiler, loadCompiler } from '@stepwell/sandbox';
import { type FileTree, readListed } from '../trees/file-tree.ts';
import type { Layout } from './path-mapping.ts';
import { readTree } from './read-tree.ts';
import { distinctIssues, failureOf, type TreeDocument } from './reading.ts';
import { type Compile, ScriptCompiler } from './script-compiler.ts';
import type { ReaderSettings } from './sources.ts';

/** The records of a tree, each complete in itself, to be sent to a server. Throws if any file is at fault. */
export async function readWhole(tree: FileTree, layout: Layout, settings: ReaderSettings): Promise<TreeDocument[]> {
  let compiler: Promise<Compiler> | undefined;
  const compile: Compile = async (sources, path) => {
    compiler ??= loadCompiler();
    return (await compiler).compile(sources, path);
  };
  const scripts = new ScriptCompiler(await readTree(tree, layout), compile, settings);
  const { documents, failures } = await scripts.compileAll();
  const whole: TreeDocument[] = [];
  for (const { lacks, ...document } of documents) {
    const { file = '', spec } = document;
    try {
      const bytes = lacks === 'content' && { base64: (await readListed(tree, file)).toString('base64') };
      whole.push(
        lacks === 'modules' ? await scripts.withModules(document) : { ...document, spec: { ...spec, ...bytes } },
      );
    } catch (error) {
      failures.push(failureOf(error, file, document));
    }
  }
  if (failures.length > 0)
    throw refusalOf(
      'Nothing was changed',
      failures.flatMap(({ issues }) => issues),
    );
  return whole;
}

/** One error for all that is wrong, a line for each. */
export function refusalOf(outcome: string, all: Issue[], ErrorClass: typeof StepwellError = InvalidInputError): Error {
  const issues = distinctIssues(all);
  const more = issues.length > 50 ? [`and ${issues.length - 50} more`] : [];
  return new ErrorClass([`${outcome}:`, ...issues.slice(0, 50).map(formatIssue), ...more].join('\n  '), { issues });
}
