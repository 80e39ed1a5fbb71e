import { createProgram } from '../../packages/cli/src/program.ts';
import { commandPage } from './command-page.ts';
import { declarations } from './declarations.ts';
import { recordPages } from './record-pages.ts';
import { taskPage } from './task-page.ts';

/** The files of docs/reference, by their paths in it. */
export async function referencePages(): Promise<Record<string, string>> {
  const { tasks, resources } = await declarations();
  return Object.fromEntries([
    ['commands.md', commandPage(createProgram('any version'))],
    ...tasks.map((task) => [`${task.type.toLowerCase()}.md`, taskPage(task)]),
    ...Object.entries(recordPages(resources)).map(([name, text]) => [`records/${name}`, text]),
  ]);
}
