import { type Command, Option } from 'commander';
import { DEFAULT_PORT, DEFAULT_SETTINGS, flag } from '../server/settings.ts';
import { readLocalServer } from './local-server.ts';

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

export function withConnectionFlags(command: Command): Command {
  return command
    .addOption(flag('--url <url>', `the server (default: http://127.0.0.1:${DEFAULT_PORT})`))
    .addOption(new Option('--token <token>', 'an API token').env('STEPWELL_TOKEN'));
}

/** Flags and variables come first, then a server whose data folder is here. A token never goes to another's server. */
export function connectionOf(flags: ConnectionFlags): Connection {
  const local = readLocalServer(process.env.STEPWELL_DATA || DEFAULT_SETTINGS.data);
  const url = (flags.url || local?.url || `http://127.0.0.1:${DEFAULT_PORT}`).replace(/\/+$/, '');
  return {
    url,
    token: flags.token?.trim() || (url === local?.url ? local.token : undefined),
    isChosen: Boolean(flags.url),
  };
}
