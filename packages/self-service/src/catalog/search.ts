import type { CatalogItem, CatalogPage, Fields } from '@stepwell/model';
import type { StoredRecord } from '@stepwell/store';
import {
  badCursor,
  ownerOf,
  readChoices,
  readFlag,
  readListQuery,
  type Scope,
  teamsOf,
  toPage,
} from '@stepwell/workspace';
import { ITEM_TYPES, itemsOf, readableRecords } from './items.ts';

export const CATALOG_FILTERS = ['search', 'type', 'kind', 'project', 'provider', 'tag', 'owner', 'mine'] as const;

type Filters = Partial<Record<(typeof CATALOG_FILTERS)[number], string[]>>;

/** With the text that it is sorted by: best match first, then by name. */
interface Match {
  item: CatalogItem;
  position: string;
}

/** One page of what matches, with the tags and owners of all that does. */
export async function searchCatalog(scope: Scope, query: Fields): Promise<CatalogPage> {
  const { filters, limit, after = '' } = readQuery(query);
  if (typeof after !== 'string') throw badCursor();
  const matches = await matching(scope, filters, await readableRecords(scope, filters.type));
  const page = toPage(
    matches.filter(({ position }) => position > after),
    limit,
    ({ item }) => item,
    ({ position }) => position,
  );
  const [tags, owners] = [matches.flatMap(({ item }) => item.tags), matches.flatMap(({ item }) => item.owners)];
  return { ...page, total: matches.length, tags: counted(tags), owners: counted(owners) };
}

/** All that matches the filters in `query`, of records that the actor may read. */
export async function findItems(scope: Scope, query: Fields, records: StoredRecord[]): Promise<CatalogItem[]> {
  return (await matching(scope, readQuery(query).filters, records)).map(({ item }) => item);
}

function readQuery(query: Fields) {
  const read = readListQuery(query, { filters: CATALOG_FILTERS, sorts: ['match'] });
  read.filters.type &&= readChoices('type', read.filters.type, ITEM_TYPES);
  return read;
}

async function matching(scope: Scope, filters: Filters, records: StoredRecord[]): Promise<Match[]> {
  const words = fold(filters.search?.join(' ') ?? '').match(/\S+/g) ?? [];
  const mine = readFlag('mine', filters.mine) ? await namesOf(scope) : undefined;
  const owners = filters.owner?.map(ownerOf);
  const matches = itemsOf(scope.actor, records).flatMap((item) => {
    const passes =
      meets(filters.type, [item.type]) &&
      meets(filters.kind?.map(fold), [fold(item.kind)]) &&
      meets(filters.project, [item.project]) &&
      meets(filters.provider, [item.provider]) &&
      meets(filters.tag?.map(fold), item.tags) &&
      meets(owners, item.owners) &&
      meets(mine, item.owners);
    const rank = passes ? rankOf(item, words) : undefined;
    return rank === undefined ? [] : [{ item, position: `${rank} ${fold(item.name)} ${item.id}` }];
  });
  return matches.sort((a, b) => (a.position < b.position ? -1 : 1));
}

function meets(wanted: string[] | undefined, values: (string | null)[]): boolean {
  return wanted === undefined || wanted.some((value) => values.includes(value));
}

/** The owners that stand for the actor. */
async function namesOf({ actor, tables }: Scope): Promise<string[]> {
  if (actor.type !== 'user') return [];
  return [`user:${actor.name}`, ...(await teamsOf(tables, actor)).map(({ name }) => `team:${name}`)];
}

/** Lower is better. Undefined unless each word is somewhere. */
function rankOf(item: CatalogItem, words: string[]): number | undefined {
  if (words.length === 0 || fold(item.name) === words.join(' ')) return 0;
  const places = [
    [item.name, item.title],
    [...item.tags, item.kind],
    [item.description, item.provider, ...item.owners.map((owner) => owner.slice(owner.indexOf(':') + 1))],
  ].map((texts) => fold(texts.join('\n')));
  const found = words.map((word) => places.findIndex((text) => text.includes(word)));
  return found.includes(-1) ? undefined : 1 + Math.max(...found);
}

/** Without case and accents. */
function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

function counted(values: string[]): CatalogPage['tags'] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts]
    .map(([name, count]) => ({ name, count }))
    .sort((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1));
}
