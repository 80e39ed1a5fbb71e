import { type TaskContext, TaskError } from '@stepwell/model';
import { basicAuthorization } from '../http/headers.ts';
import { HttpClient } from '../http/http-client.ts';
import { readBytes } from '../http/read-bytes.ts';
import { nameOf } from '../network/address.ts';
import { authenticateMessage, NEGOTIATE_MESSAGE } from './ntlm.ts';
import type { PsConnection } from './schemas.ts';

const LARGEST_REPLY = 8 * 1024 * 1024;

export interface Reply {
  status: number;
  headers: Record<string, string>;
  certificate?: Buffer;
  text: string;
}

/** Posts one task's messages to a WinRM listener, one at a time, and signs in. */
export class Transport {
  readonly url: URL;
  readonly #connection: PsConnection;
  readonly #context: TaskContext;
  // NTLM signs in a connection, not a request, so no other task may ever get this client's.
  readonly #http = new HttpClient();
  #isSignedIn = false;

  constructor(connection: PsConnection, context: TaskContext) {
    this.url = new URL(`https://${nameOf(connection)}${connection.path}`);
    this.#connection = connection;
    this.#context = context;
  }

  async post(message: string, signal: AbortSignal): Promise<Reply> {
    const { auth, username } = this.#connection;
    const reply =
      auth === 'ntlm'
        ? await this.#postByNtlm(message, signal)
        : await this.#send(message, signal, basicAuthorization(this.#connection, this.#context));
    if (reply.status !== 401) return reply;
    const hint =
      auth === 'basic'
        ? 'Basic must be enabled there, and takes only local accounts'
        : 'the account must be allowed to use WinRM';
    throw new TaskError(
      `${this.url.host} refused the user name or password of ${username}. If they are right, note that ${hint}`,
      { code: 'AUTHENTICATION_FAILED' },
    );
  }

  close(): void {
    this.#http.close();
  }

  async #postByNtlm(message: string, signal: AbortSignal): Promise<Reply> {
    if (this.#isSignedIn) {
      const reply = await this.#send(message, signal);
      // A 401 means that the connection is a new one, and that the message had no effect.
      if (reply.status !== 401) return reply;
    }
    const offer = await this.#send('', signal, `Negotiate ${NEGOTIATE_MESSAGE.toString('base64')}`);
    if (offer.status !== 401) return offer;
    const challenge = /(?:^|,)\s*Negotiate ([\w+/=]+)/i.exec(offer.headers['www-authenticate'] ?? '')?.[1];
    if (!challenge) {
      const offered = offer.headers['www-authenticate'] ?? 'nothing';
      throw new TaskError(`${this.url.host} does not take NTLM. It offers ${offered}`, {
        code: 'AUTHENTICATION_FAILED',
      });
    }
    const answer = authenticateMessage(Buffer.from(challenge, 'base64'), this.#connection, {
      certificate: offer.certificate,
    });
    const reply = await this.#send(message, signal, `Negotiate ${answer.toString('base64')}`);
    this.#isSignedIn = reply.status !== 401;
    return reply;
  }

  async #send(body: string, signal: AbortSignal, authorization?: string): Promise<Reply> {
    const { tls, proxy } = this.#connection;
    const headers = {
      'content-type': 'application/soap+xml;charset=UTF-8',
      'user-agent': 'Stepwell',
      ...(authorization && { authorization }),
    };
    const way = {
      signal,
      network: this.#context.network,
      addSecret: (value: string) => this.#context.addSecret(value),
    };
    const reply = await this.#http.send({ url: this.url, method: 'POST', headers, body, tls, proxy }, way);
    return { ...reply, text: new TextDecoder().decode(await readBytes(reply.body, LARGEST_REPLY)) };
  }
}
