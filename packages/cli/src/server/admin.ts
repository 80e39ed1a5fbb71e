import { checkKeys, resealRecords, resetAdministrator, type Workspace } from '@stepwell/workspace';
import { readLocalServer } from '../client/local-server.ts';
import { addKey } from './key-file.ts';
import { createLogger } from './logger.ts';
import { openWorkspace } from './open-workspace.ts';
import { DEFAULT_URL, dataFolderOf, type StoreSettings } from './settings.ts';
import { signInLinkLines } from './sign-in-link.ts';
import { assertHasData } from './store-location.ts';

/** Opens the store from the host, beside a running server or without one. */
export async function withWorkspace<Result>(
  settings: StoreSettings,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  assertHasData(settings);
  const workspace = await openWorkspace(settings, createLogger('warn'));
  return work(workspace).finally(() => workspace.store.close());
}

export async function reset(
  settings: StoreSettings & { publicUrl?: string },
  user: string,
  password?: string,
): Promise<void> {
  const url = settings.publicUrl ?? readLocalServer(dataFolderOf(settings))?.url ?? DEFAULT_URL;
  const { token, link } = await withWorkspace(settings, async (workspace) => {
    const { userId, token } = await resetAdministrator(workspace, user, password);
    return { token, link: await signInLinkLines(workspace, userId, url) };
  });
  console.error(`${link.join('\n')}\n`);
  console.error(`"${user}" is an administrator. Their earlier tokens and sessions have ended. The new token:`);
  console.log(token);
}

export function rotateKey(settings: StoreSettings): Promise<void> {
  return withWorkspace(settings, async (workspace) => {
    const { keys, store } = workspace;
    const isInFile = !process.env.STEPWELL_KEYS;
    if (isInFile) addKey(dataFolderOf(settings), keys);
    await checkKeys(store, keys);
    const count = await resealRecords(workspace);
    console.log(
      `${count} records are now encrypted with key ${keys.current}. Older keys must stay, for running executions, uploaded folders and Terraform states.`,
    );
    if (!isInFile)
      console.log(`To rotate again, add ${keys.current + 1}:NEW_KEY to STEPWELL_KEYS on every server, then run this.`);
  });
}
