import type { Duration, Json } from '@stepwell/model';
import type { Expression, Place } from './expression.ts';

/** What every format is read into. It is plain JSON, and is stored encrypted with its set. */
export interface Graph {
  nodes: GraphNode[];
  /** The deployment's outputs. They are evaluated once all nodes are in place. */
  outputs?: Record<string, Expression>;
  /** One node at a time, in the order of `nodes` as far as the edges allow, and backwards to destroy. */
  oneAtATime?: boolean;
  /** Destroys what is gone before it creates anything. Default: afterwards, and only if all else succeeded. */
  removeFirst?: boolean;
  /** For the reader's own use, such as the workflows that a file declares. */
  details?: Json;
}

/** Nodes of equal type, class and id are one node. */
export interface GraphNode {
  /** Neither type nor class holds `#`, and a class holds no dot. */
  type: string;
  class: string;
  id: string;
  /**
   * Evaluated when the node's turn comes, and stored. A node whose inputs and module are as they were is skipped.
   * For a node that a rule binds, these are its params.
   */
  inputs?: Record<string, Expression>;
  /** Absent: a rule chooses one. */
  module?: InlineModule;
  edges?: Edge[];
  /** Its failure is a warning, and holds up no other node. */
  optional?: boolean;
  at?: Place;
}

/** The node that has it comes after the one that it names, and is destroyed before that. */
export interface Edge {
  /** A key, as `keyOf` gives it. */
  to: string;
  /** Tells apart several edges to one node. */
  name?: string;
  /** The node that has it lives inside the other, and is replaced whenever that is. */
  within?: boolean;
  /** By the names that lifecycles use. They run in the child execution of the node that has the edge. */
  operations?: Record<string, Operation[]>;
}

/** It runs with the roles of whoever deploys, who must be allowed to create flows in the project. */
export interface InlineModule {
  operations?: Record<string, Operation>;
  lifecycle?: Lifecycle;
  /** Names that can be run on request and take several steps. Any other name means that one operation. */
  verbs?: Record<string, LifecycleStep[]>;
  /** Laid over the stored outputs after the last step of `create` and `update`. */
  outputs?: Record<string, Expression>;
  /**
   * Any text that changes when the node should be updated, such as a hash of its files. Without one, a change to an
   * operation of `create` or `update` is what counts. New definitions are stored even where nothing runs.
   */
  revision?: string;
}

/** An operation of the node, or that of each edge that has it. A name that nothing has is passed over. */
export type LifecycleStep = string | { edges: string };

/** A deployment that finds a list half done, with the same inputs, goes on after the last step that succeeded. */
export interface Lifecycle {
  create?: LifecycleStep[];
  /** Default: as `create`. `replace` is `destroy`, as the node was defined before, and then `create`. */
  update?: LifecycleStep[] | 'replace';
  destroy?: LifecycleStep[];
  /** For a deployment that only plans. These must change nothing, and their outputs are dropped. */
  plan?: LifecycleStep[];
  /** The operations to run on an edge that a standing node gains, or whose target was replaced. */
  link?: string[];
  /** Likewise on one that it loses, before anything is destroyed. */
  unlink?: string[];
}

/** Its expressions are evaluated just before each try, so they see what earlier operations stored. */
export type Operation = (TaskOperation | FlowOperation | TerraformOperation) & {
  /**
   * A map that is laid over the node's stored outputs, key by key; null removes one. Default: a task's `outputs`, all
   * that a flow returns, or Terraform's outputs. It is also stored from a task that failed, if it can be evaluated.
   */
  outputs?: Expression;
  /** They take the place of all that is stored. */
  replacesOutputs?: boolean;
  /** Of an edge's operation: the same, for the node that the edge leads to. */
  targetOutputs?: Expression;
  /** Keys of outputs that are secret, or `true` for all. So is any output that holds a secret which the task knew. */
  secretOutputs?: string[] | true;
  /** It is passed over unless this gives `true`. */
  when?: Expression;
  /** Tries again after an error that may pass. With `codes`, only after a task's error of such a code. */
  retry?: { tries: number; delay?: Duration; codes?: string[] };
  /** It is run again if a crash cut it off. Terraform always is. */
  repeatable?: boolean;
  /** A failure is logged, and the next step runs. */
  ignoreFailure?: boolean;
  timeout?: Duration;
  at?: Place;
};

/** Files for the folder that a script or Terraform runs in. */
export interface WorkingFiles {
  /** The uploaded folder of the set that the node came from. It is not shown in the task's input. */
  uploaded?: boolean;
  /** Further files by path, such as rendered templates. Each gives text, and may hold secrets. */
  written?: Record<string, Expression>;
}

export interface TaskOperation {
  kind: 'task';
  /** Any task type. Null: that of the `connector` in the input. */
  type: string | null;
  input: Expression;
  /** Only for SCRIPT, which starts in the folder that holds them, or for an adapter. */
  files?: WorkingFiles;
  /** It keeps its `secretOutputs` out of its log by itself, so that need not be held back until it has ended. */
  filtersLog?: boolean;
  /** The name of one of a reader's `adapters`. */
  adapter?: string;
}

/** A secret in the input reaches the flow as a reference, which it can put into a task's input or return. */
export interface FlowOperation {
  kind: 'flow';
  flow: string;
  input: Expression;
  /** Dotted paths in the outputs of its own tasks whose values are secret. The flow gets references for them. */
  secretResults?: string[];
}

/** Runs as a SCRIPT task. Each node has one state. */
export interface TerraformOperation {
  kind: 'terraform';
  command: 'apply' | 'destroy' | 'plan';
  files?: WorkingFiles;
  /** A repository whose files come before those. */
  git?: { url?: string; connector?: string; ref?: string };
  /** Where among the files the root module is. */
  folder?: string;
  /** Shell lines that run first, in the folder that holds the files. What they export or write, Terraform gets. */
  prelude?: string;
  /** Each gives a map. */
  variables?: Expression;
  env?: Expression;
  /** A map from local names to `{ source, version, configuration }`. */
  providers?: Expression;
  /** Default: `tofu` if the worker has it, or else `terraform`. */
  program?: 'terraform' | 'tofu';
}

export function keyOf(node: Pick<GraphNode, 'type' | 'class' | 'id'>): string {
  return `${node.type}.${node.class}#${node.id}`;
}
