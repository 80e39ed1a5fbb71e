import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What a server leaves in its data folder, so that commands beside it need no configuration. */
export interface LocalServer {
  url: string;
  /** The first administrator's token, if the server generated it. */
  token?: string;
}

const FILE = 'client.json';

export function readLocalServer(dataFolder: string): LocalServer | undefined {
  try {
    return JSON.parse(readFileSync(join(dataFolder, FILE), 'utf8'));
  } catch {
    return undefined;
  }
}

/** Gives the file's path. */
export function writeLocalServer(dataFolder: string, server: LocalServer): string {
  const file = join(dataFolder, FILE);
  writeFileSync(file, `${JSON.stringify(server, null, 2)}\n`, { mode: 0o600 });
  return file;
}
