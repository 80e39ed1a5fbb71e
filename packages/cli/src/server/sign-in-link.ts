import { signInLinkToken, type Workspace } from '@stepwell/workspace';

/** The token is in the fragment, which a browser sends to no server, so it reaches no proxy's log. */
export async function signInLinkLines(workspace: Workspace, userId: string, serverUrl: string): Promise<string[]> {
  const token = await signInLinkToken(workspace, userId);
  return ['Open the console with this link. It works once, within a day:', `  ${serverUrl}/#token=${token}`];
}
