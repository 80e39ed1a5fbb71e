import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { formatIssues, InvalidInputError, type Issue, StepwellError } from '@stepwell/model';
import { type ResourceDocument, readResources } from '@stepwell/workspace';
import { formatOf, print } from '../output.ts';
import { paint, printable } from '../terminal.ts';
import { clientOf } from './api-client.ts';
import type { ClientFlags } from './client-command.ts';
import { type Change, differenceLines } from './difference.ts';
import { cannot, readLocalFile } from './local-file.ts';

export interface ApplyFlags extends ClientFlags {
  file: string[];
  dryRun?: boolean;
}

interface Outcome {
  dryRun: boolean;
  items: { kind: string; name: string; result: 'created' | 'updated' | 'unchanged'; changes?: Change[] }[];
}

const COLOURS: Record<string, 'green' | 'red'> = { '+': 'green', '-': 'red' };

/** `stepwell apply`. */
export async function applyFiles(flags: ApplyFlags): Promise<void> {
  const client = clientOf(flags);
  const resources = await readAll(flags.file);
  if (resources.length === 0)
    throw new Error(
      `There are no records in ${flags.file.map((file) => (file === '-' ? 'standard input' : file)).join(', ')}. Of a folder, the .yaml, .yml and .json files are read`,
    );
  const outcome: Outcome = await client.call('POST', '/apply', { resources, dryRun: flags.dryRun });
  if (formatOf(flags) === 'text') console.log(describe(outcome).join('\n'));
  else print(flags, outcome);
}

/** Reads on after a bad file, so that one run tells of them all. */
async function readAll(paths: string[]): Promise<ResourceDocument[]> {
  const files = (await Promise.all(paths.map(filesAt))).flat();
  const documents: ResourceDocument[][] = [];
  const issues: Issue[] = [];
  for (const file of new Map(files.map((name) => [resolve(name), name])).values()) {
    const { content, label } = await readLocalFile(file);
    try {
      documents.push(readResources(content, label));
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
      issues.push(...(error.issues ?? [{ file: label, message: error.message }]));
    }
  }
  if (issues.length > 0) throw new InvalidInputError(`Nothing was applied: ${formatIssues(issues)}`, { issues });
  return documents.flat();
}

/** Links to folders are not followed below the one that was named, so no circle of them can hold it up. */
async function filesAt(path: string): Promise<string[]> {
  if (path === '-' || !(await stat(path).catch(cannot('read', path))).isDirectory()) return [path];
  const entries = await readdir(path, { withFileTypes: true }).catch(cannot('read', path));
  const below = entries
    .filter(({ name }) => !/^(\.|(node_modules|package(-lock)?\.json|tsconfig.*\.json|pnpm-.*\.yaml)$)/.test(name))
    .filter((entry) => entry.isDirectory() || /\.(ya?ml|json)$/i.test(entry.name))
    .map(({ name }) => join(path, name));
  return (await Promise.all(below.sort().map(filesAt))).flat();
}

function describe({ dryRun, items }: Outcome): string[] {
  const coloured = (line: string) => {
    const colour = COLOURS[line[0] ?? ''];
    return `  ${colour ? paint(colour, printable(line), process.stdout) : printable(line)}`;
  };
  const lines = items.flatMap(({ kind, name, result, changes = [] }) => [
    printable(`${kind} ${name}: ${dryRun && result !== 'unchanged' ? 'would be ' : ''}${result}`),
    ...(dryRun ? changes.flatMap(differenceLines).map(coloured) : []),
  ]);
  return dryRun ? [...lines, 'This was a dry run. Nothing was changed'] : lines;
}
