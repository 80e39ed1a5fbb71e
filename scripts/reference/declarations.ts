import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { openWorkspace } from '../../packages/cli/src/server/open-workspace.ts';

/** The task types and record types that a server has with no plugin. */
export async function declarations() {
  const data = mkdtempSync(join(tmpdir(), 'stepwell-reference-'));
  try {
    const { store, taskTypes, resources } = await openWorkspace({ data }, pino({ level: 'silent' }));
    await store.close();
    return { tasks: [...taskTypes.values()], resources: [...resources.values()] };
  } finally {
    rmSync(data, { recursive: true });
  }
}
