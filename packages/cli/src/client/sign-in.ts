import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { cliLoginCode, cliLoginRequest } from '@stepwell/server';
import { note } from '../terminal.ts';
import { ApiClient, ApiError, path } from './api-client.ts';

export interface IssuedToken {
  token: string;
  expiresAt: string | null;
}

const BROWSER_PATIENCE_MS = 10 * 60_000;

/** Starts a session, has it make an API token, and ends it. */
export async function obtainToken(
  url: string,
  proof: { name: string; password: string } | { token: string },
  expiresIn?: string,
): Promise<IssuedToken> {
  const client = new ApiClient({ url, isChosen: true });
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(proof) };
  const response = await client.open('/session', request);
  const { user, csrfToken } = await client.read<{ user: { id: string }; csrfToken: string }>(response);
  const cookies = (response.headers['set-cookie'] ?? []).map((cookie) => cookie.split(';')[0]);
  const session = { Cookie: cookies.join('; '), 'X-CSRF-Token': csrfToken };
  try {
    const wanted = { name: `Command line on ${hostname()}`.slice(0, 200), expiresIn };
    return await client.call('POST', path`/user/${user.id}/token`, wanted, session);
  } finally {
    // If this fails the session runs out by itself, and nobody has its cookie.
    await client.call('DELETE', '/session', undefined, session).catch(() => {});
  }
}

/** Only the hash of a secret goes to the browser. Once the user has confirmed it there, the secret signs in once. */
export async function obtainTokenInBrowser(url: string, opens: boolean, expiresIn?: string): Promise<IssuedToken> {
  const secret = randomBytes(32).toString('base64url');
  const attempt = () =>
    obtainToken(url, { token: secret }, expiresIn).catch((error) => {
      if (!(error instanceof ApiError && (error.status === 401 || error.status >= 502))) throw error;
    });
  // Before anybody is sent to the browser, this shows whether the server is there.
  await attempt();
  const request = cliLoginRequest(secret);
  const link = `${url}/cli-login?request=${request}`;
  note(`Open ${link}\nand enter the code ${cliLoginCode(request)}`);
  if (opens) openInBrowser(link);

  for (const deadline = Date.now() + BROWSER_PATIENCE_MS; Date.now() < deadline; ) {
    await sleep(1000);
    const issued = await attempt();
    if (issued) return issued;
  }
  throw new Error('The sign-in was not confirmed within 10 minutes');
}

/** If no browser opens, the link is there to be copied. */
function openInBrowser(link: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [program = 'xdg-open', ...args] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (openers[process.platform] ?? []);
  spawn(program, [...args, link], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
