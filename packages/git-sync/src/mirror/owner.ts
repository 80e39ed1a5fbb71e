import type { ActorReference } from '@stepwell/model';
import type { RecordKey, StoredRecord, Tables } from '@stepwell/store';

/** What keeps a set of records the same as a tree: a Git config, a bundle or a folder. */
export interface Owner {
  reference: ActorReference;
  /** The commit that the tree is of. */
  commit?: string;
  /** Whether it may take a record that exists and is not its own. Default: never. */
  mayTake?(record: StoredRecord, tables: Tables): Promise<boolean>;
}

export const recordKeyOf = ({ type, name }: RecordKey) => `${type}/${name}`;

/** Why the owner cannot have a record of this name, if it cannot. */
export async function conflictOver(owner: Owner, record: StoredRecord | undefined, tables: Tables) {
  const holder = record?.source?.owner;
  if (!record || holder?.id === owner.reference.id || (await owner.mayTake?.(record, tables))) return undefined;
  const whose = holder
    ? `belongs to the ${holder.type} "${holder.name}"`
    : 'exists already, and was not made from here';
  return `The ${record.type} "${record.name}" ${whose}`;
}
