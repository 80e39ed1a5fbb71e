import { parseInput } from '@stepwell/model';
import { describe, expect, it, vi } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { answer, answerJson, inTurn, serveProxy } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { createKeys, serveGoogle } from './google.fixture.ts';
import { createGoogleTask } from './google-task.ts';

const googleTask = createGoogleTask();

vi.mock('node:dns/promises', () => import('../network/dns.fixture.ts'));

const list = { method: 'shelves.books.list', parameters: { shelf: 's' } };
const get = { method: 'shelves.books.get', parameters: { shelf: 's', book: 'b' } };
const threePages = () =>
  inTurn(
    answerJson({ books: [1], nextPageToken: 'a+' }),
    answerJson({ nextPageToken: 'b' }),
    answerJson({ books: [2] }),
  );

describe('signing in', () => {
  it('keeps the document and a masked token between runs, and replaces a revoked token', async () => {
    const google = await serveGoogle();
    const context = mockContext();
    await google.run(list);
    await google.run({ ...list, credentials: google.account }, context);
    expect(google.requests).toHaveLength(4);
    expect(context.secrets).toEqual([google.account.private_key, 'token-1']);
    expect(google.grants).toMatchObject([
      { iss: 'robot@shop.example', scope: expect.stringMatching(/cloud-platform$/) },
    ]);
    google.tokens.clear();
    await google.run(list);
    expect(google.calls.at(-1).headers.authorization).toBe('Bearer token-2');
  });

  it("acts as a user with the API's own scope", async () => {
    const google = await serveGoogle();
    await google.run({ ...list, subject: 'admin@shop.example' });
    await google.run({ ...list, scopes: ['a', 'b'] });
    expect(google.grants).toMatchObject([
      { sub: 'admin@shop.example', scope: expect.stringMatching(/shelf$/) },
      { scope: 'a b' },
    ]);
  });

  it('gives no kept token to another key, and checks a connector', async () => {
    const google = await serveGoogle();
    const saved = `\uFEFF${JSON.stringify(google.account, null, 2).replaceAll('\n', '\r\n')}`;
    expect(await google.task.check({ credentials: saved, api: 'library' }, mockContext())).toBe(
      'Signed in as robot@shop.example',
    );
    const credentials = { ...google.account, private_key: createKeys().privateKey };
    await expect(google.run({ ...list, credentials })).rejects.toMatchObject({
      code: 'AUTHENTICATION_FAILED',
      retryable: false,
      message: expect.stringContaining('Invalid JWT Signature'),
    });
  });
});

describe('requests', () => {
  it("finds an API at Google's own hosts, verifying their certificates", async () => {
    const authority = await createAuthority();
    const hosts = ['www.googleapis.com', 'library.googleapis.com', '127.0.0.1'];
    const google = await serveGoogle(undefined, await authority.issueServer({ hosts }));
    const proxy = await serveProxy();
    // Every tunnel leads to the mock.
    proxy.server.prependListener('connect', (request) => Object.assign(request, { url: `127.0.0.1:${google.port}` }));
    const input = { ...list, discoveryUrl: undefined, proxy: proxy.url };
    await expect(google.run(input)).rejects.toMatchObject({ code: 'BAD_CERTIFICATE' });
    await google.run({ ...input, tls: { ca: authority.cert } });
    expect(google.requests.slice(0, 2).map(({ headers, url }) => headers.host + url)).toEqual([
      'www.googleapis.com/discovery/v1/apis/library/v1/rest',
      'library.googleapis.com/$discovery/rest?version=v1',
    ]);
    await expect(google.run({ ...input, tls: { ca: authority.cert }, version: 'v2' })).rejects.toMatchObject({
      code: 'UNKNOWN_API',
    });
  });

  it('keeps values out of the syntax of path and query', async () => {
    const google = await serveGoogle();
    await google.run({ method: 'library.shelves.books.list', parameters: { shelf: 'a/b?ü', tag: ['x&y', 1] } });
    await google.run({ method: 'shelves.search', parameters: { parent: 'shelves/a:burn#' } });
    expect(google.calls.map(({ url }) => url)).toEqual([
      '/library/v1/shelves/a%2Fb%3F%C3%BC/books?tag=x%26y&tag=1',
      '/library/v1/shelves/a%3Aburn%23:search',
    ]);
  });

  it('follows pages by query, even under a field mask', async () => {
    const google = await serveGoogle(threePages());
    expect(await google.run({ ...list, parameters: { shelf: 's', fields: 'books' } })).toEqual({
      result: { books: [1, 2] },
      pages: 3,
    });
    expect(google.calls[1].url).toMatch(/\?fields=books%2CnextPageToken&pageToken=a%2B$/);
  });

  it('follows pages by body, up to maxPages', async () => {
    const google = await serveGoogle(threePages());
    const output = await google.run({
      method: 'shelves.search',
      parameters: { parent: 'shelves/a' },
      body: { q: 'x' },
      maxPages: 2,
    });
    expect(output).toEqual({ result: { books: [1], nextPageToken: 'b' }, pages: 2 });
    expect(google.calls.map(({ body }) => JSON.parse(body))).toEqual([{ q: 'x' }, { q: 'x', pageToken: 'a+' }]);
  });

  it('gives null for an empty reply', async () => {
    const google = await serveGoogle(answer(204));
    expect(await google.run({ ...get, method: 'shelves.books.delete' })).toEqual({ result: null, pages: 1 });
  });

  it('uploads and downloads file records', async () => {
    const bytes = Buffer.from([0, 255, 13, 10]);
    const google = await serveGoogle(inTurn(answerJson({}), answer(200, { 'content-type': 'image/png' }, bytes)));
    const context = mockContext();
    context.stored.set('cover', { bytes, contentType: 'image/png' });
    await google.run({ ...list, method: 'shelves.books.insert', body: { title: 'Ü' }, file: 'cover' }, context);
    const [{ url, headers, body }] = google.calls;
    const boundary = /^multipart\/related; boundary=(.+)/.exec(headers['content-type'])[1];
    const head = `--${boundary}\r\nContent-Type: application/json; charset=UTF-8\r\n\r\n{"title":"Ü"}\r\n--${boundary}\r\nContent-Type: image/png\r\n\r\n`;
    expect(url).toBe('/upload/library/v1/shelves/s/books?uploadType=multipart');
    expect(body).toEqual(Buffer.concat([Buffer.from(head), bytes, Buffer.from(`\r\n--${boundary}--\r\n`)]));

    expect((await google.run({ ...get, saveAs: 'copy' }, context)).file.name).toBe('copy');
    expect(google.calls[1].url).toBe('/download/library/v1/shelves/s/books/b?alt=media');
    expect(context.stored.get('copy')).toEqual(context.stored.get('cover'));
  });

  it('sends no token to a host that the secret may not go to, and obeys the address rule', async () => {
    const google = await serveGoogle();
    const context = mockContext();
    context.network.assertHostAllowed = (host) => {
      throw new Error(`not ${host}`);
    };
    await expect(google.run({ ...list, endpoint: `http://app.test:${google.port}` }, context)).rejects.toThrow(
      'not app.test',
    );
    const guarded = mockContext();
    guarded.network.protectedEndpoints = [{ host: '127.0.0.1', port: google.port }];
    await expect(google.run(list, guarded)).rejects.toMatchObject({ code: 'ADDRESS_REFUSED' });
    expect(google.calls).toEqual([]);
  });

  it('stops on a cancel', async () => {
    const google = await serveGoogle(() => {});
    const context = mockContext();
    const running = google.run(list, context);
    await expect.poll(() => google.calls.length).toBe(1);
    context.abort(new Error('cancelled'));
    await expect(running).rejects.toThrow('cancelled');
  });
});

