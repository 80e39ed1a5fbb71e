import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseRemoteUrl, type RemoteAddress } from './remote-address.ts';
import { openHttpTransport } from './remote-http.ts';
import { RemoteGit } from './remote-process.ts';
import type { RemoteCaller, Transport } from './remote-relay.ts';
import type { RemoteInput } from './remote-schema.ts';
import { openSshTransport } from './remote-ssh.ts';

export interface RemoteOptions extends RemoteCaller {
  /** Whether `url` may be an absolute path or a file:// URL. */
  allowLocal?: boolean;
  /** Keeps the bare repository here, so that a later fetch is small. Default: a scratch folder that is removed. */
  directory?: string;
  /** The most that the remote may send over the network. Default: 1 GB. */
  maxBytes?: number;
}

/** Gives `work` a bare repository whose `origin` is this remote. Nothing is fetched yet. */
export async function withRemote<T>(input: RemoteInput, options: RemoteOptions, work: (git: RemoteGit) => Promise<T>) {
  const { signal } = options;
  const address = parseRemoteUrl(input.url, options);
  signal.throwIfAborted();
  const transport = await openTransport(address, input, options);
  signal.addEventListener('abort', transport.close);
  let scratch: string | undefined;
  try {
    if (options.directory) await mkdir(options.directory, { recursive: true, mode: 0o700 });
    else scratch = await mkdtemp(join(tmpdir(), 'stepwell-git-'));
    const git = new RemoteGit(resolve(scratch ?? options.directory ?? ''), address.name, transport, signal);
    await git.run(['init', '--bare', '--initial-branch=unused']);
    return await work(git);
  } finally {
    signal.removeEventListener('abort', transport.close);
    transport.close();
    if (scratch) await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function openTransport(address: RemoteAddress, input: RemoteInput, options: RemoteOptions): Promise<Transport> {
  const { maxBytes = 1024 ** 3 } = options;
  if (address.kind === 'http') return openHttpTransport(address, input, options, maxBytes);
  if (address.kind === 'ssh') return openSshTransport(address, input, options, maxBytes);
  return { url: pathToFileURL(address.path).href, protocol: 'file', config: {}, takeFailure() {}, close() {} };
}
