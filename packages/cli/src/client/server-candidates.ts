import { ApiClient } from './api-client.ts';
import { findAction, loadType, loadTypes } from './catalog.ts';
import { connectionOf } from './connection.ts';
import { fieldsOf } from './field-schema.ts';
import { readList } from './listing.ts';

type Given = Record<string, string | undefined>;

/** Completes from the server, by the name of an argument or a flag. `given` holds the others on the line. */
export async function serverCandidates(wanted: string, given: Given, prefix: string): Promise<string[]> {
  const { STEPWELL_URL, STEPWELL_TOKEN } = process.env;
  const client = new ApiClient(
    connectionOf({ url: given['--url'] ?? STEPWELL_URL, token: given['--token'] ?? STEPWELL_TOKEN }),
  );
  const type = () => loadType(client, given.type ?? '');
  const withEquals = (fields: string[]) => fields.map((field) => `${field}=`);
  async function namesOf(typeName: string, filters: Record<string, string> = {}): Promise<string[]> {
    const byId = typeName === 'execution';
    const query = new URLSearchParams(byId ? {} : { prefix, ...filters });
    const { items } = await readList(client, `/${typeName}`, query, { limit: byId ? 30 : 200 });
    return items.map(({ id, name }) => String(byId ? id : name));
  }

  const sources: Record<string, () => Promise<string[]>> = {
    type: async () => (await loadTypes(client)).map(({ name }) => name),
    name: async () => namesOf((await type()).name),
    'deleted-name': async () => namesOf((await type()).name, { deleted: 'true' }),
    action: async () => (await type()).actions.map(({ name }) => name),
    id: () => namesOf('execution'),
    flow: () => namesOf('flow'),
    'stored-file': () => namesOf('file'),
    '--project': () => namesOf('project'),
    '--field': async () => (given.action ? [] : fieldsOf((await type()).record)),
    '--sort': async () => (await type()).sorts,
    '--filter': async () => withEquals((await type()).filters),
    async '--set'() {
      const found = await type();
      return withEquals(fieldsOf(given.action ? findAction(found, given.action).input : (found.input ?? {})));
    },
  };
  return Object.hasOwn(sources, wanted) ? ((await sources[wanted]?.()) ?? []) : [];
}
