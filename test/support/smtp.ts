import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/** An error with which a hook of the server refuses. */
export function smtpRefusal(responseCode, message) {
  return Object.assign(new Error(message), { responseCode });
}

/**
 * A mail server of the test's own. What it takes is in `mails`: parsed by mailparser, with `raw`, `envelope`, `user`
 * and `secure` added.
 * - `security` is 'none', 'starttls' (on which it insists) or 'tls'. The last two need `certificate`, as `{ cert, key }`.
 * - `users`, as `{ NAME: PASSWORD_OR_TOKEN }`, makes it insist on a sign-in.
 * - `refuse`, as `{ ADDRESS: STATUS }`, refuses these senders and recipients.
 * - `options` go to smtp-server.
 */
export async function startSmtp({
  security = 'none',
  certificate = {},
  users = undefined,
  refuse = {},
  options = {},
} = {}) {
  const mails = [];
  const screen = ({ address }, session, done) => {
    if (security === 'starttls' && !session.secure) done(smtpRefusal(530, 'Must issue a STARTTLS command first'));
    else done(refuse[address] ? smtpRefusal(refuse[address], `No mail for ${address}`) : undefined);
  };
  const server = new SMTPServer({
    ...certificate,
    secure: security === 'tls',
    disabledCommands: [...(security === 'none' ? ['STARTTLS'] : []), ...(users ? [] : ['AUTH'])],
    authMethods: ['PLAIN', 'LOGIN', 'XOAUTH2'],
    allowInsecureAuth: security === 'none',
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth({ username, password, accessToken }, _session, done) {
      if (users[username] === (password ?? accessToken)) done(null, { user: username });
      else done(smtpRefusal(535, 'Authentication credentials invalid'));
    },
    onMailFrom: screen,
    onRcptTo: screen,
    async onData(stream, { envelope, user, secure }, done) {
      const raw = await buffer(stream);
      const addresses = { from: envelope.mailFrom.address, to: envelope.rcptTo.map(({ address }) => address) };
      const parsed = await simpleParser(raw, { keepCidLinks: true });
      mails.push({ ...parsed, raw: raw.toString(), envelope: addresses, user, secure });
      done(null, `Queued as ${mails.length}`);
    },
    ...options,
  });
  // A client that gives up in a handshake is an error of the whole server.
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.server.address();
  return {
    port,
    /** The input with which an SMTP task reaches it, short of `tls.ca` and the sign-in. */
    address: { host: '127.0.0.1', port, ...{ none: { tls: false }, starttls: {}, tls: { startTls: false } }[security] },
    mails,
    connectionCount: () => server.connections.size,
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}
