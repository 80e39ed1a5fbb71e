import type { Json } from '@stepwell/model';
import type { Place } from '../graph/expression.ts';
import type { Template } from './language/templates.ts';

/* What a blueprint's graph keeps for its workflows. They are types, since an interface does not pass for JSON. */

export type Details = {
  installed: boolean;
  templates: TemplateDetails[];
  workflows: Record<string, Workflow>;
  /** As they were written, for the parameters of workflows. */
  dataTypes: Record<string, Json>;
};

export type TemplateDetails = {
  id: string;
  type: string;
  typeHierarchy: string[];
  relationships: { type: string; target: string }[];
  /** The node that contains it. */
  container: string | null;
  /** The names of each operation's inputs. */
  operations: Record<string, string[]>;
  count: Template['count'];
  /** Of its instances in each container. */
  numbers: number[];
  instances: { id: string; container: string | null; host: string | null }[];
};

export const BUILT_IN_WORKFLOWS = ['install', 'uninstall', 'execute_operation', 'heal', 'scale'] as const;

export type Workflow = {
  description: string;
  /** As they were written, with inputs filled into the defaults. */
  parameters: Record<string, Json>;
  at: Place;
} & ({ builtIn: (typeof BUILT_IN_WORKFLOWS)[number] } | { flow: string } | { unsupported: string });
