import { resolve } from 'node:path';
import { loadFolder, readTree, watchFolder } from '@stepwell/git-sync';
import type { Workspace } from '@stepwell/workspace';
import { readerSettings } from '../reader-settings.ts';
import { serve } from '../server/serve.ts';
import { dataFolderOf, type ServerSettings } from '../server/settings.ts';
import { printable } from '../terminal.ts';
import type { FolderFlags } from './folder-flags.ts';
import { openFolder } from './open-folder.ts';
import { changeLines, counted, issueLines } from './report.ts';

/** `stepwell dev`: a server whose records follow a folder. */
export async function dev(folder: string, settings: ServerSettings & FolderFlags): Promise<void> {
  // Before the server starts, which takes a while.
  await openFolder(folder, settings);
  const say = (lines: string[]) => console.error(printable(lines.join('\n')));
  let lastProblems: string[] | undefined;

  async function reload(workspace: Workspace): Promise<void> {
    const { tree, layout } = await openFolder(folder, settings);
    const outcome = await loadFolder(workspace, 'dev', await readTree(tree, layout), readerSettings(settings));
    const problems = [...issueLines('error', outcome.errors), ...issueLines('conflict', outcome.conflicts)];
    if (outcome.changes.length === 0 && problems.join() === lastProblems?.join()) return;
    lastProblems = problems;
    const live = outcome.unchanged + outcome.changes.filter(({ result }) => result !== 'deleted').length;
    const summary = `Watching ${resolve(folder)}: ${counted(live, 'record')}, ${counted(problems.length, 'problem')}`;
    say([...changeLines(outcome.changes), ...problems, summary]);
  }

  const onError = (error: unknown) => {
    lastProblems = undefined;
    say([`error: ${(error as Error).message}`]);
  };
  await serve(settings, (workspace) => watchFolder(folder, dataFolderOf(settings), () => reload(workspace), onError));
}
