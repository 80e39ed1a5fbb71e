import { followShippedBundles, loadFolder, readFlowsFolder } from '@stepwell/git-sync';
import { formatIssue } from '@stepwell/model';
import type { Workspace } from '@stepwell/workspace';
import { readerSettings } from '../reader-settings.ts';
import type { ServerSettings } from './settings.ts';

/** Brings the shipped bundles and the folder of `--flows` up to date. A flow at fault keeps its last good version. */
export async function loadContent(workspace: Workspace, settings: ServerSettings, report: (message: string) => void) {
  const reader = readerSettings(settings);
  await followShippedBundles(workspace, reader);
  if (!settings.flows) return;
  const { errors, conflicts } = await loadFolder(workspace, 'flows', await readFlowsFolder(settings.flows), reader);
  for (const issue of errors) report(formatIssue(issue));
  for (const issue of conflicts) report(`Passed over ${formatIssue(issue)}`);
}
