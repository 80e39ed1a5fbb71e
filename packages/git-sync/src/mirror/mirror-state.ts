import type { Tables } from '@stepwell/store';
import type { Compilation } from '../reading/script-compiler.ts';

/** A document as it was last applied. While its digest and the record's version stay the same, there is nothing to do. */
interface Mirrored {
  digest: string;
  id: string;
  version: number;
  completedBy?: string;
}

/** What is remembered of the last time that a tree was mirrored. Without it, all is compiled and compared again. */
export interface MirrorState {
  compilations: Map<string, Compilation>;
  records: Map<string, Mirrored>;
}

type Stored = { compilations: [string, Compilation][]; records: [string, Mirrored][] };

const propertyOf = (ownerId: string) => `mirror:${ownerId}`;

export async function loadState({ properties }: Tables, ownerId: string): Promise<MirrorState> {
  const stored = await properties.get<Stored>(propertyOf(ownerId));
  return { compilations: new Map(stored?.compilations), records: new Map(stored?.records) };
}

export async function saveState({ properties }: Tables, ownerId: string, state: MirrorState, before: MirrorState) {
  const [next, old] = [state, before].map(storedFormOf);
  if (JSON.stringify(next) !== JSON.stringify(old)) await properties.set(propertyOf(ownerId), next);
}

export function forgetState({ properties }: Tables, ownerId: string): Promise<void> {
  return properties.remove(propertyOf(ownerId));
}

function storedFormOf({ compilations, records }: MirrorState): Stored {
  const sorted = <Value>(map: Map<string, Value>) => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
  return { compilations: sorted(compilations), records: sorted(records) };
}
