import { createServer } from 'node:net';
import { LIMITS } from '@stepwell/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { freePort } from '../../../../test/support/free-port.ts';
import { smtpRefusal, startSmtp } from '../../../../test/support/smtp.ts';
import { listen } from '../http/servers.fixture.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { errorOf, parsed, protecting } from '../tasks.fixture.ts';
import { createSmtpTask } from './smtp-task.ts';

const smtpTask = createSmtpTask();

const authority = await createAuthority();
const certificate = await authority.issueServer();
const tls = { ca: authority.cert };
const MAIL = { from: 'ops@example.com', to: 'a@example.com', subject: 'Hello', text: 'Body' };
const users = { ops: 'p@ss wörd' };

async function start(options = {}) {
  const server = await startSmtp({ certificate, ...options });
  onTestFinished(server.stop);
  const send = (input = {}, context = mockContext(), task = smtpTask) =>
    runTask(task, { tls, ...server.address, ...MAIL, ...input }, context);
  return { ...server, send };
}

describe('the mail', () => {
  test('has text, HTML, copies, reply-to and names in any script', async () => {
    const { send, mails } = await start();
    const output = await send({
      from: 'Équipe réseau <ops@example.com>',
      to: ['"Doe, \\"J\\"" <a@example.com>', 'Last, First <b@bücher.example>'],
      cc: { name: '運用 <x@example.com>, y', address: 'c@example.com' },
      bcc: 'hidden@example.com',
      replyTo: 'replies@example.com',
      subject: 'Größe überschritten ✓',
      text: 'één\n.\n..two',
      html: '<p>één</p>',
      headers: { 'X-Ticket': '7' },
    });
    const [mail] = mails;
    expect(output).toEqual({
      messageId: mail.messageId,
      accepted: ['a@example.com', 'b@xn--bcher-kva.example', 'c@example.com', 'hidden@example.com'],
      rejected: [],
      response: '250 Queued as 1',
    });
    expect(mail).toMatchObject({ subject: 'Größe überschritten ✓', text: 'één\n.\n..two', html: '<p>één</p>' });
    expect(mail.from.value).toEqual([{ name: 'Équipe réseau', address: 'ops@example.com' }]);
    expect(mail.to.value.map(({ name }) => name)).toEqual(['Doe, "J"', 'Last, First']);
    expect(mail.cc.value).toEqual([{ name: '運用 <x@example.com>, y', address: 'c@example.com' }]);
    expect(mail.replyTo.text).toBe('replies@example.com');
    expect(mail.headers.get('x-ticket')).toBe('7');
    expect(mail.envelope.to).toContain('hidden@example.com');
    expect(mail.raw).not.toContain('hidden@');
  });

  test('has attachments from file records, text and bytes', async () => {
    const { send, mails } = await start();
    const context = mockContext();
    const bytes = Buffer.from([0, 255, 13, 10, 46]);
    context.stored.set('reports/märz.pdf', { bytes, contentType: 'application/octet-stream' });
    const attachments = [
      { base64: 'AP8=', filename: 'logo.png', cid: 'logo' },
      { file: 'reports/märz.pdf' },
      { text: 'a,é\n', filename: 'list.csv' },
    ];
    await send({ html: '<img src="cid:logo">', attachments }, context);
    expect(mails[0].attachments).toMatchObject([
      { filename: 'logo.png', cid: 'logo', related: true, content: Buffer.from([0, 255]) },
      { filename: 'märz.pdf', contentType: 'application/pdf', content: bytes },
      { filename: 'list.csv', contentType: 'text/csv', content: Buffer.from('a,é\n') },
    ]);
  });

  test('is not sent if an attachment is missing or too large', async () => {
    const { send, mails } = await start();
    await expect(send({ attachments: [{ file: 'gone' }] })).rejects.toThrow('no file named "gone"');
    const context = mockContext();
    context.files.read = async (name) => ({ name, size: LIMITS.fileBytes + 1, content: [Buffer.alloc(1)] });
    await expect(send({ attachments: [{ file: 'big' }] }, context)).rejects.toThrow('limit of 100 MB');
    expect(mails).toEqual([]);
  });

  test('gains no header from a line break in a value', async () => {
    const { send, mails } = await start();
    const text = 'x\r\nX-Added: 1\r\n\r\nbody';
    const attachments = [{ text: 'a', filename: text }];
    await send({ subject: text, to: { name: text, address: 'a@example.com' }, headers: { 'X-A': text }, attachments });
    expect(mails[0].raw).not.toMatch(/^X-Added/m);
    expect(mails[0].text.trim()).toBe('Body');
  });

  test('keeps its id over attempts, unless a header gives one', async () => {
    const { send } = await start();
    const context = mockContext();
    expect((await send({}, context)).messageId).toBe(`<${context.executionId}@example.com>`);
    expect((await send({ headers: { 'Message-ID': '<own@example.com>' } })).messageId).toBe('<own@example.com>');
  });
});

