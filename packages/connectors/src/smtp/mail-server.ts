import { InvalidInputError, MissingInputError } from '@stepwell/model';
import { type Address, addressOf, urlOf } from '../network/address.ts';
import type { TlsInput } from '../network/tls.ts';
import type { ServerInput } from './schemas.ts';

const DEFAULT_PORTS = { starttls: 587, tls: 465, none: 25 };

export interface MailServer extends Address, Pick<ServerInput, 'token' | 'clientName'> {
  security: keyof typeof DEFAULT_PORTS;
  tls: TlsInput | undefined;
}

export function mailServerOf(input: ServerInput): MailServer {
  const { token, clientName } = input;
  const tls = typeof input.tls === 'object' ? input.tls : undefined;
  const security = securityOf(input);
  const address = addressOf(input, DEFAULT_PORTS[security]);
  const hasCredential = Boolean(address.password || token);
  if (hasCredential && !address.username) throw new MissingInputError('username: is required to sign in');
  if (!hasCredential && address.username) {
    throw new MissingInputError('password: is required with username, unless token is given');
  }
  return { ...address, security, tls, token, clientName };
}

function securityOf(input: ServerInput): MailServer['security'] {
  const isSmtps = urlOf(input)?.protocol === 'smtps:';
  if (input.tls === false) {
    if (isSmtps) throw new InvalidInputError('tls: cannot be false with an smtps:// URL');
    if (input.startTls) throw new InvalidInputError('startTls: cannot be true with tls: false');
    return 'none';
  }
  if (isSmtps && input.startTls) throw new InvalidInputError('startTls: cannot be true with an smtps:// URL');
  return (input.startTls ?? !(isSmtps || addressOf(input, 0).port === 465)) ? 'starttls' : 'tls';
}
