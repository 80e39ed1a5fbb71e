import { suggestion } from '@stepwell/model';
import { type ApiClient, path } from './api-client.ts';
import type { FieldSchema } from './field-schema.ts';

/** A type as the server describes it. The commands know no more of one than this. */
export interface TypeInfo {
  name: string;
  description: string;
  /** What may be written. Absent where only actions change it. */
  input?: FieldSchema;
  /** What is read. */
  record: FieldSchema;
  filters: string[];
  sorts: string[];
  actions: ActionInfo[];
}

export interface ActionInfo {
  name: string;
  description: string;
  input: FieldSchema;
}

interface Operation {
  operationId: string;
  summary: string;
  parameters?: { in: string; name: string; schema: FieldSchema }[];
  requestBody?: { content: Record<string, { schema: FieldSchema }> };
}

interface OpenApi {
  tags?: { name: string; description: string }[];
  paths: Record<string, { get?: Operation; post?: Operation }>;
  components: { schemas: Record<string, FieldSchema> };
}

export async function loadTypes(client: ApiClient): Promise<TypeInfo[]> {
  const document: OpenApi = await client.call('GET', '/openapi.json');
  return (document.tags ?? []).flatMap(({ name, description }) => {
    const { [name]: record, [`${name}_input`]: input } = document.components.schemas;
    if (!record) return [];
    const { sort, limit: _limit, after: _after, ...filters } = queryOf(document.paths[`/${name}`]?.get);
    const sorts = sort?.enum?.map(String) ?? [];
    return {
      name,
      description,
      input,
      record,
      filters: Object.keys(filters),
      sorts,
      actions: actionsOf(document, name),
    };
  });
}

export async function loadType(client: ApiClient, given: string): Promise<TypeInfo> {
  return findType(await loadTypes(client), given);
}

/** Takes `git_config`, `git-configs` and `GitConfig` alike. */
export function findType(types: TypeInfo[], given: string): TypeInfo {
  const typed = plain(given);
  const spellings = [typed, typed.replace(/s$/, ''), typed.replace(/es$/, ''), typed.replace(/ies$/, 'y')];
  const [type] = spellings.flatMap((spelling) => types.filter(({ name }) => plain(name) === spelling));
  if (type) return type;
  const names = types.map(({ name }) => name);
  throw new Error(`There is no type "${given}"${suggestion(given, names)}. There are: ${names.join(', ')}`);
}

export function findAction({ name: type, actions }: TypeInfo, given: string): ActionInfo {
  const action = actions.find(({ name }) => plain(name) === plain(given));
  if (action) return action;
  const names = actions.map(({ name }) => name);
  throw new Error(
    `The type ${type} has no action "${given}"${suggestion(given, names)}. There are: ${names.join(', ')}`,
  );
}

/** The known name that differs from the given one only by case, dashes and underscores; or else the given one. */
export function spelledAs(known: readonly string[], given: string): string {
  return known.includes(given) ? given : (known.find((name) => plain(name) === plain(given)) ?? given);
}

export function writableFields(type: TypeInfo): FieldSchema {
  if (type.input) return type.input;
  throw new Error(`An ${type.name} changes only through actions. To list them: stepwell types ${type.name}`);
}

export function recordPath(type: string, name: string): string {
  // A URL would lose such a segment, and lead to another route.
  if (/^\.{0,2}$/.test(name)) throw new Error(`"${name}" is not a name that a record can have`);
  return path`/${type}/${name}`;
}

function actionsOf({ paths }: OpenApi, type: string): ActionInfo[] {
  const prefix = `/${type}/{name}/`;
  return Object.entries(paths).flatMap(([route, { get, post }]) => {
    const name = route.slice(prefix.length);
    const operation = post ?? get;
    // Other routes lie below a record too, such as a file's content.
    if (!route.startsWith(prefix) || operation?.operationId !== `${name.replaceAll('-', '_')}_${type}`) return [];
    const input = post?.requestBody?.content['application/json']?.schema ?? {
      type: 'object',
      properties: queryOf(get),
    };
    return { name, description: operation.summary, input };
  });
}

function queryOf(operation: Operation | undefined): Record<string, FieldSchema> {
  const query = operation?.parameters?.filter((parameter) => parameter.in === 'query') ?? [];
  return Object.fromEntries(query.map(({ name, schema }) => [name, schema]));
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}
