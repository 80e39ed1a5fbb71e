import { StepwellError, shorten, TaskError } from '@stepwell/model';
import { nameOf } from '../network/address.ts';
import { explainNetworkError } from '../network/network-error.ts';
import type { MailServer } from './mail-server.ts';
import type { Refusal } from './schemas.ts';

/** What nodemailer adds to an error. */
interface SmtpError extends Error {
  code?: string;
  originalCode?: string;
  command?: string;
  response?: string;
  responseCode?: number;
  recipient?: string;
  rejectedErrors?: SmtpError[];
}

export function refusalsOf(errors: SmtpError[] = []): Refusal[] {
  return errors.map(({ recipient = '', responseCode = 0, response = '' }) => ({
    address: recipient,
    status: responseCode,
    response,
  }));
}

export function explainSmtpError(error: unknown, server: MailServer): unknown {
  if (error instanceof StepwellError || !(error instanceof Error)) return error;
  return explainTransport(error, server) ?? explainAnswer(error, server) ?? error;
}

function explainTransport({ message, originalCode }: SmtpError, server: MailServer): TaskError | undefined {
  const known = explainNetworkError(Object.assign(new Error(message), { code: originalCode }), server);
  if (known?.code !== 'TLS_MISMATCH' || server.security !== 'tls') return known;
  const mismatch = `${nameOf(server)} does not speak TLS from the start. It may expect STARTTLS: set startTls: true. To send unencrypted, set tls: false`;
  return new TaskError(mismatch, { code: 'TLS_MISMATCH' });
}

function explainAnswer(error: SmtpError, server: MailServer): TaskError | undefined {
  const { code, command, responseCode = 0 } = error;
  const answer = (error.response ?? error.message).replace(/\s+/g, ' ');
  const retryable = responseCode >= 400 && responseCode < 500;
  const failure = (cause: string, what: string, more = {}) =>
    new TaskError(`${nameOf(server)} ${what}`, { code: cause, retryable, ...more });

  if (command === 'STARTTLS' && responseCode >= 500) {
    return failure('TLS_MISMATCH', 'does not offer STARTTLS. To send unencrypted, set tls: false');
  }
  if (responseCode >= 500 && server.security === 'none' && /STARTTLS/i.test(answer)) {
    return failure('TLS_MISMATCH', `insists on STARTTLS (${answer}). Leave out tls: false`);
  }
  if (code === 'EAUTH') {
    const cause = responseCode === 535 ? `: wrong ${server.token ? 'access token' : 'password'} or username` : '';
    return failure('AUTHENTICATION_FAILED', `did not let ${server.username} sign in${cause} (${answer})`);
  }
  if (responseCode === 530 && !server.username) {
    return failure('AUTHENTICATION_FAILED', `takes mail only after a sign-in (${answer}). Give username and password`);
  }
  if (error.rejectedErrors) {
    const rejected = refusalsOf(error.rejectedErrors);
    const list = rejected.map(({ address, response }) => `${address} (${response})`).join(', ');
    return failure('RECIPIENTS_REFUSED', `refused every recipient: ${list}`, { output: { accepted: [], rejected } });
  }
  if (code === 'EMESSAGE' || command === 'DATA') return failure('MESSAGE_REFUSED', `refused the mail: ${answer}`);
  if (command === 'MAIL FROM') return failure('SENDER_REFUSED', `refused the sender: ${answer}`);
  if (responseCode >= 400) return failure('SERVICE_REFUSED', `refused to serve: ${answer}`);
  if (code === 'EPROTOCOL') return failure('BAD_REPLY', `did not answer in SMTP: ${shorten(answer, 200)}`);
  if (code && /^E(CONNECTION|SOCKET|TIMEDOUT|TLS)$/.test(code)) {
    return failure('CONNECTION_LOST', 'closed the connection before it had answered', { retryable: true });
  }
  return undefined;
}
