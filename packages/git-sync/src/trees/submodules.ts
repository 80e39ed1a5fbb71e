import { posix } from 'node:path';
import { parseRemoteUrl, type RemoteAddress, type RemoteGit, type RemoteInput } from '@stepwell/connectors';
import { InvalidInputError } from '@stepwell/model';

/** The URL that .gitmodules gives for the submodule at `path`. */
export async function submoduleUrl(git: RemoteGit, commit: string, path: string): Promise<string> {
  const { stdout } = await git.attempt([
    'config',
    '--no-includes',
    '--blob',
    `${commit}:.gitmodules`,
    '--null',
    '--list',
  ]);
  const settings = stdout
    .toString()
    .split('\0')
    .map((setting) => setting.split('\n'));
  const [pathKey = ''] =
    settings.find(([key, value]) => /^submodule\..*\.path$/.test(key ?? '') && value === path) ?? [];
  const url = pathKey && settings.find(([key]) => key === pathKey.replace(/path$/, 'url'))?.[1];
  if (!url) throw new InvalidInputError('.gitmodules gives no url for it');
  return url;
}

/**
 * How to reach a submodule. One on the parent's server gets the parent's login, and is reached the parent's way even if
 * its URL is for the other protocol. Whoever can commit chooses the URL, so no other server gets the login.
 */
export function submoduleRemote(parent: RemoteInput, url: string): RemoteInput {
  const from = parseRemoteUrl(parent.url, { allowLocal: true });
  const isRelative = /^\.\.?\//.test(url);
  if (from.kind === 'local') {
    if (isRelative) throw new InvalidInputError('Its url is a path on this machine, which a submodule cannot have');
    return { url };
  }
  const beside = (path: string) => ({ ...parent, username: parent.username ?? from.username, url: urlOn(from, path) });
  if (isRelative) return beside(posix.join(pathOf(from), url));

  const to = parseRemoteUrl(url);
  if (to.kind === 'local' || to.host !== from.host) return { url, proxy: parent.proxy };
  if (to.kind !== from.kind) return beside(pathOf(to).replace(/^\/?/, from.name.includes('://') ? '/' : ''));
  const isSameServer = to.port === from.port && (to.kind === 'ssh' || originOf(to) === originOf(from));
  return isSameServer ? { ...beside(''), url } : { url, proxy: parent.proxy };
}

type Networked = Exclude<RemoteAddress, { kind: 'local' }>;

const originOf = ({ name }: Networked) => /^\w+:\/\/[^/]*/.exec(name)?.[0];

/** As it is written in the URL. */
function pathOf(address: Networked): string {
  return address.name.slice((originOf(address) ?? /^(\[.*?\]|[^:]*):/.exec(address.name)?.[0] ?? '').length);
}

function urlOn(address: Networked, path: string): string {
  return `${address.name.slice(0, address.name.length - pathOf(address).length)}${path}`;
}
