import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isPlainObject, jsonFault, suggestion } from '@stepwell/model';
import { cannot, inHome } from './local-file.ts';

export const OUTPUT_FORMATS = ['text', 'json', 'yaml'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface StoredLogin {
  token: string;
  /** Whether `login` had it made. A token that the user brought may be in use elsewhere, so `logout` leaves it valid. */
  isIssued?: boolean;
}

interface Config {
  url?: string;
  format?: OutputFormat;
  /** What `.` stands for. */
  project?: string;
  environment?: string;
  /** By the server's URL, so that a token cannot go to another. */
  logins?: Record<string, StoredLogin>;
}

const KEYS = ['url', 'format', 'project', 'environment', 'logins'];

export function configFile(): string {
  const { STEPWELL_CONFIG, XDG_CONFIG_HOME } = process.env;
  return resolve(inHome(STEPWELL_CONFIG ?? join(XDG_CONFIG_HOME || '~/.config', 'stepwell', 'config.json')));
}

export function readConfig(file = configFile()): Config {
  if (!existsSync(file)) return {};
  const bytes = bytesOf(file);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  const text = new TextDecoder(encoding).decode(bytes);
  try {
    return checked(text.trim() === '' ? {} : JSON.parse(text));
  } catch (error) {
    const reason =
      error instanceof SyntaxError ? `It is not valid JSON: ${jsonFault(text, error)}` : (error as Error).message;
    throw new Error(`Cannot use the config file ${file}: ${reason}. Correct it, or delete it and sign in again`);
  }
}

/** Replaces the file as a whole, so that it is never half written, nor readable by others whatever it was before. */
export function writeConfig(config: Config, given = configFile()): void {
  const file = existsSync(given) ? realpathSync(given) : given;
  const draft = `${file}.${process.pid}.tmp`;
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, `${JSON.stringify(config, null, 2)}\n`, { mode: 0o600, flag: 'wx' });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    return cannot('read', `the config file ${file}`)(error as Error);
  }
}

function checked(value: unknown): Config {
  if (!isPlainObject(value)) throw new Error('It must hold a JSON object');
  const { url = '', project = '', environment = '', format = 'text', logins = {} } = value;
  const unknown = Object.keys(value).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not a known key${suggestion(unknown, KEYS)}`);
  for (const [key, text] of Object.entries({ url, project, environment }))
    if (typeof text !== 'string') throw new Error(`${key} must be a text`);
  if (!OUTPUT_FORMATS.some((known) => known === format))
    throw new Error(`format must be one of: ${OUTPUT_FORMATS.join(', ')}`);
  const isLogin = (login: unknown) => isPlainObject(login) && typeof login.token === 'string';
  if (!isPlainObject(logins) || !Object.values(logins).every(isLogin))
    throw new Error('logins must give { "token": "..." } for each URL');
  return value;
}
