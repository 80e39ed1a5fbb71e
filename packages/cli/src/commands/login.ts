import { parseDuration } from '@stepwell/model';
import { Command, Option } from 'commander';
import { ApiClient, ApiError } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, withExamples } from '../client/client-command.ts';
import { configFile, readConfig, type StoredLogin, writeConfig } from '../client/config-file.ts';
import { connectionOf, connectionSettings } from '../client/connection.ts';
import { isLoopback, serverUrl } from '../client/server-url.ts';
import { flag } from '../flags.ts';
import { print } from '../output.ts';
import { note } from '../terminal.ts';

interface Flags extends ClientFlags {
  user?: string;
  tokenStdin?: boolean;
  browser?: boolean;
  open: boolean;
  expiresIn?: string;
}

export function loginCommand(): Command {
  const examples = ['https://stepwell.example.com', '--user ada', '--token-stdin < token.txt'];
  return clientCommand('login', 'Sign in to a server, and keep a token for later commands', examples)
    .argument('[url]', 'the server, as with --url')
    .option('-u, --user <name>', 'sign in with a password, which is asked for or read from standard input')
    .addOption(new Option('--token-stdin', 'ask for an API token, or read it from standard input').conflicts('user'))
    .addOption(
      new Option('--browser', 'confirm in a browser, as happens when no user or token is given').conflicts([
        'user',
        'tokenStdin',
      ]),
    )
    .option('--no-open', 'only print the link for the browser')
    .option('--expires-in <duration>', 'how long the new token lasts (default: 90d)')
    .action((url: string | undefined, flags: Flags) => logIn({ ...flags, url: url ?? flags.url }));
}

export function logoutCommand(): Command {
  return withExamples(new Command('logout'), ['', 'https://stepwell.example.com'])
    .description('Forget the token for a server, and revoke it if login had it made')
    .argument('[url]', 'the server, as with --url')
    .addOption(flag('--url <url>', 'the server (default: that of the last login)'))
    .action((url: string | undefined, flags: ClientFlags) =>
      logOut(connectionSettings({ url: url ?? flags.url }).url.value),
    );
}

async function logIn(flags: Flags): Promise<void> {
  if (flags.expiresIn !== undefined) parseDuration(flags.expiresIn, '--expires-in');
  const { value: url, origin } = connectionSettings(flags).url;
  if (origin === 'local server' && !isLoopback(url))
    throw new Error(`The data folder here names the server ${url}. To sign in there, give its URL`);
  if (url.startsWith('http:') && !isLoopback(url))
    note(`Warning: ${url} is not HTTPS, so the network can read your password and token`, 'yellow');

  const { expiresAt, ...login } = await obtainLogin(url, flags);
  const client = new ApiClient(connectionOf({ url, token: login.token }));
  const { user }: { user: { name: string } } = await client.call('GET', '/session');
  const config = readConfig();
  writeConfig({ ...config, url, logins: { ...config.logins, [url]: login } });
  const earlier = config.logins?.[url];
  if (earlier?.isIssued && earlier.token !== login.token)
    await revoke(url, earlier).catch((error) => note(`The earlier token stays valid: ${error.message}`, 'yellow'));

  const result = { url, user: user.name, expiresAt, file: configFile() };
  print(flags, result, () => `Signed in to ${url} as ${user.name}. The token is in ${result.file}`);
  const { STEPWELL_URL, STEPWELL_TOKEN } = process.env;
  if (STEPWELL_URL && serverUrl(STEPWELL_URL) !== url)
    note('STEPWELL_URL names another server, and comes first until you unset it', 'yellow');
  if (STEPWELL_TOKEN && STEPWELL_TOKEN !== login.token)
    note('STEPWELL_TOKEN holds another token, and comes first until you unset it', 'yellow');
}

async function obtainLogin(url: string, flags: Flags): Promise<StoredLogin & { expiresAt?: string | null }> {
  const { user, expiresIn } = flags;
  const { readSecret } = await import('../client/read-secret.ts');
  if (flags.tokenStdin) return { token: (await readSecret('Token')).trim() };
  if (user === undefined && !flags.browser && flags.token?.trim()) return { token: flags.token.trim() };

  const { obtainToken, obtainTokenInBrowser } = await import('../client/sign-in.ts');
  const { token, expiresAt } = await (user === undefined
    ? obtainTokenInBrowser(url, flags.open, expiresIn)
    : obtainToken(url, { name: user, password: await readSecret('Password') }, expiresIn));
  return { token, expiresAt, isIssued: true };
}

async function logOut(url: string): Promise<void> {
  const config = readConfig();
  const { [url]: login, ...logins } = config.logins ?? {};
  if (!login) return note(`No token is stored for ${url}`);
  writeConfig({ ...config, logins });
  if (!login.isIssued) return note(`Forgot the token for ${url}. It stays valid, since it may be in use elsewhere`);
  await revoke(url, login).catch((error) => {
    throw new Error(`The token is forgotten here, but could not be revoked. ${error.message}`);
  });
  note(`Signed out of ${url}`);
}

async function revoke(url: string, { token }: StoredLogin): Promise<void> {
  await new ApiClient({ url, token, isChosen: true }).call('DELETE', '/session').catch((error) => {
    const hasEndedAlready = error instanceof ApiError && error.status === 401;
    if (!hasEndedAlready) throw error;
  });
}
