import type { Socket } from 'node:net';
import { TaskError } from '@stepwell/model';
import type { default as SMTPConnection, SMTPConnectionSendInfo } from 'nodemailer/lib/smtp-connection';
import { abortable } from '../network/abortable.ts';
import { nameOf } from '../network/address.ts';
import { type Caller, connectInTime, expectingName } from '../network/connecting.ts';
import { openSocket } from '../network/open-socket.ts';
import { tlsOptions } from '../network/tls.ts';
import type { Mail } from './compose.ts';
import { explainSmtpError } from './explain.ts';
import type { MailServer } from './mail-server.ts';

type Done<T> = (error?: Error | null, value?: T) => void;

const SILENCE_HINT = 'If it speaks TLS from the start, as servers on port 465 do, set startTls: false';

/** Connects and signs in, sends `mail` if there is one, and says goodbye. */
export async function converse(server: MailServer, mail: Mail | undefined, caller: Caller, connectMs: number) {
  const { default: Connection } = await import('nodemailer/lib/smtp-connection');
  const endpoint = { host: server.host, port: server.port };
  const tls = expectingName(server.host, tlsOptions(server.tls));
  const hint = server.security === 'tls' ? 'It may be down, or behind a firewall' : SILENCE_HINT;
  let socket: Socket | undefined;
  let connection: SMTPConnection | undefined;
  try {
    const greeted = await connectInTime({ endpoint, connectMs, hint }, caller.signal, async (signal) => {
      socket = await openSocket(endpoint, caller.network, signal);
      const opened = new Connection({
        connection: socket,
        host: tls.host,
        port: server.port,
        name: server.clientName,
        secure: server.security === 'tls',
        requireTLS: server.security === 'starttls',
        ignoreTLS: server.security === 'none',
        tls,
        greetingTimeout: 2 * connectMs,
      });
      connection = opened.on('error', () => {});
      await step(opened, signal, (done) => opened.connect(done));
      return opened;
    });
    if (server.username) await signIn(greeted, server, caller.signal);
    const sent = mail && (await send(greeted, mail, caller.signal));
    greeted.quit();
    // The mail is accepted, so nothing may hang on the answer to QUIT.
    greeted.close();
    socket?.unref();
    return sent;
  } catch (error) {
    connection?.close();
    socket?.destroy();
    caller.signal.throwIfAborted();
    throw explainSmtpError(error, server);
  }
}

async function signIn(connection: SMTPConnection, server: MailServer, signal: AbortSignal): Promise<void> {
  const { username: user, password: pass, token } = server;
  if (!connection.allowsAuth) {
    const advice = server.security === 'none' ? 'without TLS. Leave out tls: false' : 'here. Leave out username';
    throw new TaskError(`${nameOf(server)} offers no way to sign in ${advice}`, { code: 'AUTHENTICATION_FAILED' });
  }
  const { default: XOAuth2 } = await import('nodemailer/lib/xoauth2');
  const login = token ? { user, oauth2: new XOAuth2({ user, accessToken: token }) } : { user, pass };
  await step(connection, signal, (done) => connection.login(login, done));
}

function send(connection: SMTPConnection, { from, to, content }: Mail, signal: AbortSignal) {
  const envelope = { from, to, size: content.length, use8BitMime: true };
  return step<SMTPConnectionSendInfo>(connection, signal, (done) => connection.send(envelope, content, done));
}

/** Nodemailer reports a failure to the callback, as an event, or only by ending. */
function step<T>(connection: SMTPConnection, signal: AbortSignal, start: (done: Done<T>) => void) {
  signal.throwIfAborted();
  const finished = new Promise<T | undefined>((resolve, reject) => {
    const ended = Object.assign(new Error('The connection ended'), { code: 'ECONNECTION' });
    // The end is announced just before a callback that knows the reason.
    connection.once('error', reject).once('end', () => setImmediate(reject, ended));
    start((error, value) => (error ? reject(error) : resolve(value)));
  });
  return abortable(finished, signal);
}
