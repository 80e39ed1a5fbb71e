import { type Endpoint, TaskError } from '@stepwell/model';

interface Explanation {
  matches: RegExp;
  code: string;
  retryable: boolean;
  describe(endpoint: Endpoint, detail: string): string;
}

const EXPLANATIONS: Explanation[] = [
  {
    matches: /^(ENOTFOUND|EAI_AGAIN|EAI_NODATA|EAI_NONAME)$/,
    code: 'UNKNOWN_HOST',
    retryable: true,
    describe: ({ host }) => `Unknown host: the name ${host} does not resolve`,
  },
  {
    matches: /^ECONNREFUSED$/,
    code: 'CONNECTION_REFUSED',
    retryable: true,
    describe: ({ host, port }) => `Connection refused: nothing listens on ${host}:${port}`,
  },
  {
    matches: /^(ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL|UND_ERR_CONNECT_TIMEOUT)$/,
    code: 'UNREACHABLE',
    retryable: true,
    describe: ({ host, port }) => `${host}:${port} cannot be reached`,
  },
  {
    matches: /^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/,
    code: 'CONNECTION_LOST',
    retryable: true,
    describe: ({ host, port }) => `${host}:${port} closed the connection before it had answered`,
  },
  {
    matches: /^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/,
    code: 'TLS_MISMATCH',
    retryable: false,
    describe: ({ host, port }) => `${host}:${port} does not speak TLS on this port`,
  },
  {
    matches: /^ERR_SSL_.*ALERT_(CERTIFICATE_\w+|BAD_CERTIFICATE|UNKNOWN_CA)$/,
    code: 'CLIENT_CERTIFICATE_REFUSED',
    retryable: false,
    describe: ({ host, port }) => `${host}:${port} wants a client certificate, and got none that it accepts`,
  },
  {
    matches: /^ERR_SSL_.*ALERT_HANDSHAKE_FAILURE$/,
    code: 'TLS_FAILED',
    retryable: false,
    describe: ({ host, port }) =>
      `${host}:${port} refused the TLS handshake. It may want a client certificate, another host name or older ciphers`,
  },
  {
    matches: /^ERR_SSL_/,
    code: 'TLS_FAILED',
    retryable: false,
    // OpenSSL's text is a list of fields, of which the one after the routine's name is the reason.
    describe: ({ host, port }, detail) =>
      `TLS with ${host}:${port} failed: ${/SSL routines:[^:]*:([^:]+)/.exec(detail)?.[1] ?? detail}`,
  },
  {
    matches: /CERT|^(UNABLE_TO_VERIFY_LEAF_SIGNATURE|INVALID_(CA|PURPOSE)|PATH_LENGTH_EXCEEDED)$/,
    code: 'BAD_CERTIFICATE',
    retryable: false,
    describe: ({ host }, detail) =>
      `Bad certificate from ${host}: ${detail}. If your own authority issued it, give that one's certificate as tls.ca`,
  },
];

/** Puts a DNS, TCP or TLS failure in a user's words. Gives undefined for any other error. */
export function explainNetworkError(error: unknown, endpoint: Endpoint): TaskError | undefined {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (cause instanceof TaskError) return cause;
    const code = 'code' in cause ? String(cause.code) : '';
    const found = EXPLANATIONS.find(({ matches }) => matches.test(code));
    if (found) {
      return new TaskError(found.describe(endpoint, cause.message), { code: found.code, retryable: found.retryable });
    }
  }
  return undefined;
}
