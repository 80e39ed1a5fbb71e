import { createServer, type Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { InvalidInputError, MissingInputError, parseInput, TaskError } from '@stepwell/model';
import type { ClientChannel } from 'ssh2';
import { quote } from '../fields/script.ts';
import { abortable } from '../network/abortable.ts';
import { type Connection, openConnection } from '../ssh/connection/connection.ts';
import { targetSchema } from '../ssh/connection/target.ts';
import type { SshAddress } from './remote-address.ts';
import { Relay, type RemoteCaller, type Transport } from './remote-relay.ts';
import type { RemoteInput } from './remote-schema.ts';

const TIMES = { connectMs: 30_000, keepaliveMs: 15_000 };
const MOST_STDERR = 2000;

/**
 * Lets git speak its daemon protocol, which after one line is the same as its protocol over SSH, and carries that over
 * a connection like the SSH task's. So keys and host keys work alike in both, and no key is written to disk.
 */
export async function openSshTransport(
  address: SshAddress,
  input: RemoteInput,
  caller: RemoteCaller,
  maxBytes: number,
): Promise<Transport> {
  const connection = await openConnection(targetOf(address, input), caller.network, caller.signal, TIMES);
  const server = createServer({ allowHalfOpen: true, noDelay: true });
  const relay = new Relay(server, maxBytes);
  relay.signal.addEventListener('abort', () => connection.close());
  server.on('connection', (socket) => {
    serve(socket, relay, connection, address).catch((error) => {
      relay.fail(connection.lost.aborted ? connection.lost.reason : error);
      socket.destroy();
    });
  });
  const url = `git://${await relay.listen()}/${relay.token}`;
  return { url, protocol: 'git', config: {}, takeFailure: relay.takeFailure, close: relay.close };
}

function targetOf(address: SshAddress, { key, passphrase, hostKey, ...input }: RemoteInput) {
  for (const field of ['token', 'proxy', 'tls'] as const) {
    if (input[field]) throw new InvalidInputError(`${field}: is for HTTPS, but url is an SSH one`);
  }
  const password = input.password || address.password;
  if (!key && !password) throw new MissingInputError('key: is required for an SSH url, unless password is given');
  const username = input.username || address.username || 'git';
  const { host, port } = address;
  return parseInput(targetSchema, { host, port, username, password, key, passphrase, hostKey }, 'The SSH login');
}

async function serve(socket: Socket, relay: Relay, connection: Connection, address: SshAddress): Promise<void> {
  const request = await readRequest(socket);
  const [, service, token] = /^[\da-f]{4}(git-(?:upload|receive)-pack) \/(\w+)\0/.exec(request) ?? [];
  if (token !== relay.token) {
    socket.destroy();
    return;
  }
  const command = `${service} ${quote(address.path)}`;
  const env = request.includes('\0version=2\0') ? { GIT_PROTOCOL: 'version=2' } : {};
  const starting = new Promise<ClientChannel>((resolve, reject) => {
    connection.client.exec(command, { env }, (error, channel) => {
      if (!error) return resolve(channel);
      reject(new TaskError(`${connection.name} refused to run ${service}`, { code: 'SESSION_REFUSED' }));
    });
  });
  const channel = await abortable(starting, connection.lost);
  const closed = new Promise((resolve) => channel.on('close', resolve).on('error', resolve));
  let stderr = '';
  let hasAnswered = false;
  channel.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr = (stderr + text).slice(-MOST_STDERR);
  });
  socket.pipe(channel);
  socket.on('close', () => channel.close());

  async function* answer() {
    for await (const chunk of channel.iterator({ destroyOnReturn: false })) {
      hasAnswered = true;
      yield chunk;
    }
  }
  // Git hears of the end only once the reason is known. A failure here is noted already, or is git's own hang-up.
  const copied = await pipeline(relay.metered(answer()), socket, { end: false }).then(
    () => true,
    () => false,
  );
  if (copied) await abortable(closed, connection.lost);
  if (copied && !hasAnswered) throw refusal(stderr, address);
  if (copied) socket.end();
  else socket.destroy();
}

/** Reads one packet, which starts with its length in hex. Git then waits for the answer before it writes more. */
function readRequest(socket: Socket): Promise<string> {
  return new Promise((resolve) => {
    let request = '';
    const take = (chunk: Buffer) => {
      request += chunk.toString('latin1');
      if (request.length < 4 || request.length < Number.parseInt(request.slice(0, 4), 16)) return;
      socket.off('data', take).pause();
      resolve(request);
    };
    socket.on('data', take).once('end', () => resolve(''));
  });
}

function refusal(stderr: string, { name }: SshAddress): TaskError {
  const words = stderr.replace(/\s+/g, ' ').trim() || 'it gave no reason';
  if (/does not appear to be a git repository|repository not found|could not be found|does not exist/i.test(words)) {
    const message = `There is no repository at ${name} that this login sees (${words})`;
    return new TaskError(message, { code: 'REPOSITORY_NOT_FOUND' });
  }
  return new TaskError(`${name} refused the request: ${words}`, { code: 'PERMISSION_DENIED' });
}
