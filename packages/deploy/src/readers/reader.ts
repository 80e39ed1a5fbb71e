import type { DeltaContent, Fields, Issue, Json, TaskContext } from '@stepwell/model';
import type { RunTask } from '@stepwell/workspace';
import type { Path, Place } from '../graph/expression.ts';
import type { Graph } from '../graph/graph.ts';
import type { Value } from '../graph/value.ts';
import type { Manifest } from '../manifest/manifest-schema.ts';

export interface UploadedFile {
  content: Buffer;
  executable?: boolean;
}

/** All that a reader is given. It is stored encrypted. */
export interface Upload {
  /** The path of the main file among `files`. */
  entry: string;
  /** By path from the folder's root, with `/` and no `..`. */
  files: Map<string, UploadedFile>;
  /** What the caller gave with `--input`, and whatever `gather` found. */
  inputs: Fields;
}

/** The caller's machine, as `gather` sees it. */
export interface Caller {
  /** The absolute path of the main file. Undefined if it came on standard input. */
  file: string | undefined;
  env: Record<string, string | undefined>;
  /** The files below a folder, without `.git`, `.terraform` and `node_modules`. */
  readFolder(folder: string): Promise<Map<string, UploadedFile>>;
  /** Undefined where nobody can be asked. */
  ask?(question: string, options?: { secret?: boolean }): Promise<string>;
}

/** Where the value at a path of the manifest was written. */
export type Locator = (path: Path) => Place;

/** A graph; or a manifest, or a change to the environment's present one, from which the graph is made. */
export type Reading = {
  warnings?: Issue[];
  /** Values that whoever deploys must give, and did not. `check` warns of them, and a deployment is refused. */
  unanswered?: Issue[];
} & (
  | { graph: Graph }
  | { manifest: Manifest; placeOf?: Locator }
  | { delta: Partial<DeltaContent>; placeOf?: Locator }
);

/** It must be pure. A StepwellError that it throws gets the expression's place. */
export type ExpressionFunction =
  /** If any argument holds a secret, all of the result is secret. */
  | { run(args: Json[]): Json }
  /** It gets the marks, and must pass them on itself. */
  | { runMarked(args: Value[]): Value };

/** Runs on the worker, around an operation's task. The input is valid and has its secrets and `files`. */
export type TaskAdapter = (input: Fields, context: TaskContext, next: RunTask) => Promise<unknown>;

/** One format. To add one, put it into the list in `readers.ts`. */
export interface Reader {
  format: string;
  /** By the main file's name and its first YAML document. The first reader that says yes has it. */
  recognises(file: { name: string; document: Json }): boolean;
  /**
   * Runs on the caller's machine, for `deploy` and `check`: adds the folder, variables, answers, repositories.
   * It is given an upload of the main file alone, and without it that is all that is sent.
   */
  gather?(upload: Upload, caller: Caller): Promise<Upload>;
  /** Which inputs of the environment's present set, if that has this format, a new upload keeps unless it gives others. */
  inherit?(upload: Upload, earlier: Fields): Promise<Fields>;
  /**
   * Runs on the server, and in `stepwell check` with none, so it uses nothing but the upload.
   * It throws what `refusalOf` makes, or a `fileError`: errors with file and line.
   */
  read(upload: Upload): Reading | Promise<Reading>;
  /** For expressions of the kind `function`. Begin each name with the format's, as in `stack.cel`. */
  functions?: Record<string, ExpressionFunction>;
  /** Named likewise. */
  adapters?: Record<string, TaskAdapter>;
}
