import type { RecordKey, StoredRecord } from '@stepwell/store';
import { openRecord, type Scope, type ScriptFields } from '@stepwell/workspace';
import type { EntrySpec } from './entry-type.ts';
import { ownersOf } from './items.ts';

export interface Relation extends RecordKey {
  relation: string;
}

/** What stands before a record's name in a flow's source, where the name is a plain string. */
const MENTIONS = [
  { relation: 'runs', type: 'flow', before: /\bself\s*\.(?:flow|startFlow)\(/ },
  { relation: 'uses', type: 'connector', before: /\.connect\(|\bconnector:/ },
  { relation: 'uses', type: 'secret', before: /\bsecret\(/ },
  { relation: 'uses', type: 'setting', before: /\.setting\(/ },
  { relation: 'uses', type: 'file', before: /\.file\(/ },
].map(({ before, ...rest }) => ({
  ...rest,
  pattern: new RegExp(`(?:${before.source})\\s*(['"\`])([^'"\`\\n]{1,255})\\1`, 'g'),
}));

/** What a record refers to, whether or not that exists or may be read. */
export function relationsOf(scope: Scope, stored: StoredRecord): Relation[] {
  const { spec, derived } = openRecord(scope, stored);
  const references = scope.workspace.recordTypes.get(stored.type)?.references?.(spec, derived) ?? [];
  const all = [
    ...(stored.type === 'catalog_entry' ? (spec as EntrySpec).relations : []),
    ...(stored.type === 'flow' ? mentionsIn(spec as ScriptFields) : []),
    // An object's owner comes below.
    ...references
      .filter(({ type }) => stored.type !== 'object' || type !== 'user')
      .map(({ type, name }) => ({ relation: relationBetween(stored.type, type), type, name })),
    ...ownersOf(stored).map((owner) => {
      const colon = owner.indexOf(':');
      return { relation: 'ownedBy', type: owner.slice(0, colon), name: owner.slice(colon + 1) };
    }),
  ];
  return [...new Map(all.map((one) => [`${one.relation} ${idOf(one)}`, one])).values()];
}

export function idOf({ type, name }: RecordKey): string {
  return `${type}:${name}`;
}

function relationBetween(from: string, to: string): string {
  if (from === 'team') return 'hasMember';
  if (from === 'object_template' && to !== 'flow') return 'offeredTo';
  if (from === 'object' && to === 'object_template') return 'instanceOf';
  return to === 'flow' && from !== 'object' ? 'runs' : 'uses';
}

function mentionsIn({ script, modules = {} }: ScriptFields): Relation[] {
  const source = [script, ...Object.values(modules)].join('\n');
  return MENTIONS.flatMap(({ pattern, ...rest }) =>
    [...source.matchAll(pattern)].map(([, , name = '']) => ({ ...rest, name: name.normalize('NFC') })),
  );
}
