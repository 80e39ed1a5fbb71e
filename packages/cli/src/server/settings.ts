import { resolve } from 'node:path';
import type { Command, Option } from 'commander';
import { inHome } from '../client/local-file.ts';
import { baseUrl, duration, filled, flag, list, toggle, wholeNumber } from '../flags.ts';

/** Where the data is. Commands that work on the host, with no server, need only these. */
export interface StoreSettings {
  data: string;
  databaseUrl?: string;
}

export interface TemporalSettings {
  temporalAddress?: string;
  temporalNamespace: string;
  temporalApiKey?: string;
  temporalTls?: boolean;
  /** These three are paths of PEM files. */
  temporalTlsCa?: string;
  temporalTlsCert?: string;
  temporalTlsKey?: string;
  temporalTlsServerName?: string;
}

/** What servers and workers have alike. */
interface ProcessSettings extends StoreSettings, TemporalSettings {
  host: string;
  port: number;
  cancelGrace: number;
  drainTime: number;
  allowHostCredentials?: boolean;
  allowScripts?: boolean;
  /** Packages and paths that add task types. */
  plugin?: string[];
  logLevel: string;
}

export interface WorkerSettings extends ProcessSettings {
  group: string;
}

export interface ServerSettings extends ProcessSettings {
  /** A folder whose flows are loaded at each start. */
  flows?: string;
  abandonExecutions?: boolean;
  maxBacklog: number;
  retention: number;
  auditRetention: number;
  /** Where people and other systems reach the server. Default: where it listens. */
  publicUrl?: string;
  rollOverEvents: number;
  trustedProxies: number;
  /** In milliseconds; Infinity for never. */
  gitSyncInterval: number;
}

export const DEFAULT_PORT = 7480;
export const DEFAULT_URL = `http://127.0.0.1:${DEFAULT_PORT}`;

export const DEFAULT_SETTINGS: ServerSettings = {
  data: '.stepwell',
  host: '127.0.0.1',
  port: DEFAULT_PORT,
  temporalNamespace: 'default',
  cancelGrace: 5 * 60_000,
  drainTime: 25_000,
  maxBacklog: 10_000,
  retention: 30 * 86_400_000,
  auditRetention: 365 * 86_400_000,
  rollOverEvents: 4000,
  trustedProxies: 0,
  gitSyncInterval: 600_000,
  logLevel: 'info',
};

export function pluginFlag(): Option {
  return flag('--plugin <package|path>', 'adds task types; give it again, or use commas, for more').argParser(list);
}

export function withStoreFlags(command: Command): Command {
  return command
    .addOption(
      flag('--data <folder>', 'where the store, the keys and the embedded Temporal live')
        .argParser(filled)
        .default(DEFAULT_SETTINGS.data),
    )
    .addOption(flag('--database-url <url>', 'a PostgreSQL database to use in place of SQLite'));
}

export function withTemporalFlags(command: Command): Command {
  const options = [
    flag('--temporal-address <host:port>', 'a Temporal server to use in place of the embedded one'),
    flag('--temporal-namespace <name>', 'its namespace').default(DEFAULT_SETTINGS.temporalNamespace),
    flag('--temporal-api-key <key>', 'its API key, which turns TLS on. Prefer the variable'),
    toggle('--temporal-tls', 'reach it by TLS. The flags below turn this on too'),
    flag('--temporal-tls-ca <file>', "the authorities to trust, in place of the system's"),
    flag('--temporal-tls-cert <file>', 'a client certificate, for mTLS'),
    flag('--temporal-tls-key <file>', 'the key of that certificate'),
    flag('--temporal-tls-server-name <name>', "the name in the server's certificate, if not that of the address"),
  ];
  return options.reduce((built, option) => built.addOption(option), command);
}

export function withProcessFlags(command: Command, defaultPort: number): Command {
  const defaults = DEFAULT_SETTINGS;
  const options = [
    flag('--host <address>', 'the address to listen on').argParser(filled).default(defaults.host),
    flag('--port <number>', 'the port to listen on; 0 takes a free one')
      .argParser(wholeNumber(0, 65_535))
      .default(defaultPort),
    flag('--cancel-grace <duration>', 'how long a cancelled execution may clean up')
      .argParser(duration)
      .default(defaults.cancelGrace, '5m'),
    flag('--drain-time <duration>', 'how long a shutdown waits for running tasks')
      .argParser(duration)
      .default(defaults.drainTime, '25s'),
    toggle('--allow-host-credentials', "let AWS tasks use this machine's own credentials"),
    toggle('--allow-scripts', 'let SCRIPT tasks run here. They can read all that this process can, keys included'),
    pluginFlag(),
    flag('--log-level <level>', "how much the process's own log tells")
      .choices(['debug', 'info', 'warn', 'error', 'silent'])
      .default(defaults.logLevel),
  ];
  return options.reduce((built, option) => built.addOption(option), withTemporalFlags(withStoreFlags(command)));
}

export function withServerFlags(command: Command): Command {
  const defaults = DEFAULT_SETTINGS;
  const options = [
    flag('--flows <folder>', 'a folder of flows to load at each start'),
    toggle('--abandon-executions', 'start even though running executions are in another Temporal, and end them'),
    flag('--max-backlog <number>', 'how many runs may wait to begin before new ones are refused')
      .argParser(wholeNumber(1, 1_000_000))
      .default(defaults.maxBacklog),
    flag('--retention <duration>', 'how long ended executions are kept')
      .argParser(duration)
      .default(defaults.retention, '30d'),
    flag('--audit-retention <duration>', 'how long the audit log is kept')
      .argParser(duration)
      .default(defaults.auditRetention, '365d'),
    publicUrlFlag(),
    flag('--roll-over-events <number>', "how long a run's history may grow")
      .argParser(wholeNumber(20, 20_000))
      .default(defaults.rollOverEvents),
    flag('--trusted-proxies <number>', 'how many proxies stand before the server')
      .argParser(wholeNumber(0, 10))
      .default(defaults.trustedProxies),
    flag(
      '--git-sync-interval <duration>',
      'the time between two syncs of a Git config; a bare number is seconds, and 0 never',
    )
      .argParser((text) => (/^\s*\d+\s*$/.test(text) ? Number(text) * 1000 : duration(text)) || Infinity)
      .default(defaults.gitSyncInterval, '10m'),
  ];
  return options.reduce((built, option) => built.addOption(option), withProcessFlags(command, DEFAULT_PORT));
}

export function dataFolderOf({ data }: StoreSettings): string {
  return resolve(inHome(data));
}

export function publicUrlFlag() {
  return flag('--public-url <url>', 'where others reach the server, for links and callback URLs').argParser(baseUrl);
}
