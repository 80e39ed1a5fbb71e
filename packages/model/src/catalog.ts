import type { Page } from './record.ts';

/** A flow to run, a template to order, an object, or an entry from another system. */
export interface CatalogItem {
  type: 'flow' | 'object_template' | 'object' | 'catalog_entry';
  id: string;
  name: string;
  /** Empty unless it has one beside its name. */
  title: string;
  description: string;
  project: string;
  /** `flow`, `template`, an object's template, or an entry's own kind. */
  kind: string;
  /** Each is `team:NAME` or `user:NAME`. */
  owners: string[];
  tags: string[];
  /** Of an object. */
  status: string | null;
  /** Of an entry. */
  provider: string | null;
  url: string | null;
}

export interface CatalogPage extends Page<CatalogItem> {
  total: number;
  /** Of all that matches, most frequent first. */
  tags: { name: string; count: number }[];
  owners: { name: string; count: number }[];
}

export interface CatalogGraph {
  /** An id is `TYPE:NAME`. */
  nodes: { id: string; type: string; name: string; status: string | null }[];
  edges: { from: string; to: string; relation: string }[];
  /** Whether there was more than fits. */
  isCut: boolean;
}
