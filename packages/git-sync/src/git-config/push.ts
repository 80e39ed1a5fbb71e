import { replaceUnsignedReferences } from '@stepwell/model';
import { CallRefusedError, verifySignature } from '@stepwell/triggers';
import { findRecord, NotSignedInError, openRecord, SecretUse, SYSTEM, type Workspace } from '@stepwell/workspace';
import type { GitConfig } from './git-config.ts';
import { requestSync } from './sync-state.ts';

export interface Push {
  /** By their names in lower case. */
  headers: Record<string, string>;
  /** Read only if there is a secret to check it with. */
  body(): Promise<Buffer>;
}

/** Asks for a sync if a Git host has signed for it. What the push says is not used, so it can only cause a fetch. */
export async function acceptPush(workspace: Workspace, selector: string, push: Push): Promise<void> {
  const signing = await workspace.read(SYSTEM, async (scope) => {
    const stored = await findRecord(scope.tables, 'git_config', selector);
    const config: GitConfig | undefined = stored && openRecord(scope, stored);
    if (!config?.spec.pushSecret) return undefined;
    const secret = await new SecretUse(scope).resolve(config.spec.pushSecret, replaceUnsignedReferences, 'record');
    return { id: config.id, secret };
  });
  if (!signing || !isSigned(push, await push.body(), signing.secret))
    throw new NotSignedInError('This push is not signed with the pushSecret of a git_config of that name');
  await workspace.store.transaction((tables) => requestSync(tables, signing.id));
}

/** Gitea and Forgejo sign as GitHub does, and so does Bitbucket, under a shorter header. */
function isSigned({ headers }: Push, body: Buffer, secret: string): boolean {
  const signature = headers['x-hub-signature-256'] ?? headers['x-hub-signature'];
  try {
    if (!signature) verifySignature({ type: 'gitlab', secret, tolerance: '5m' }, secret, { headers, body });
    else verifySignature({ type: 'github', secret }, secret, { headers: { 'x-hub-signature-256': signature }, body });
    return true;
  } catch (error) {
    if (error instanceof CallRefusedError) return false;
    throw error;
  }
}
