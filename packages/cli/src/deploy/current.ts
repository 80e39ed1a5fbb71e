import type { Deployment, Page, RecordHeader } from '@stepwell/model';
import { type ApiClient, path } from '../client/api-client.ts';
import { readConfig } from '../client/config-file.ts';

export const PLACE = 'PROJECT and ENVIRONMENT may be left out, or be a dot, for the current ones';

type Key = 'project' | 'environment';

export function currentSetting(key: Key): { value: string; from: string } | undefined {
  const variable = `STEPWELL_${key.toUpperCase()}`;
  const [given, stored] = [process.env[variable], readConfig()[key]];
  return given ? { value: given, from: variable } : stored ? { value: stored, from: 'config file' } : undefined;
}

export function current(key: Key): string {
  const found = currentSetting(key);
  if (found) return found.value;
  throw new Error(`There is no current ${key}. Name one, or run: stepwell config set ${key} NAME`);
}

/** The name of an environment's record. A dot stands for the current one of each. */
function environmentName(project = '.', environment = '.'): string {
  const name = environment === '.' ? current('environment') : environment;
  return project === '.' && name.includes('/') ? name : `${project === '.' ? current('project') : project}/${name}`;
}

/** Splits `[PROJECT ENVIRONMENT] ...`, where `counts` says how many words may follow. */
export function environmentAnd(words: string[], counts: number[], usage: string): [string, ...string[]] {
  if (counts.includes(words.length)) return [environmentName(), ...words];
  if (counts.includes(words.length - 2)) return [environmentName(words[0], words[1]), ...words.slice(2)];
  throw new Error(`It is: stepwell ${usage}`);
}

/** Makes a record's name of `.`, and for a deployment or a set also of `+N`. Any other name stays as it is. */
export async function expandName(client: ApiClient, type: string, name: string): Promise<string> {
  if (name === '.' && type === 'project') return current('project');
  if (name === '.' && type === 'environment') return environmentName();
  if (name === '.' && type === 'delta') return newestDelta(client, current('project'));
  if (!['deployment', 'set'].includes(type) || !/^(\.|\+\d{1,3})$/.test(name)) return name;

  const [environment, back] = [environmentName(), name === '.' ? 0 : Number(name)];
  const query = path`/deployment?environment=${environment}&changesEnvironment=true&sort=-createdAt&limit=${back + 1}`;
  const deployment = (await client.call<Page<Deployment>>('GET', query)).items[back];
  const found = type === 'set' ? deployment?.set : deployment?.name;
  if (found) return found;
  throw new Error(`The environment "${environment}" has no ${type} ${name === '.' ? 'yet' : name}`);
}

export async function newestDelta(client: ApiClient, project: string): Promise<string> {
  const [delta] = (
    await client.call<Page<RecordHeader>>('GET', path`/delta?project=${project}&sort=-createdAt&limit=1`)
  ).items;
  if (delta) return delta.name;
  throw new Error(`The project "${project}" has no delta`);
}
