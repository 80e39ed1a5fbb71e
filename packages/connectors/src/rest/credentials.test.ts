import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { answer, answerJson, inTurn, serve } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { failure, rest } from './rest.fixture.ts';

const base64 = (text) => Buffer.from(text).toString('base64');
const authorizations = ({ requests }) => requests.map(({ headers }) => headers.authorization);

test.each([
  ['', { auth: { type: 'basic', username: 'é', password: 'a:b' } }, 'Basic', base64('é:a:b')],
  ['', { auth: { type: 'bearer', token: 'abc\r\n' }, headers: { Authorization: 'Old x' } }, 'Bearer', 'abc'],
  ['user:x(y)%40%1@', {}, 'Basic', base64('user:x(y)@%1')],
  ['user:word@', { headers: { Authorization: 'Token abc' } }, 'Token', 'abc'],
])('%s %j signs in, and what is sent is masked', async (login, input, scheme, value) => {
  const server = await serve();
  const context = mockContext();
  const output = await rest({ url: `${server.url.replace('//', `//${login}`)}/a`, ...input }, context);
  expect(authorizations(server)).toEqual([`${scheme} ${value}`]);
  expect(context.secrets).toContain(value);
  expect(output.url).toBe(`${server.url}/a`);
});

describe('OAuth client credentials', () => {
  async function setUp({ handleApi = answer(200), firstAnswers = [], fields = { expires_in: 3600 } } = {}) {
    let count = 0;
    const issue = (request, response) => answerJson({ access_token: `t${++count}`, ...fields })(request, response);
    const issuer = await serve(inTurn(...firstAnswers, issue));
    const api = await serve(handleApi);
    // The test's name keeps its tokens apart from those of an earlier server on the same port.
    const tokenUrl = `${issuer.url}/${encodeURIComponent(expect.getState().currentTestName)}`;
    const auth = { type: 'oauth2', tokenUrl, clientId: 'id:1', clientSecret: 's+é' };
    return { issuer, api, auth, input: { url: api.url, auth } };
  }

  test('the client proves itself in a header, or in the body', async () => {
    const { issuer, api, auth } = await setUp();
    await rest({ url: api.url, auth: { ...auth, scopes: ['read', 'write'], parameters: { audience: 'api' } } });
    await rest({ url: api.url, auth: { ...auth, clientAuthentication: 'post' } });
    expect(authorizations(issuer)).toEqual([`Basic ${base64('id%3A1:s%2B%C3%A9')}`, undefined]);
    expect(issuer.requests.map(({ body }) => Object.fromEntries(new URLSearchParams(body.toString())))).toEqual([
      { grant_type: 'client_credentials', scope: 'read write', audience: 'api' },
      { grant_type: 'client_credentials', client_id: 'id:1', client_secret: 's+é' },
    ]);
  });

  test('tasks share one token, and each masks it', async () => {
    const { issuer, input } = await setUp();
    const contexts = [mockContext(), mockContext(), mockContext()];
    await Promise.all(contexts.slice(1).map((context) => rest(input, context)));
    await rest(input, contexts[0]);
    expect(issuer.requests).toHaveLength(1);
    for (const { secrets } of contexts) expect(secrets).toContain('t1');
  });

  test('another secret does not get the cached token', async () => {
    const { api, auth, input } = await setUp();
    await rest(input);
    await rest({ ...input, auth: { ...auth, clientSecret: 'other' } });
    expect(authorizations(api)).toEqual(['Bearer t1', 'Bearer t2']);
  });

  test('a token is renewed shortly before it expires', async () => {
    const { api, input } = await setUp({ fields: { expires_in: '3600' } });
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    for (const seconds of [0, 3500, 60]) {
      vi.setSystemTime(Date.now() + seconds * 1000);
      await rest(input);
    }
    expect(authorizations(api)).toEqual(['Bearer t1', 'Bearer t1', 'Bearer t2']);
  });

  test('a 401 renews the token once, and the body is sent again', async () => {
    const { api, input } = await setUp({ handleApi: inTurn(answer(401), answer(200), answer(401)) });
    await rest({ ...input, text: 'body' });
    expect(api.requests[1].body.toString()).toBe('body');
    expect((await failure(input)).output.status).toBe(401);
    expect(authorizations(api)).toEqual(['Bearer t1', 'Bearer t2', 'Bearer t2', 'Bearer t3']);
  });

  test("another origin's 401 gets no token", async () => {
    const other = await serve(answer(401));
    const { issuer, input } = await setUp({ handleApi: answer(302, { location: other.url }) });
    await failure(input);
    expect([authorizations(other), issuer.requests.length]).toEqual([[undefined], 1]);
  });

  test('cancelling the task that fetches a token does not fail one that waits for it', async () => {
    const cancelled = mockContext();
    const { input } = await setUp({ firstAnswers: [() => cancelled.abort(new Error('cancelled'))] });
    const [error, output] = await Promise.all([failure(input, cancelled), rest(input)]);
    expect([error.message, output.status]).toEqual(['cancelled', 200]);
  });

  test.each([
    [
      answerJson({ error: 'invalid_client', error_description: 'Bad secret' }, 401),
      /invalid_client: Bad secret$/,
      false,
    ],
    [answer(200, {}, '<html>'), /gave no access token/, false],
    [answer(307, { location: '/elsewhere' }), /307/, false],
    [answer(503), /503/, true],
  ])('a refusal is named (%#)', async (refuse, message, retryable) => {
    const { api, input } = await setUp({ firstAnswers: [refuse] });
    const error = await failure(input);
    const code = retryable ? 'UNEXPECTED_STATUS' : 'AUTHENTICATION_FAILED';
    expect(error).toMatchObject({ code, retryable, message: expect.stringMatching(message) });
    expect(api.requests).toEqual([]);
  });
});
