import { defineTask, parseInput } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { maskPasswordIn, nameOf } from '../network/address.ts';
import { CONNECT_MS } from '../network/connecting.ts';
import { SessionPool } from '../network/session-pool.ts';
import { TLS_SECRET_FIELDS } from '../network/tls.ts';
import { onlyReads } from './commands.ts';
import { redisServerOf } from './redis-server.ts';
import { RedisSession } from './redis-session.ts';
import { commandError, outcomeOf } from './replies.ts';
import { type RedisInput, redisInput, redisOutput, serverFields, serverSchema } from './schemas.ts';

/** The REDIS task type. Its runs share one pool of connections. */
export function createRedisTask({ connectMs = CONNECT_MS, idleMs = 10_000 } = {}) {
  const pool = new SessionPool<RedisSession>(idleMs);
  const url = 'rediss://cache.example.com:6380/0';
  return defineTask({
    type: 'REDIS',
    description: 'Sends commands to a Redis server',
    input: redisInput,
    output: redisOutput,
    secretFields: ['url', 'password', ...TLS_SECRET_FIELDS],
    pinnedFields: ['url', 'host', 'port', 'username', 'tls'],
    defaultTimeout: '1m',
    examples: [
      { title: 'Set a key for an hour', input: { url, command: ['SET', 'maintenance', 'on', 'EX', 3600] } },
      { title: 'Read a hash as an object', input: { url, command: ['HGETALL', 'server:web-1'] } },
      { title: 'Ask two things at once', input: { url, pipeline: [['DBSIZE'], ['LLEN', 'jobs']] } },
      {
        title: 'Count and expire in one step',
        input: {
          url,
          transaction: [
            ['INCR', 'restarts'],
            ['EXPIRE', 'restarts', 600],
          ],
        },
      },
    ],
    endpoints: (input) => [redisServerOf(input)].map(({ host, port }) => ({ host, port })),
    isRepeatable: (input) => (input.pipeline ?? input.transaction ?? [input.command ?? []]).every(onlyReads),

    async run(input, context) {
      maskPasswordIn(input.url, context);
      const server = redisServerOf(input);
      const open = () => RedisSession.open(server, context, connectMs);
      // With a cap, blocking commands could take every connection from the task that would unblock them.
      const source = { identity: server, maxConnections: Number.POSITIVE_INFINITY, open };
      return outcomeOf(input, await pool.use(source, context, (session) => send(input, session, context.signal)));
    },

    async check(stored, context) {
      const input = parseInput(serverSchema, pickFields(stored, serverFields), 'REDIS connector');
      maskPasswordIn(input.url, context);
      const server = redisServerOf(input);
      (await RedisSession.open(server, context, connectMs)).close();
      const who = server.username ?? 'default';
      return `Connected to ${nameOf(server)} ${server.tls ? 'over' : 'without'} TLS as ${who}`;
    },
  });
}

async function send({ command, pipeline = [], transaction }: RedisInput, session: RedisSession, signal: AbortSignal) {
  if (!transaction) return session.send(command ? [command] : pipeline, signal);
  // Sent behind a MULTI that is refused, the commands would run one by one.
  const [begun] = await session.send([['MULTI']], signal);
  if (begun instanceof Error) throw commandError('The transaction did not run, since MULTI was refused', begun, true);
  return session.send([...transaction, ['EXEC']], signal);
}
