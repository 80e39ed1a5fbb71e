import { InvalidInputError, MissingInputError } from '@stepwell/model';
import { type Address, addressOf, urlOf } from '../service/address.ts';
import type { ServerInput } from './schemas.ts';

const DEFAULT_PORTS = { starttls: 587, tls: 465, none: 25 };

export interface MailServer extends Address, Pick<ServerInput, 'tls' | 'accessToken' | 'clientName'> {
  security: keyof typeof DEFAULT_PORTS;
}

export function mailServerOf(input: ServerInput): MailServer {
  const { tls, accessToken, clientName } = input;
  const isSmtps = urlOf(input)?.protocol === 'smtps:';
  const security = input.security ?? (isSmtps || addressOf(input, 0).port === 465 ? 'tls' : 'starttls');
  if (isSmtps && security !== 'tls') throw new InvalidInputError("security: must be 'tls' with an smtps:// URL");
  const address = addressOf(input, DEFAULT_PORTS[security]);
  const hasCredential = Boolean(address.password || accessToken);
  if (hasCredential && !address.username) throw new MissingInputError('username: is required to sign in');
  if (!hasCredential && address.username) {
    throw new MissingInputError('password: is required with username, unless accessToken is given');
  }
  return { ...address, security, tls, accessToken, clientName };
}
