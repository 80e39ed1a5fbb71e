import { builtInTasks } from '@stepwell/connectors';
import { createProgram } from '../../packages/cli/src/program.ts';
import { commandPage } from './command-page.ts';
import { taskPage } from './task-page.ts';

/** The files of docs/reference, by name. */
export function referencePages(): Record<string, string> {
  const tasks = builtInTasks({ allowHostCredentials: false });
  return {
    'commands.md': commandPage(createProgram('any version')),
    ...Object.fromEntries(tasks.map((task) => [`${task.type.toLowerCase()}.md`, taskPage(task)])),
  };
}
