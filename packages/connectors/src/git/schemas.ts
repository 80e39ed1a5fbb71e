import { InvalidInputError } from '@stepwell/model';
import { z } from 'zod';
import { fileName, newFile, storedFile } from '../fields/files.ts';
import { type Actions, fitsAction, refuse } from '../fields/rules.ts';
import { textWithoutNul } from '../fields/values.ts';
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

const identityPart = z.string().regex(/^[^<>\p{Cc}]+$/u, 'cannot be empty, or hold <, > or a line break');

const changes = z
  .record(
    z.string(),
    z.union([...newFile.options, z.null()], { error: 'must be text, { text }, { base64 }, { file } or null' }),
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

const actionFields = {
  path: paths.optional().describe("For read, list and log: a file or a folder, or a list of them. '.' is all"),
  saveAs: fileName.optional().describe('For read: a folder of file records. Each file is saved below it, by its path'),
  limit: z.int().min(1).max(10_000).optional().describe('For log: the most commits to give. Default: 20'),
  message: textWithoutNul
    .trim()
    .min(1, 'is empty')
    .optional()
    .describe('For commit: the message. For tag: the message that makes it an annotated tag'),
  files: changes.optional().describe("For commit: each path's new content. null deletes a file or a folder"),
  from: refName.optional().describe('For commit: the branch, tag or commit to start at, if the branch is new'),
  basedOn: z
    .string()
    .trim()
    .regex(COMMIT_ID, "must be a commit's id")
    .optional()
    .describe('For commit: the commit at which the files were read. The task fails if one has changed since'),
  tag: refName.optional().describe("For tag: the tag's name"),
  force: z.boolean().optional().describe('For tag: whether to move a tag that exists at another commit'),
};

type Field = keyof typeof actionFields;

const ACTIONS = {
  show: { needs: [], takes: [] },
  read: { needs: ['path'], takes: ['saveAs'] },
  list: { needs: [], takes: ['path'] },
  log: { needs: [], takes: ['path', 'limit'] },
  refs: { needs: [], takes: [] },
  commit: { needs: ['message', 'files'], takes: ['from', 'basedOn'] },
  tag: { needs: ['tag'], takes: ['message', 'force'] },
} satisfies Actions<Field>;

type Action = keyof typeof ACTIONS;

export const gitInput = z
  .strictObject({
    ...remoteFields,
    action: z
      .enum(Object.keys(ACTIONS) as Action[])
      .describe('What to do. The other fields say which actions they are for'),
    ref: refName
      .optional()
      .describe('The branch, tag or commit to read or tag, or the branch to commit to. Default: the default branch'),
    ...actionFields,
    author: z
      .strictObject({
        name: identityPart.regex(/[\p{L}\p{N}]/u, 'needs a letter or a digit').describe("The person's name"),
        email: identityPart.describe('Their mail address'),
      })
      .default({ name: 'Stepwell', email: 'stepwell@localhost' })
      .describe('Who makes the commit or the tag'),
  })
  .superRefine(fitsAction<Field>(ACTIONS))
  .superRefine((input, context) => {
    try {
      parseRemoteUrl(input.url);
    } catch (error) {
      const reason = error instanceof InvalidInputError ? error.issues?.[0]?.message : undefined;
      refuse(context, 'url', reason ?? 'is not a valid URL');
    }
  });

const person = z.strictObject({
  name: z.string().describe("The person's name"),
  email: z.string().describe('Their mail address'),
  at: z.string().describe('When, in ISO 8601 with the offset that the commit records'),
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
  text: z.string().optional().describe("For read: the content if it is UTF-8 text, or a link's target"),
  file: storedFile.optional().describe('For read: the file record that holds any other content, or all with `saveAs`'),
});

const namedRef = z.strictObject({
  name: z.string().describe('The name, without refs/heads/ or refs/tags/'),
  sha: z.string().describe('The id of the commit that it leads to'),
});

export const gitOutput = z.strictObject({
  commit: commit.optional().describe('The commit that was read, made or tagged. Absent only for refs'),
  files: z.array(file).describe('For read and list: the files, in the order of the paths asked for'),
  commits: z.array(commit).describe('For log: the commits, newest first'),
  branches: z.array(namedRef).describe('For refs: the branches'),
  tags: z.array(namedRef).describe('For refs: the tags'),
  defaultBranch: z.string().optional().describe('The default branch, if the repository has one'),
  changed: z.boolean().describe('Whether the task pushed. A commit that changes nothing is not made'),
});

export type GitInput = z.output<typeof gitInput>;
export type GitOutput = z.output<typeof gitOutput>;
/** The input of one action, with the fields that validation has found. */
export type InputOf<Name extends Action> = GitInput & Required<Pick<GitInput, (typeof ACTIONS)[Name]['needs'][number]>>;
export type Commit = z.output<typeof commit>;
export type RepositoryFile = z.output<typeof file>;
