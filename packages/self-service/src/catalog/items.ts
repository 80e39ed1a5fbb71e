import type { CatalogItem } from '@stepwell/model';
import type { StoredRecord } from '@stepwell/store';
import { type Actor, type Listing, type Scope, visibilityFor } from '@stepwell/workspace';
import { type ObjectSpec, statusOf as statusOfObject } from '../objects/object-spec.ts';
import { mayOrder } from '../objects/ordering.ts';
import type { EntrySpec } from './entry-type.ts';

interface Shelf {
  /** Where the console has its records. */
  section: string;
  /** What it takes to be listed, besides the right to read. */
  isOffered?(actor: Actor, record: StoredRecord): boolean;
  describe(record: StoredRecord): Pick<CatalogItem, 'kind'> & Partial<CatalogItem>;
}

const SHELVES: Record<CatalogItem['type'], Shelf> = {
  object_template: { section: 'order', isOffered: mayOrder, describe: () => ({ kind: 'template' }) },
  flow: {
    section: 'flows',
    isOffered: ({ rights }, { project }) => rights.allows('create', { type: 'execution', project }),
    describe: () => ({ kind: 'flow' }),
  },
  object: { section: 'objects', describe: ({ spec }) => ({ kind: (spec as ObjectSpec).template }) },
  catalog_entry: {
    section: 'catalog-entries',
    describe({ spec }) {
      const { kind, title, provider, url } = spec as EntrySpec;
      return { kind, title, provider, url };
    },
  },
};

export const ITEM_TYPES = Object.keys(SHELVES);

export async function readableRecords({ actor, tables }: Scope, types = ITEM_TYPES): Promise<StoredRecord[]> {
  const lists = [...new Set(types)].map((type) =>
    tables.records.list({ type, visibility: visibilityFor(actor, type) }),
  );
  return (await Promise.all(lists)).flat();
}

/** Of records that the actor may read, those that the catalog offers them. */
export function itemsOf(actor: Actor, records: StoredRecord[]): CatalogItem[] {
  return records.flatMap((record) => {
    const { id, name, description, project } = record;
    const type = record.type as CatalogItem['type'];
    const { tags = [], listed = true } = record.spec as Listing;
    const { isOffered = () => true, describe } = SHELVES[type];
    if (!listed || !isOffered(actor, record)) return [];
    return {
      type,
      id,
      name,
      title: '',
      description,
      project,
      owners: ownersOf(record),
      tags: [...new Set(tags)],
      status: statusOf(record),
      provider: null,
      url: null,
      ...describe(record),
    };
  });
}

export function ownersOf({ type, spec }: StoredRecord): string[] {
  if (type === 'object') return spec.owner ? [`user:${spec.owner}`] : [];
  return ITEM_TYPES.includes(type) ? [...new Set((spec as Listing).owners)] : [];
}

export function statusOf(record: StoredRecord): string | null {
  return record.type === 'object' ? statusOfObject(record) : null;
}

/** Its page in the console. */
export function pageOf({ type, name }: Pick<CatalogItem, 'type' | 'name'>): string {
  return `/${SHELVES[type].section}/${encodeURIComponent(name)}`;
}
