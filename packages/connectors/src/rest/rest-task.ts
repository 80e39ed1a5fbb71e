import { defineTask, parseInput } from '@stepwell/model';
import { HttpClient } from '../http/http-client.ts';
import { proxyEndpoints } from '../http/proxy-choice.ts';
import { ROUTE_PINNED_FIELDS, ROUTE_SECRET_FIELDS } from '../http/schemas.ts';
import { endpointOf } from '../http/urls.ts';
import { AccessTokens } from './access-tokens.ts';
import { exchange, methodOf } from './exchange.ts';
import { mergeRestInput } from './merge.ts';
import { describeAnswer, outcomeOf, statusError } from './outcome.ts';
import { BODY_FIELDS, restInput, restOutput } from './schemas.ts';

const SECRET_HEADERS = [
  'authorization',
  'proxy-authorization',
  'cookie',
  'api-key',
  'x-api-key',
  'x-auth-token',
  'x-vault-token',
  'private-token',
];

/** The REST task type. Its runs share the connections of `http` and one cache of access tokens. */
export function createRestTask(http = new HttpClient()) {
  const clients = { http, tokens: new AccessTokens(http) };
  return defineTask({
    type: 'REST',
    description: 'Sends an HTTP request and gives the reply',
    input: restInput,
    output: restOutput,
    secretFields: [
      'auth.password',
      'auth.token',
      'auth.clientSecret',
      ...SECRET_HEADERS.map((name) => `headers.${name}`),
      ...ROUTE_SECRET_FIELDS,
    ],
    pinnedFields: [...ROUTE_PINNED_FIELDS, 'auth.tokenUrl', 'headers.host'],
    defaultTimeout: '1m',
    examples: [
      { title: 'Read JSON', input: { url: 'https://api.example.com/servers', query: { state: 'running' } } },
      { title: 'Send JSON', input: { url: 'https://api.example.com/tickets', json: { title: 'Disk is full' } } },
      {
        title: 'Delete what may be gone already',
        input: { url: 'https://api.example.com/servers/7', method: 'DELETE', expectStatus: ['2xx', 404] },
      },
      {
        title: 'Upload a file record',
        input: { url: 'https://api.example.com/reports', multipart: { month: 'May', report: { file: 'may.pdf' } } },
      },
      { title: 'Download to a file record', input: { url: 'https://example.com/prices.csv', saveAs: 'prices.csv' } },
    ],
    endpoints: ({ url, auth, proxy }) => [
      endpointOf(new URL(url)),
      ...(auth?.type === 'oauth2' ? [endpointOf(new URL(auth.tokenUrl))] : []),
      ...proxyEndpoints(proxy),
    ],
    isRepeatable: (input) => ['GET', 'HEAD', 'OPTIONS'].includes(methodOf(input)),
    merge: mergeRestInput,
    run: async (input, context) => outcomeOf(await exchange(input, clients, context), input, context),

    async check(stored, context) {
      const noBody = Object.fromEntries(BODY_FIELDS.map((field) => [field, undefined]));
      const input = parseInput(restInput, { ...stored, ...noBody, method: 'HEAD', maxRedirects: 0 }, 'REST connector');
      const answer = await exchange(input, clients, context);
      answer.reply.close();
      // A base URL is often no resource itself, so a 404, or a 405 or 501 for HEAD, is no fault.
      const { status } = answer.reply;
      if ([401, 403, 407].includes(status) || (status >= 500 && status !== 501)) throw statusError(answer);
      return describeAnswer(answer);
    },
  });
}
