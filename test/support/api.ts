import { randomUUID } from 'node:crypto';
import { vi } from 'vitest';

/** A whole flow from the body of its function, which starts on line 3. `sw` is all of `stepwell/flow`. */
export function flowWith(body) {
  if (/^\s*export default/m.test(body)) return body;
  return `import * as sw from 'stepwell/flow';\nexport default async function ({ self, system, input }) {\n${body}\n}\n`;
}

export const uniqueName = (prefix = 'x') => `${prefix}-${randomUUID().slice(0, 8)}`;

/** The HTTP API as one caller sees it. */
export class Api {
  constructor(url, token) {
    this.url = url;
    this.token = token;
  }

  /** Gives `{ status, headers, body }`, whatever the status is. A body of text or bytes is sent as it is. */
  async request(method, path, body, headers = {}) {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      body: isRaw ? body : JSON.stringify(body),
      headers: {
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...(!isRaw && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json') && text !== '';
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }

  /** Gives the body, and throws unless the status is a success. */
  async call(method, path, body, headers) {
    const reply = await this.request(method, path, body, headers);
    if (reply.status >= 300)
      throw new Error(`${method} ${path} gave ${reply.status}: ${reply.body.detail ?? reply.body}`);
    return reply.body;
  }

  get = (path) => this.call('GET', path);
  post = (path, body) => this.call('POST', path, body);
  patch = (path, body) => this.call('PATCH', path, body);
  delete = (path) => this.call('DELETE', path);
  save = (type, name, fields = {}) => this.call('PUT', `/${type}/${encodeURIComponent(name)}`, fields);

  /** Saves a flow, and gives its name. */
  async flow(body, { name = uniqueName('flow'), ...fields } = {}) {
    await this.save('flow', name, { script: flowWith(body), ...fields });
    return name;
  }

  /** Saves and starts a flow, and gives the execution's id. */
  async start(body, input, fields) {
    return (await this.post('/execution', { flow: await this.flow(body, fields), input })).id;
  }

  /** Saves and runs a flow, and gives the ended execution. */
  async run(body, input, fields) {
    return this.ended(await this.start(body, input, fields));
  }

  /** The output of a flow that must succeed. */
  async output(body, input, fields) {
    const { status, statusMessage, error, output } = await this.run(body, input, fields);
    if (status !== 'ENDED_SUCCESS') throw new Error(`The flow ended ${status}: ${error?.stack ?? statusMessage}`);
    return output;
  }

  async ended(id, wait = '80s') {
    const execution = await this.get(`/execution/${id}?wait=${wait}`);
    if (!execution.endedAt) throw new Error(`The execution is still ${execution.status}: ${execution.statusMessage}`);
    return execution;
  }

  /** Waits until the execution has this status, and gives it. */
  reaches(id, status) {
    const check = async () => {
      const execution = await this.get(`/execution/${id}`);
      if (execution.status !== status)
        throw new Error(`It is ${execution.status}, not ${status}: ${execution.statusMessage}`);
      return execution;
    };
    return vi.waitFor(check, { timeout: 45_000, interval: 60 });
  }

  /** Oldest first. */
  async children(id) {
    return (await this.get(`/execution?parentId=${id}&sort=createdAt&limit=1000`)).items;
  }

  /** The messages of the execution and its children. */
  async logs(id) {
    return (await this.get(`/execution/${id}/logs?children=true`)).items.map(({ message }) => message);
  }

  /** Makes a user with one new role that has these permissions, and gives the API as they see it. */
  async user(permissions, { name = uniqueName('user'), propagate = true, ...fields } = {}) {
    await this.save('role', name, { permissions });
    await this.save('user', name, { roles: [{ name, propagate }], ...fields });
    const { token } = await this.post(`/user/${name}/token`);
    return Object.assign(new Api(this.url, token), { name });
  }
}