describe('TLS', () => {
  test.each(['starttls', 'tls'])('%s delivers, signed in', async (security) => {
    const { send, mails } = await start({ security, users });
    await send({ username: 'ops', password: users.ops });
    expect(mails).toMatchObject([{ secure: true, user: 'ops' }]);
  });

  test.each([
    ['starttls', { startTls: false }, 'does not speak TLS from the start. It may expect STARTTLS: set startTls: true'],
    ['starttls', { tls: false }, 'insists on STARTTLS'],
    ['none', { tls: true }, 'does not offer STARTTLS'],
  ])('a %s server and %j name the mismatch', async (offered, input, words) => {
    const { send, mails } = await start({ security: offered });
    const error = await errorOf(send(input));
    expect(error).toMatchObject({ code: 'TLS_MISMATCH', retryable: false, message: expect.stringContaining(words) });
    expect(mails).toEqual([]);
  });

  test('an implicit-TLS server that is asked for STARTTLS is named as the likely cause', async () => {
    const { send } = await start({ security: 'tls' });
    const hasty = createSmtpTask({ connectMs: 200 });
    await expect(send({ startTls: true }, mockContext(), hasty)).rejects.toThrow('set startTls: false');
  });

  test.each(['starttls', 'tls'])('%s checks the certificate', async (security) => {
    const { send } = await start({ security, certificate: await authority.issueServer({ hosts: ['mail.test'] }) });
    expect(await errorOf(send({ tls: undefined }))).toMatchObject({ code: 'BAD_CERTIFICATE' });
    expect(await errorOf(send())).toMatchObject({ code: 'BAD_CERTIFICATE' });
    expect((await send({ tls: { ...tls, serverName: 'mail.test' } })).accepted).toHaveLength(1);
    expect((await send({ tls: { verify: false } })).accepted).toHaveLength(1);
  });
});

describe('signing in', () => {
  test('from a URL masks its password', async () => {
    const { port, mails } = await start({ security: 'tls', users });
    const context = mockContext();
    const url = `smtps://ops:${encodeURIComponent(users.ops)}@127.0.0.1:${port}`;
    await runTask(smtpTask, { url, tls, ...MAIL }, context);
    expect(mails).toMatchObject([{ user: 'ops' }]);
    expect(context.secrets).toContain(users.ops);
  });

  test('with an access token', async () => {
    const { send, mails } = await start({ users: { ops: 'token' } });
    await send({ username: 'ops', token: 'token' });
    expect(mails).toMatchObject([{ user: 'ops' }]);
    await expect(send({ username: 'ops', token: 'old' })).rejects.toThrow('wrong access token');
  });

  test.each([
    [users, { username: 'ops', password: 'no' }, 'wrong password or username'],
    [users, {}, 'only after a sign-in'],
    [undefined, { username: 'ops', password: 'no' }, 'offers no way to sign in'],
  ])('fails with a cause (%#)', async (known, login, words) => {
    const { send } = await start({ users: known });
    expect(await errorOf(send(login))).toMatchObject({
      code: 'AUTHENTICATION_FAILED',
      retryable: false,
      message: expect.stringContaining(words),
    });
  });

  test('is all that a check does', async () => {
    const { address, mails, port } = await start({ security: 'starttls', users });
    const stored = { ...address, tls, username: 'ops', password: users.ops, from: MAIL.from };
    expect(await smtpTask.check(stored, mockContext())).toBe(
      `Connected to 127.0.0.1:${port} over TLS and signed in as ops`,
    );
    await expect(smtpTask.check({ ...stored, password: 'no' }, mockContext())).rejects.toThrow('wrong password');
    expect(mails).toEqual([]);
  });
});

test('bare addresses may come as one text, but a comma in a name splits nothing', async () => {
  const { send } = await start();
  const { accepted } = await send({ to: 'a@example.com, b@example.com;c@example.com;', cc: 'Doe, J <d@example.com>' });
  expect(accepted).toEqual(['a@example.com', 'b@example.com', 'c@example.com', 'd@example.com']);
});

