import { existsSync } from 'node:fs';
import type { BundleOrigin, Installed } from '@stepwell/git-sync';
import { unsignedReference } from '@stepwell/model';
import { clientOf, path } from '../client/api-client.ts';
import type { ClientFlags } from '../client/client-command.ts';
import { print, table } from '../output.ts';
import { changeLines } from './report.ts';

type GitFlags = ClientFlags & { ref?: string; folder?: string; username?: string; secret?: string; hostKey?: string };
type Bundle = { name: string; release: string; description: string; origin: BundleOrigin | null };

export async function listBundles(flags: ClientFlags): Promise<void> {
  const page: { items: Bundle[] } = await clientOf(flags).call('GET', '/bundle?limit=1000');
  const rows = page.items.map(({ name, release, origin, description }) => ({
    name,
    release,
    from: origin?.url ?? origin?.type,
    description,
  }));
  print(flags, page, () => table(rows));
}

export async function installBundle(source: string, flags: GitFlags): Promise<void> {
  await install(await requestFor(source, flags), flags);
}

export async function upgradeBundle(name: string, source: string | undefined, flags: GitFlags): Promise<void> {
  const { origin }: Bundle = await clientOf(flags).call('GET', path`/bundle/${name}`);
  const wanted = source ? await requestFor(source, flags) : requestLike(name, origin, flags);
  await install({ ...wanted, upgrades: name }, flags);
}

export async function removeBundle(name: string, flags: ClientFlags): Promise<void> {
  await clientOf(flags).call('DELETE', path`/bundle/${name}`);
  print(flags, { name, result: 'removed' }, () => `${name}: removed`);
}

async function install(request: object, flags: ClientFlags): Promise<void> {
  const installed: Installed = await clientOf(flags).call('POST', '/bundle/install', request);
  print(flags, installed, ({ name, release, result, changes }) =>
    [...changeLines(changes), `${[name, release].join(' ').trim()}: ${result}`].join('\n'),
  );
}

async function requestFor(source: string, flags: GitFlags): Promise<object> {
  if (!existsSync(source) && source.includes(':')) return { git: gitSourceOf(source, flags) };
  if (flags.ref ?? flags.folder ?? flags.secret) throw new Error('--ref, --folder and --secret go with a Git URL');
  if (!existsSync(source) && /^[\w-]+$/.test(source)) return { shipped: source };
  const { folderTree, openBundle, readWhole } = await import('@stepwell/git-sync');
  const { readerSettings } = await import('../reader-settings.ts');
  const tree = folderTree(source);
  const { manifest, layout } = await openBundle(tree);
  return { folder: { manifest, resources: await readWhole(tree, layout, readerSettings()) } };
}

function requestLike(name: string, origin: BundleOrigin | null, flags: GitFlags): object {
  if (origin?.type === 'shipped') return { shipped: name };
  if (origin?.url) return { git: gitSourceOf(origin.url, { ref: origin.ref, folder: origin.folder, ...flags }) };
  throw new Error(
    `The bundle "${name}" did not come from Git. Give its folder: stepwell bundle upgrade ${name} FOLDER`,
  );
}

function gitSourceOf(url: string, { ref, folder, username, secret, hostKey }: GitFlags) {
  const credential = secret && {
    [/^https?:/i.test(url) ? 'password' : 'key']: unsignedReference({ name: secret, field: '' }),
  };
  return { url, ref, folder, username, hostKey, ...credential };
}
