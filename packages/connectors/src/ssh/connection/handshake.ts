import type { Duplex } from 'node:stream';
import { type NetworkPolicy, TaskError } from '@stepwell/model';
import type { Algorithms, Client, ParsedKey, ServerHostKeyAlgorithm } from 'ssh2';
import { abortable } from '../../network/abortable.ts';
import { nameOf } from '../../network/address.ts';
import { assertTrusted, describeHostKey, type HostKey, HostKeyError, parseHostKeys } from '../keys/host-key.ts';
import { readPrivateKey } from '../keys/private-key.ts';
import { Authentication } from './authentication.ts';
import type { Login } from './target.ts';

const HOST_KEY_ALGORITHMS: ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
  'ssh-rsa',
];
const LEGACY_ALGORITHMS: Algorithms = {
  kex: {
    append: ['diffie-hellman-group14-sha1', 'diffie-hellman-group-exchange-sha1', 'diffie-hellman-group1-sha1'],
    prepend: [],
    remove: [],
  },
  cipher: { append: ['aes256-cbc', 'aes192-cbc', 'aes128-cbc', '3des-cbc'], prepend: [], remove: [] },
};

export interface Credentials {
  login: Login;
  key?: ParsedKey;
  pinned?: HostKey[];
}

export interface SignedIn {
  client: Client;
  hostKey: Buffer;
  credentials: Credentials;
}

/** Reads the keys of a login, so that a bad one is refused before anything connects. */
export async function readCredentials(login: Login, prefix = ''): Promise<Credentials> {
  return {
    login,
    pinned: login.hostKey === undefined ? undefined : parseHostKeys(login.hostKey, `${prefix}hostKey`),
    key: login.key ? await readPrivateKey(login.key, login.passphrase, prefix) : undefined,
  };
}

/** Connects, checks the host's key and signs in. It dials again if the host may have a trusted key of another type. */
export async function signIn(
  credentials: Credentials,
  dial: () => Promise<Duplex>,
  network: NetworkPolicy,
  signal: AbortSignal,
): Promise<SignedIn> {
  const { login, pinned = [] } = credentials;
  const isPinned = (algorithm: string) => Number(pinned.some(({ type }) => type === keyTypeOf(algorithm)));
  let algorithms = [...HOST_KEY_ALGORITHMS, ...(login.legacyAlgorithms ? (['ssh-dss'] as const) : [])];
  algorithms.sort((a, b) => isPinned(b) - isPinned(a));

  for (let firstRefusal: HostKeyError | undefined; ; ) {
    let shownType: string | undefined;
    const verify = (blob: Buffer) => {
      shownType = describeHostKey(blob).type;
      return assertTrusted(blob, login, credentials.pinned, network);
    };
    try {
      return await handshake(await dial(), credentials, algorithms, verify, signal);
    } catch (error) {
      if (!(error instanceof HostKeyError)) throw shownType || signal.aborted ? error : (firstRefusal ?? error);
      firstRefusal ??= error;
      const couldBeTrusted = (type: string) => error.trusted.some((key) => (key.type ?? type) === type);
      algorithms = algorithms.filter((name) => keyTypeOf(name) !== shownType && couldBeTrusted(keyTypeOf(name)));
      if (algorithms.length === 0) throw firstRefusal;
    }
  }
}

async function handshake(
  socket: Duplex,
  credentials: Credentials,
  serverHostKey: ServerHostKeyAlgorithm[],
  verify: (hostKey: Buffer) => Promise<void>,
  signal: AbortSignal,
): Promise<SignedIn> {
  const { login, key } = credentials;
  // Loaded by `openConnection` already, so the socket is not left without a listener for long.
  const { default: ssh2 } = await import('ssh2');
  const client = new ssh2.Client();
  const ready = new Promise<SignedIn>((resolve, reject) => {
    const authentication = new Authentication(login, key, reject);
    let hostKey: Buffer = Buffer.alloc(0);
    let trust: Promise<void> | undefined;
    client.on('ready', () => resolve({ client, hostKey, credentials }));
    client.on('error', (error) => reject(explain(error, login)));
    client.on('close', () => reject(explain(new Error('it closed the connection'), login)));
    client.on('change password', () => reject(authentication.expiredPassword()));
    client.connect({
      sock: socket,
      username: login.username,
      readyTimeout: 0,
      algorithms: { ...(login.legacyAlgorithms && LEGACY_ALGORITHMS), serverHostKey },
      // This only notes the key, and holds a later key exchange to it. The host has yet to prove that the key is
      // its own, so trust is decided below: after that proof, and before any credential is sent.
      hostVerifier: (blob: Buffer) => {
        if (hostKey.length === 0) hostKey = Buffer.from(blob);
        return hostKey.equals(blob);
      },
      authHandler: (offered, partialSuccess, next) => {
        trust ??= verify(hostKey);
        trust.then(() => next(authentication.next(offered, partialSuccess))).catch(reject);
      },
    });
  });
  try {
    return await abortable(ready, signal);
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

function keyTypeOf(algorithm: string): string {
  return algorithm.startsWith('rsa-') ? 'ssh-rsa' : algorithm;
}

function explain({ message }: Error, login: Login): TaskError {
  const name = nameOf(login);
  const unmatched = /no matching (?:\w->\w )?(.+)/.exec(message)?.[1];
  if (unmatched) {
    const hint = login.legacyAlgorithms ? '' : '. For an old device, set legacyAlgorithms';
    return new TaskError(`${name} offers no ${unmatched} that Stepwell accepts${hint}`, {
      code: 'NO_COMMON_ALGORITHM',
    });
  }
  if (/too many authentication failures/i.test(message)) {
    const cause = 'wrong key, password or username';
    return new TaskError(`${name} did not let ${login.username} sign in: ${cause}`, { code: 'AUTHENTICATION_FAILED' });
  }
  return new TaskError(`The SSH handshake with ${name} failed (${message}). It may be busy, or not an SSH server`, {
    code: 'HANDSHAKE_FAILED',
    retryable: true,
  });
}
