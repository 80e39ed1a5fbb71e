import { once } from 'node:events';
import { request as send } from 'node:https';
import { text } from 'node:stream/consumers';

/** Asks the API server without the task that is under test. Gives undefined for what does not exist. */
export async function request({ url, token, tls }, method, path, body = undefined) {
  const type = method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
  const headers = { authorization: `Bearer ${token}`, 'content-type': type };
  const [reply] = await once(send(url + path, { method, headers, ...tls }).end(JSON.stringify(body)), 'response');
  const answer = await text(reply);
  if (reply.statusCode === 404) return undefined;
  if (reply.statusCode >= 300)
    throw Object.assign(new Error(`${method} ${path}: ${answer}`), { status: reply.statusCode });
  return JSON.parse(answer);
}