describe('failures', () => {
  it.each([
    [
      403,
      { status: 'PERMISSION_DENIED', message: 'No.' },
      {
        code: 'PERMISSION_DENIED',
        retryable: false,
        message: 'library shelves.books.list failed with 403 Forbidden: No.',
      },
    ],
    [403, { errors: [{ reason: 'userRateLimitExceeded' }] }, { code: 'THROTTLED', retryable: true }],
    [429, { details: [{}, { retryDelay: '1.5s' }] }, { retryable: true, retryAfterMs: 1500 }],
    [404, { errors: [{ reason: 'notFound' }] }, { code: 'NOT_FOUND', retryable: false }],
    [503, 'down', { code: 'UNEXPECTED_STATUS', retryable: true }],
  ])('sends once and explains a %i with %j', async (status, error, expected) => {
    const google = await serveGoogle(answerJson({ error }, status));
    await expect(google.run(list)).rejects.toMatchObject({ ...expected, output: { result: { error } } });
    expect(google.calls).toHaveLength(1);
  });

  it.each([
    [{ method: 'shelves.books.lst' }, 'InvalidInputError', 'did you mean "shelves.books.list"'],
    [{ parameters: { shelf: 's', tags: 'a' } }, 'ExtraInputError', 'did you mean "tag"'],
    [{ parameters: { shelf: '' } }, 'MissingInputError', 'parameters.shelf is required'],
    [{ parameters: { shelf: ['a'] } }, 'InvalidInputError', 'not a list'],
    [{ parameters: { shelf: '..' } }, 'InvalidInputError', 'as a segment'],
    [{ method: 'shelves.search', parameters: { parent: 'shelves/a/books/b' } }, 'InvalidInputError', 'must match'],
    [{ body: {} }, 'InvalidInputError', 'body is not taken'],
    [{ file: 'a' }, 'InvalidInputError', 'file is not taken'],
    [{ saveAs: 'a' }, 'InvalidInputError', 'needs a method with media'],
    [{ api: 'evil.example/' }, 'InvalidInputError', "an API's name"],
    [{ credentials: undefined }, 'MissingInputError', 'credentials'],
    [{ credentials: 'key.json' }, 'InvalidInputError', 'not a path'],
    [{ credentials: { type: 'external_account' } }, 'MissingInputError', 'must be "service_account"'],
  ])('refuses %j', async (input, name, message) => {
    const google = await serveGoogle();
    await expect(google.run({ ...list, ...input })).rejects.toMatchObject({
      name,
      message: expect.stringContaining(message),
    });
    expect(google.calls).toEqual([]);
  });
});

it('declares which examples may be repeated, and where they go', () => {
  const credentials = { client_email: 'a', private_key: 'b' };
  const inputs = googleTask.examples.map(({ input }) =>
    parseInput(googleTask.input, { ...input, credentials }, 'example'),
  );
  expect(inputs.map((input) => googleTask.isRepeatable(input, null))).toEqual([true, false, false]);
  expect(googleTask.endpoints(inputs[0]).map(({ host }) => host.split('.')[0])).toEqual(['oauth2', 'www', 'compute']);
});
