import { type Issue, StepwellError, TaskError } from '@stepwell/model';
import { type Applied, issuesOf, keyOf, type ResourceDocument } from '@stepwell/workspace';
import { EMPTY_TREE, type FileTree } from '../trees/file-tree.ts';

export interface TreeDocument extends ResourceDocument {
  /** What it still lacks: the files that its script imports, or a file's bytes. */
  lacks?: 'modules' | 'content';
  /** The flow whose metadata block made it. */
  madeFor?: string;
  /** The file of records that gave it further fields. */
  completedBy?: string;
  /** The line of each field that it gave. */
  moreLines?: Record<string, number>;
}

/** A file that gave no records, or not all of them. */
export interface Failure {
  file: string;
  /** Of the record that it stands for. Undefined for a file of records, where that cannot be known. */
  key?: string;
  issues: Issue[];
}

/** The records that a tree holds. */
export interface Reading {
  tree: FileTree;
  documents: TreeDocument[];
  failures: Failure[];
  /** Whether a path is that of a file of records. */
  isImported(path: string): boolean;
}

/** Of documents that were read and completed elsewhere. */
export function readingOf(documents: TreeDocument[]): Reading {
  return { tree: EMPTY_TREE, documents, failures: [], isImported: () => false };
}

/** A fault of one file. Any other, such as a remote that cannot be reached, is thrown on. */
export function failureOf(error: unknown, file: string, record?: { kind: string; name: string }): Failure {
  if (!(error instanceof StepwellError) || error instanceof TaskError) throw error;
  const issues = (error.issues ?? [{ message: error.message }]).map((issue) => ({ file, ...issue }));
  return { file, key: record && keyOf(record), issues };
}

/** A fault in a shared file is met by each flow that imports it, and told once. */
export function distinctIssues(issues: Issue[]): Issue[] {
  return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
}

/** Why a document was refused, each issue in the file that gave the field. */
export function placedIssues(applied: Applied): Issue[] {
  const { completedBy, moreLines = {} }: TreeDocument = applied.document;
  return issuesOf(applied).map((issue) => {
    const line = moreLines[issue.path?.split('.')[0] ?? ''];
    return line ? { ...issue, file: completedBy, line } : issue;
  });
}
