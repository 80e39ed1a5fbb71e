import { InvalidInputError } from '@stepwell/model';
import { z } from 'zod';
import { atMostOneOf, exactlyOneOf, fileReference, storedFile } from '../service/fields.ts';
import { normalizePath, problemWithPath } from './paths.ts';
import { parseRemoteUrl } from './remote-address.ts';
import { COMMIT_ID, isRefName } from './remote-refs.ts';
import { remoteFields } from './remote-schema.ts';

const refName = z.string().trim().refine(isRefName, 'is not a valid name for a branch, tag or commit');

const path = z.string().superRefine((given, context) => {
  const message = problemWithPath(given);
  if (message) context.addIssue({ code: 'custom', message });
});

const paths = z.union([path, z.array(path).readonly()], { error: 'must be a path or a list of paths' });

const message = z
  .string()
  .trim()
  .min(1, 'is empty')
  .regex(/^[^\0]*$/, 'cannot hold a NUL character');

const identityPart = z.string().regex(/^[^<>\p{Cc}]+$/u, 'cannot be empty, or hold <, > or a line break');

const content = z
  .strictObject({
    text: z.string().optional().describe('The content: text, written as UTF-8'),
    base64: z.base64().optional().describe('The content: bytes, written in base64'),
    file: fileReference.optional().describe('The content: a file record'),
    executable: z.boolean().optional().describe('Whether the file is executable. Default: as it was'),
  })
  .superRefine(exactlyOneOf(['text', 'base64', 'file']));

const changes = z
  .record(
    z.string(),
    z.union([z.string(), content, z.null()], { error: 'must be text, { text }, { base64 }, { file } or null' }),
  )
  .superRefine((files, context) => {
    const seen = new Set<string>();
    for (const name of Object.keys(files)) {
      const normal = normalizePath(name);
      const clash = normal === '' ? 'names no file' : seen.has(normal) ? 'names a file twice' : undefined;
      const problem = problemWithPath(name) ?? clash;
      if (problem) context.addIssue({ code: 'custom', message: `the path ${JSON.stringify(name)} ${problem}` });
      seen.add(normal);
    }
  });

const commitInput = z.strictObject({
  message: message.describe('The commit message'),
  files: changes.describe("Each path's new content: text, or an object. null deletes a file or a folder"),
  from: refName.optional().describe('The branch, tag or commit to start at, if the branch does not exist yet'),
  basedOn: z
    .string()
    .regex(COMMIT_ID, "must be a commit's id")
    .optional()
    .describe('The commit at which the files were read. The task fails if one of them has changed since'),
});

const tagInput = z.strictObject({
  name: refName.describe("The tag's name"),
  message: message.optional().describe('Makes it an annotated tag'),
  force: z.boolean().default(false).describe('Whether to move a tag that exists at another commit'),
});

const logInput = z.strictObject({
  limit: z.int().min(1).max(10_000).default(20).describe('The most commits to give'),
  path: path.optional().describe('Only commits that changed this file or folder'),
});

export const gitInput = z
  .strictObject({
    ...remoteFields,
    ref: refName
      .optional()
      .describe('The branch, tag or commit to read or tag, or the branch to commit to. Default: the default branch'),
    read: paths
      .optional()
      .describe("Gives these files, and all files in these folders, with their content. '.' is all"),
    saveTo: z.string().min(1).optional().describe('With `read`: saves each file as the file record SAVETO/PATH'),
    list: paths.optional().describe('Like `read`, but without the content'),
    log: logInput.optional().describe('Gives the history of `ref`, newest first'),
    refs: z.literal(true).optional().describe('Gives the branches and tags'),
    commit: commitInput.optional().describe('Commits files to the branch, and pushes'),
    tag: tagInput.optional().describe('Tags `ref`, and pushes the tag'),
    author: z
      .strictObject({
        name: identityPart.regex(/[\p{L}\p{N}]/u, 'needs a letter or a digit').describe('The name'),
        email: identityPart.describe('The mail address'),
      })
      .default({ name: 'Stepwell', email: 'stepwell@localhost' })
      .describe('Who makes the commit or the tag'),
  })
  .superRefine(atMostOneOf(['read', 'list', 'log', 'refs', 'commit', 'tag']))
  .superRefine((input, context) => {
    if (input.saveTo !== undefined && input.read === undefined) {
      context.addIssue({ code: 'custom', path: ['saveTo'], message: 'goes only with read' });
    }
    try {
      parseRemoteUrl(input.url);
    } catch (error) {
      const reason = error instanceof InvalidInputError ? error.issues?.[0]?.message : undefined;
      context.addIssue({ code: 'custom', path: ['url'], message: reason ?? 'is not a valid URL' });
    }
  });

const person = z.strictObject({
  name: z.string().describe('The name'),
  email: z.string().describe('The mail address'),
  date: z.string().describe('When, in ISO 8601 with the offset that the commit records'),
});

const commit = z.strictObject({
  sha: z.string().describe("The commit's id"),
  parents: z.array(z.string()).describe("Its parents' ids"),
  author: person.describe('Who wrote it'),
  committer: person.describe('Who committed it'),
  message: z.string().describe('The whole message'),
});

const file = z.strictObject({
  path: z.string().describe("The path from the repository's root"),
  type: z.enum(['file', 'executable', 'symlink', 'submodule']).describe('What it is'),
  sha: z.string().describe("The id of its content, or of a submodule's commit"),
  size: z.int().describe('Its size in bytes'),
  text: z.string().optional().describe("With `read`: the content if it is UTF-8 text, or a link's target"),
  file: storedFile
    .optional()
    .describe('With `read`: the file record that holds any other content, or all with `saveTo`'),
});

const namedRef = z.strictObject({
  name: z.string().describe('The name, without refs/heads/ or refs/tags/'),
  sha: z.string().describe('The id of the commit that it leads to'),
});

export const gitOutput = z.strictObject({
  commit: commit.optional().describe('The commit that was read, made or tagged. Absent only with `refs`'),
  files: z.array(file).describe('With `read` or `list`: the files, in the order of the paths asked for'),
  commits: z.array(commit).describe('With `log`: the commits'),
  branches: z.array(namedRef).describe('With `refs`: the branches'),
  tags: z.array(namedRef).describe('With `refs`: the tags'),
  defaultBranch: z.string().optional().describe('The default branch, if the repository has one'),
  changed: z.boolean().describe('Whether the task pushed. A commit that changes nothing is not made'),
});

export type GitInput = z.output<typeof gitInput>;
export type GitOutput = z.output<typeof gitOutput>;
export type CommitInput = z.output<typeof commitInput>;
export type TagInput = z.output<typeof tagInput>;
export type Commit = z.output<typeof commit>;
export type RepositoryFile = z.output<typeof file>;
