import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InvalidInputError } from '@stepwell/model';
import { type Actor, assertAllowed, assertHolds, type Workspace } from '@stepwell/workspace';
import { z } from 'zod';
import { isLocal, remoteOf, withBareUrl, withCredentials } from '../git-config/credentials.ts';
import { gitSourceShape } from '../git-config/git-config.ts';
import { documentsSchema } from '../reading/document-schema.ts';
import { readTree } from '../reading/read-tree.ts';
import { readingOf } from '../reading/reading.ts';
import { fetchTree } from '../trees/fetch-tree.ts';
import { type BundleContent, type Installed, installBundle } from './install.ts';
import { manifestSchema, openBundle } from './manifest.ts';
import { type BundleSettings, readShippedBundle } from './shipped.ts';

const gitSchema = z.strictObject({
  ...gitSourceShape,
  folder: z
    .string()
    .overwrite((folder) =>
      folder
        .trim()
        .split(/[/\\]/)
        .filter((part) => part !== '' && part !== '.')
        .join('/'),
    )
    .refine((folder) => !folder.split('/').includes('..'), 'must not hold ..')
    .default('')
    .describe('Where in the repository bundle.yaml is'),
});

export const installSchema = z.strictObject({
  shipped: z.string().optional().describe('The name of a bundle that comes with Stepwell'),
  git: gitSchema.optional().describe('A repository that the server fetches it from'),
  folder: z
    .strictObject({
      manifest: manifestSchema.describe('Its bundle.yaml'),
      resources: documentsSchema.describe('Its records'),
    })
    .optional()
    .describe('A folder, as the client has read it'),
  upgrades: z.string().optional().describe('Refuses any bundle but the one of this name'),
});

/** Installs or upgrades a bundle with the actor's rights, from wherever the request says. */
export async function installRequested(
  workspace: Workspace,
  actor: Actor,
  { shipped, git, folder, upgrades }: z.output<typeof installSchema>,
  settings: BundleSettings,
): Promise<Installed> {
  await workspace.read(actor, async () => {
    const target = { type: 'bundle', project: actor.project };
    if (!actor.rights.allows('update', target)) assertAllowed(actor, 'create', target);
    if (git && isLocal(git.url)) assertHolds(actor, [{}], 'install a bundle from a path on this machine');
  });
  const install: Install = (content) => {
    const { name } = content.manifest;
    if ((upgrades ?? name) !== name) throw new InvalidInputError(`That is the bundle "${name}", not "${upgrades}"`);
    return installBundle(workspace, actor, content, settings);
  };
  const isClear = [shipped, git, folder].filter((source) => source !== undefined).length === 1;
  if (isClear && shipped) return install(await readShippedBundle(shipped, settings));
  if (isClear && git) return installFromGit(workspace, actor, withBareUrl(git), install);
  if (isClear && folder)
    return install({ manifest: folder.manifest, reading: readingOf(folder.resources), origin: { type: 'folder' } });
  throw new InvalidInputError('Give one of shipped, git and folder');
}

type Install = (content: BundleContent) => Promise<Installed>;

async function installFromGit(workspace: Workspace, actor: Actor, git: z.output<typeof gitSchema>, install: Install) {
  const { url, folder } = git;
  const ref = git.ref ?? undefined;
  const directory = await mkdtemp(join(tmpdir(), 'stepwell-bundle-'));
  try {
    return await workspace.read(actor, (scope) =>
      withCredentials(scope, remoteOf(git), { authority: 'actor' }, async (remote, options) => {
        const { commit, tree } = await fetchTree(remote, ref, { ...options, directory });
        const { manifest, layout } = await openBundle(tree, folder);
        const reading = await readTree(tree, layout);
        return install({ manifest, reading, origin: { type: 'git', url, ref, folder, commit } });
      }),
    );
  } finally {
    await rm(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}