describe('refusals', () => {
  test('of one recipient of two name who was refused', async () => {
    const { send, mails } = await start({ refuse: { 'b@example.com': 550 } });
    const context = mockContext();
    expect(await send({ to: ['a@example.com', 'b@example.com'] }, context)).toMatchObject({
      accepted: ['a@example.com'],
      rejected: [{ address: 'b@example.com', status: 550, response: '550 No mail for b@example.com' }],
    });
    expect(mails).toHaveLength(1);
    expect(context.logs).toEqual([{ level: 'warn', message: expect.stringContaining('b@example.com') }]);
  });

  test.each([
    [{ refuse: { 'a@example.com': 550 } }, 'RECIPIENTS_REFUSED', false],
    [{ refuse: { 'a@example.com': 450 } }, 'RECIPIENTS_REFUSED', true],
    [{ refuse: { 'ops@example.com': 553 } }, 'SENDER_REFUSED', false],
    [{ options: { size: 10 } }, 'MESSAGE_REFUSED', false],
    [{ options: { onConnect: (_, done) => done(smtpRefusal(421, 'Busy')) } }, 'SERVICE_REFUSED', true],
    [
      { options: { onData: (data, _, done) => data.resume().on('end', () => done(smtpRefusal(451, 'Later'))) } },
      'MESSAGE_REFUSED',
      true,
    ],
  ])('%j gives %s, worth a retry: %s', async (options, code, retryable) => {
    const { send } = await start(options);
    expect(await errorOf(send())).toMatchObject({ code, retryable });
  });
});

describe('the connection', () => {
  test.each([
    ['', 'CONNECTION_LOST'],
    ['SSH-2.0-OpenSSH\r\n', 'BAD_REPLY'],
  ])('that ends after %j gives %s', async (greeting, code) => {
    const { port } = await listen(createServer((socket) => socket.end(greeting)));
    expect(await errorOf(runTask(smtpTask, { host: '127.0.0.1', port, ...MAIL }))).toMatchObject({ code });
  });

  test('obeys the address rule, and names a closed port', async () => {
    const { send, port } = await start();
    expect(await errorOf(send({}, protecting(port)))).toMatchObject({ code: 'ADDRESS_REFUSED' });
    expect(await errorOf(send({ port: await freePort() }))).toMatchObject({ code: 'CONNECTION_REFUSED' });
  });

  test('closes on a cancel', async () => {
    const context = mockContext();
    const reason = new Error('Cancelled');
    const { send, connectionCount } = await start({ options: { onRcptTo: () => context.abort(reason) } });
    expect(await errorOf(send({}, context))).toBe(reason);
    await expect.poll(connectionCount).toBe(0);
  });
});

describe('the declaration', () => {
  test.each([
    [{ from: 'a@example.com, b@example.com' }, 'must be one address'],
    [{ to: 'a@example.com, b' }, 'as a list'],
    [{ to: ' , ' }, 'must be one address'],
    [{ to: 'a@example.com, B <b@example.com>' }, 'as a list'],
    [{ to: 'a@example.com>\r\nRCPT TO:<b@example.com' }, 'must be one address'],
    [{ to: [] }, 'needs an address'],
    [{ headers: { Bcc: 'b@example.com' } }, 'is set from other fields'],
    [{ headers: { 'A: b\r\nC': 'd' } }, 'not a valid header name'],
    [{ attachments: [{ path: 'notes.txt' }] }, 'path: is not a known field'],
    [{ attachments: [{ text: 'a', href: 'x' }] }, 'href: is not a known field'],
    [{ html: { path: 'notes.txt' } }, 'html: must be a text'],
    [{ url: 'smtp://mail.example.com' }, 'cannot go with url'],
  ])('refuses %j', (input, words) => {
    expect(() => parsed(smtpTask, { host: 'mail.example.com', ...MAIL, ...input })).toThrow(words);
  });

  test.each([
    [{ host: 'm' }, 587],
    [{ host: 'm', tls: false }, 25],
    [{ host: 'm', startTls: false }, 465],
    [{ host: ' M ', port: '2525' }, 2525],
    [{ url: 'smtps://m' }, 465],
  ])('gives %j the port %i', (input, port) => {
    expect(smtpTask.endpoints(parsed(smtpTask, { ...MAIL, ...input }))).toEqual([{ host: 'm', port }]);
  });

  test.each(smtpTask.examples)('has a valid example: $title', ({ input }) => {
    expect(smtpTask.isRepeatable(parsed(smtpTask, input), null)).toBe(false);
  });
});
