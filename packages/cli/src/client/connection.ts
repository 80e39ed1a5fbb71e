import type { Command } from 'commander';
import { flag } from '../flags.ts';
import { DEFAULT_SETTINGS, DEFAULT_URL, dataFolderOf } from '../server/settings.ts';
import { readConfig } from './config-file.ts';
import { readLocalServer } from './local-server.ts';
import { isLoopback, serverUrl } from './server-url.ts';

export interface ConnectionFlags {
  url?: string;
  token?: string;
}

export interface Connection {
  url: string;
  token?: string;
  /** Whether somebody named this server, as opposed to it being where one usually is. */
  isChosen: boolean;
}

/** `given` is by a flag or its variable. */
type Origin = 'given' | 'config file' | 'local server' | 'default';

export function withConnectionFlags(command: Command): Command {
  return command
    .addOption(flag('--url <url>', `the server (default: that of the last login, or ${DEFAULT_URL})`))
    .addOption(flag('--token <token>', 'an API token'));
}

/** Flags and variables come first, then the config file, then a server whose data folder is here. */
export function connectionOf(flags: ConnectionFlags): Connection {
  const { url, token } = connectionSettings(flags);
  // Such a file can come with a cloned repository, and so cannot be trusted with the user's own token.
  if (url.origin === 'local server' && token.origin === 'given' && !isLoopback(url.value)) {
    throw new Error(`The data folder here names the server ${url.value}. To send your token there, give it as --url`);
  }
  if (token.value && !/^[ -~]+$/.test(token.value))
    throw new Error('The token holds a character that no token has. Copy it again');
  return { url: url.value, token: token.value, isChosen: url.origin === 'given' || url.origin === 'config file' };
}

/** The URL and the token, with where each comes from. A stored token counts only for the URL that it is stored with. */
export function connectionSettings(flags: ConnectionFlags) {
  const config = readConfig();
  const local = readLocalServer(dataFolderOf({ data: process.env.STEPWELL_DATA ?? DEFAULT_SETTINGS.data }));
  const named = firstOf({ given: flags.url, 'config file': config.url, 'local server': local?.url });
  const url = serverUrl(named.value ?? DEFAULT_URL);
  const token = firstOf({
    given: flags.token,
    'config file': config.logins?.[url]?.token,
    'local server': local?.url && URL.parse(local.url)?.origin === url ? local.token : undefined,
  });
  return { url: { value: url, origin: named.origin }, token };
}

function firstOf(candidates: Partial<Record<Origin, string>>): { value?: string; origin: Origin } {
  const [origin = 'default', value] = Object.entries(candidates).find(([, text]) => text?.trim()) ?? [];
  return { value: value?.trim(), origin: origin as Origin };
}
