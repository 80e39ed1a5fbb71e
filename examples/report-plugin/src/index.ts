import { text } from 'node:stream/consumers';
import type {} from 'stepwell/flow';
import {
  defineTask,
  HttpClient,
  NonRecoverableError,
  parseInput,
  RecoverableError,
  type TaskContext,
  type TaskSignature,
  z,
} from 'stepwell/plugin';

const http = new HttpClient();

const service = z.object({
  url: z.url().describe("The service's address"),
  token: z.string().trim().describe('Its API token'),
});

const reportTask = defineTask({
  type: 'REPORT',
  description: 'Has a reporting service make a report, and stores it as a file',
  input: z.strictObject({ ...service.shape, query: z.string().describe('What to report on') }),
  output: z.object({ file: z.string().describe('The name of the file record') }),
  secretFields: ['token'],
  defaultTimeout: '1m',
  examples: [{ title: 'Sales', input: { url: 'https://reports.example.com', token: 'the token', query: 'sales' } }],
  endpoints({ url }) {
    const { hostname, port, protocol } = new URL(url);
    return [{ host: hostname, port: Number(port || (protocol === 'https:' ? 443 : 80)) }];
  },
  // Once the report's id is saved, another attempt only asks after it.
  isRepeatable: (_input, state) => state !== null,

  async run(input, context) {
    let id = context.state;
    if (id === null) {
      id = await text((await send(input, context, '/reports', input.query)).body);
      await context.saveState(id);
      context.log('info', `Ordered the report ${id}`);
    }
    const reply = await send(input, context, `/reports/${encodeURIComponent(String(id))}`);
    if (reply.status === 202) {
      reply.close();
      throw new RecoverableError(`The report ${id} is not ready`, { code: 'NOT_READY', retryAfter: '1s' });
    }
    return { file: (await context.files.write(reply.body, { contentType: 'text/csv' })).name };
  },

  async check(stored, context) {
    (await send(parseInput(service, stored, 'The connector'), context, '/reports')).close();
    return 'The service accepts the token';
  },
});

async function send({ url, token }: z.output<typeof service>, context: TaskContext, path: string, body?: string) {
  const method = body === undefined ? 'GET' : 'POST';
  const headers = { authorization: `Bearer ${token}` };
  const reply = await http.send({ url: new URL(path, url), method, headers, body }, context);
  if (reply.status < 300) return reply;
  reply.close();
  if (reply.status === 401) {
    throw new NonRecoverableError('The service refused the token', { code: 'AUTHENTICATION_FAILED' });
  }
  const Failure = reply.status >= 500 ? RecoverableError : NonRecoverableError;
  throw new Failure(`The service answered ${reply.status}`, { code: 'UNEXPECTED_STATUS' });
}

export default reportTask;

declare module 'stepwell/flow' {
  interface Tasks {
    REPORT: TaskSignature<typeof reportTask>;
  }
}
