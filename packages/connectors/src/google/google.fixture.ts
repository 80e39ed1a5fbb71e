import { generateKeyPairSync, verify } from 'node:crypto';
import { answer, answerJson, serve } from '../http/servers.fixture.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { createGoogleTask } from './google-task.ts';

export const createKeys = () =>
  generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });

const keys = createKeys();
const inPath = { location: 'path', required: true };
const inQuery = { location: 'query' };
const scopes = ['https://www.googleapis.com/auth/cloud-platform', 'https://www.googleapis.com/auth/shelf'];

function discoveryDocument(rootUrl) {
  const method = (httpMethod, path, parameters, more = {}) => ({ httpMethod, path, parameters, scopes, ...more });
  const book = { shelf: inPath, book: inPath };
  const books = {
    list: method(
      'GET',
      'shelves/{shelf}/books',
      { shelf: inPath, pageToken: inQuery, tag: { ...inQuery, repeated: true } },
      { id: 'library.shelves.books.list', response: { $ref: 'Books' } },
    ),
    get: method('GET', 'shelves/{shelf}/books/{book}', book, {
      supportsMediaDownload: true,
      useMediaDownloadService: true,
    }),
    delete: method('DELETE', 'shelves/{shelf}/books/{book}', book),
    insert: method(
      'POST',
      'shelves/{shelf}/books',
      { shelf: inPath },
      {
        request: { $ref: 'Book' },
        mediaUpload: { protocols: { simple: { multipart: true, path: '/upload/library/v1/shelves/{shelf}/books' } } },
      },
    ),
  };
  const search = method(
    'POST',
    '{+parent}:search',
    { parent: { ...inPath, pattern: '^shelves/[^/]+$' } },
    { request: { $ref: 'Search' }, response: { $ref: 'Books' } },
  );
  return {
    rootUrl,
    servicePath: 'library/v1/',
    parameters: { alt: inQuery, fields: inQuery },
    schemas: { Book: {}, Books: { properties: { nextPageToken: {} } }, Search: { properties: { pageToken: {} } } },
    resources: { shelves: { methods: { search }, resources: { books: { methods: books } } } },
  };
}

/** A token endpoint that verifies assertions, and a made-up API whose calls `handle` answers. */
export async function serveGoogle(handle = answerJson({}), tls = undefined) {
  const grants = [];
  const calls = [];
  const tokens = new Set();

  function issueToken({ body }) {
    const form = new URLSearchParams(body.toString());
    const [header, payload, signature] = form.get('assertion').split('.');
    const [{ alg }, claims] = [header, payload].map((part) => JSON.parse(Buffer.from(part, 'base64url')));
    const isValid =
      form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:jwt-bearer' &&
      alg === 'RS256' &&
      verify('sha256', Buffer.from(`${header}.${payload}`), keys.publicKey, Buffer.from(signature, 'base64url')) &&
      claims.aud === 'https://oauth2.googleapis.com/token' &&
      claims.exp > Date.now() / 1000 &&
      claims.exp - claims.iat <= 3600;
    if (!isValid) return answerJson({ error: 'invalid_grant', error_description: 'Invalid JWT Signature.' }, 400);
    const token = `token-${grants.push(claims)}`;
    tokens.add(`Bearer ${token}`);
    return answerJson({ access_token: token, expires_in: 3599 });
  }

  function route(request) {
    if (request.url === '/token') return issueToken(request);
    if (request.url === '/$discovery/rest?version=v1') return answerJson(discoveryDocument(`${server.url}/`));
    if (request.url.includes('discovery')) return answer(404);
    if (!tokens.has(request.headers.authorization)) return answerJson({ error: { status: 'UNAUTHENTICATED' } }, 401);
    calls.push(request);
    return handle;
  }

  const server = await serve((request, response) => route(request)(request, response), tls);
  const account = {
    type: 'service_account',
    project_id: 'shop',
    client_email: 'robot@shop.example',
    private_key: keys.privateKey,
    token_uri: `${server.url}/token`,
  };
  const task = createGoogleTask();
  const base = {
    credentials: JSON.stringify(account),
    api: 'library',
    version: 'v1',
    discoveryUrl: `${server.url}/$discovery/rest?version=v1`,
  };
  const run = (input, context = mockContext()) => runTask(task, { ...base, ...input }, context);
  return { ...server, account, grants, calls, tokens, task, run };
}
