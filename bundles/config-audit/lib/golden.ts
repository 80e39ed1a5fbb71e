import { InvalidInputError, ResourceNotFoundError, SchemaValidationError, type Self, type System } from 'stepwell/flow';
import type { GoldenSource } from './inputs.ts';
import { type Fields, isFields } from './paths.ts';

export interface Configuration {
  schema_version?: string | number;
  golden_config: Fields;
}

export const RETRY = { retry: { tries: 3, delay: '5s' } };

/** Reads a golden configuration, and checks it. `commit` is there if it came from Git. */
export async function loadGolden(self: Self, system: System, source: GoldenSource) {
  const { content, commit } = await read(self, system, source);
  const document = await validated(self, content, 'The golden configuration');
  if (!holdsValue(document.golden_config))
    throw new InvalidInputError('The golden configuration names no value, so every device would pass');
  return { document, commit };
}

/** A schema is the input schema of a flow, so the server's own validator applies it, with all of JSON Schema. */
export async function validated(self: Self, document: unknown, what: string): Promise<Configuration> {
  if (!isFields(document) || !isFields(document.golden_config))
    throw new SchemaValidationError(`${what} must be a dictionary that has the dictionary golden_config`);
  const version = String(document.schema_version ?? 1);
  const schema = `config-audit/schemas/${version}`;
  try {
    await self.flow(schema, document);
  } catch (error) {
    if (error instanceof ResourceNotFoundError)
      throw new InvalidInputError(`There is no schema version "${version}": it would be the flow ${schema}`);
    if (!(error instanceof SchemaValidationError)) throw error;
    const faults = error.issues?.map(({ path, message }) => `${path}: ${message}`).join('; ') ?? error.message;
    throw new SchemaValidationError(`${what} does not fit schema ${version}: ${faults}`, { issues: error.issues });
  }
  return { ...document, golden_config: document.golden_config };
}

async function read(self: Self, system: System, source: GoldenSource): Promise<{ content: unknown; commit?: string }> {
  const { value, setting, file, git } = source;
  if ([value, setting, file, git].filter(Boolean).length !== 1)
    throw new InvalidInputError('golden takes one of value, setting, file and git');
  if (setting) return { content: await system.setting(setting).load('value') };
  if (file) return { content: parseJson(await system.file(file).readText(), file) };
  if (!git) return { content: value };

  const { connector, path, ref } = git;
  const { files, commit } = await self.task('GIT', { connector, ...(ref && { ref }), action: 'read', path }, RETRY);
  const [found, second] = files;
  if (!found || second) throw new InvalidInputError(`${path} is a folder, and a file is needed`);
  // What is not UTF-8 comes as a file record, which is read by its byte-order mark.
  const text = found.file ? await system.file(found.file.name).readText() : (found.text ?? '');
  return { content: parseJson(text, path), commit: commit?.sha };
}

export function parseJson(text: string, name: string): unknown {
  // Such an integer is a text wherever else it enters a flow, and rounded it could equal another.
  const exactly = (_: string, value: unknown, { source = '' }: { source?: string } = {}) =>
    typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+$/.test(source) ? source : value;
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''), exactly);
  } catch (error) {
    throw new InvalidInputError(`${name} is not JSON: ${(error as Error).message}`);
  }
}

function holdsValue(value: unknown): boolean {
  return !isFields(value) || Object.values(value).some(holdsValue);
}
