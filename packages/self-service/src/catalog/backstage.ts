import { createHash } from 'node:crypto';
import { type CatalogItem, type Fields, parseInput } from '@stepwell/model';
import type { Scope } from '@stepwell/workspace';
import { z } from 'zod';
import { pageOf, readableRecords } from './items.ts';
import { idOf, type Relation, relationsOf } from './relations.ts';
import { findItems } from './search.ts';

export const backstageQuery = z.object({
  namespace: z
    .string()
    .max(63)
    .regex(/^[a-z0-9]+(-+[a-z0-9]+)*$/, 'must be small letters and digits, in words joined by -')
    .default('stepwell')
    .describe("The entities' namespace in Backstage"),
});

const PREFIXES: Record<string, string> = { flow: 'flow', object_template: 'template', object: 'object' };
const COMPONENT_KINDS = ['service', 'website', 'library', 'component'];
const BACKSTAGE_NAME = /^([a-z0-9][-a-z0-9_.]*)?[a-z0-9]$/;

/** What the filters match, as Backstage's entities. A relation is kept only if its other end is among them. */
export async function backstageEntities(scope: Scope, query: Fields): Promise<object[]> {
  const { namespace } = parseInput(backstageQuery, query, 'The query is not valid');
  const { namespace: _, ...filters } = query;
  const readable = await readableRecords(scope);
  const items = await findItems(scope, filters, readable);
  const exported = new Map(items.map((item) => [idOf(item), item]));
  const records = new Map(readable.map((record) => [record.id, record]));
  const referenceTo = (item: CatalogItem) => `${kindOf(item).toLowerCase()}:${namespace}/${nameOf(item)}`;

  return items.map((item) => {
    const record = records.get(item.id);
    const relations = record ? relationsOf(scope, record) : [];
    const targets = (wanted: (relation: Relation, target: CatalogItem) => boolean) =>
      relations.flatMap((relation) => {
        const target = exported.get(idOf(relation));
        return target && target !== item && wanted(relation, target) ? [referenceTo(target)] : [];
      });
    const kind = kindOf(item);
    const [system] = targets(({ relation }, target) => relation === 'partOf' && kindOf(target) === 'System');
    const dependsOn = targets(
      ({ relation }, target) =>
        ['dependsOn', 'uses', 'runs', 'instanceOf'].includes(relation) && kindOf(target) !== 'System',
    );
    return {
      apiVersion: 'backstage.io/v1alpha1',
      kind,
      metadata: metadataOf(item, namespace, scope.workspace.publicUrl),
      spec: {
        owner: ownerOf(item),
        ...(kind !== 'System' && { type: item.kind, system, dependsOn: [...new Set(dependsOn)] }),
        ...(kind === 'Component' && { lifecycle: 'production' }),
      },
    };
  });
}

function metadataOf(item: CatalogItem, namespace: string, publicUrl: string) {
  const { title, name, description, tags, url, project, provider, owners } = item;
  const page = `${publicUrl}${pageOf(item)}`;
  return {
    name: nameOf(item),
    namespace,
    title: title || name,
    description: description || undefined,
    tags,
    annotations: {
      'backstage.io/view-url': page,
      'stepwell/record': idOf(item),
      'stepwell/project': project,
      ...(provider && { 'stepwell/provider': provider }),
      // Backstage has room for one.
      ...(owners.length > 1 && { 'stepwell/owners': owners.join(', ') }),
    },
    links: [{ url: page, title: 'Open in Stepwell' }, ...(url ? [{ url, title: `Open in ${provider}` }] : [])],
  };
}

function kindOf({ type, kind }: CatalogItem): 'Component' | 'Resource' | 'System' {
  if (type !== 'catalog_entry') return type === 'object' ? 'Resource' : 'Component';
  if (kind === 'system') return 'System';
  return COMPONENT_KINDS.includes(kind) ? 'Component' : 'Resource';
}

function nameOf({ type, name }: CatalogItem): string {
  return fitted(`${PREFIXES[type] ?? 'entry'}.${name}`);
}

/** Backstage has its people from elsewhere, in its default namespace, and ignores case. */
function ownerOf({ owners: [owner = 'team:unknown'] }: CatalogItem): string {
  const name = owner.slice(owner.indexOf(':') + 1).toLowerCase();
  return `${owner.startsWith('user:') ? 'user' : 'group'}:default/${fitted(name)}`;
}

/** A name that Backstage would refuse, or take for another, gets a hash, which does not depend on what else exists. */
function fitted(name: string): string {
  if (name.length <= 63 && BACKSTAGE_NAME.test(name)) return name;
  const words = name.toLowerCase().match(/[a-z0-9][a-z0-9_.]*/g) ?? ['x'];
  return `${words.join('-').slice(0, 54)}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}
