import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Checked, checkReading, followShippedBundles, readTree } from '@stepwell/git-sync';
import { setUp } from '@stepwell/workspace';
import { type OutputFlags, print } from '../output.ts';
import { readerSettings } from '../reader-settings.ts';
import { createLogger } from '../server/logger.ts';
import { openWorkspace } from '../server/open-workspace.ts';
import type { FolderFlags } from './folder-flags.ts';
import { nothingIn, openFolder } from './open-folder.ts';
import { counted, issueLines } from './report.ts';

type Flags = FolderFlags & OutputFlags & { strict?: boolean; plugin?: string[]; input?: string };

/** `stepwell check`: says what a sync of this folder would refuse. */
export async function check(folder: string, flags: Flags): Promise<void> {
  if (folder === '-' || statSync(folder, { throwIfNoEntry: false })?.isFile())
    return (await import('../deploy/check-file.ts')).checkFile(folder, flags);
  const { tree, layout, manifest } = await openFolder(folder, flags);
  const reading = await readTree(tree, layout);
  if (reading.documents.length + reading.failures.length === 0) throw nothingIn(folder);

  const data = mkdtempSync(join(tmpdir(), 'stepwell-check-'));
  try {
    const workspace = await openWorkspace({ data, plugin: flags.plugin }, createLogger('silent'));
    try {
      await setUp(workspace);
      await followShippedBundles(workspace, readerSettings(), manifest?.name);
      const checked = await checkReading(workspace, reading, readerSettings());
      print(flags, checked, asText);
      if (checked.errors.length > 0 || (flags.strict && checked.warnings.length > 0)) process.exitCode = 1;
    } finally {
      await workspace.store.close();
    }
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}

function asText({ valid, errors, warnings }: Checked): string {
  const summary = [
    counted(valid, 'valid record'),
    counted(errors.length, 'error'),
    counted(warnings.length, 'warning'),
  ];
  return [...issueLines('error', errors), ...issueLines('warning', warnings), summary.join(', ')].join('\n');
}
