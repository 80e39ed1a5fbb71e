import { unescape as percentDecode } from 'node:querystring';
import { InvalidInputError, MissingInputError } from '@stepwell/model';
import { type Address, addressOf, urlOf } from '../network/address.ts';
import type { TlsInput } from '../network/tls.ts';
import type { SqlpgInput } from './schemas.ts';

export interface Database extends Address {
  username: string;
  database: string;
  tls: TlsInput | undefined;
  /** The start-up parameters that the URL gives. */
  parameters: { application_name: string; options?: string };
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;

export function databaseOf(input: SqlpgInput): Database {
  const url = urlOf(input);
  const { username, ...address } = addressOf(input, 5432);
  if (!username) throw new MissingInputError('username: is required, unless url names it');
  const options = url?.searchParams.get('options');
  return {
    ...address,
    username,
    database: input.database || percentDecode(url?.pathname.slice(1) ?? '') || username,
    tls: tlsOf(input, url?.searchParams.get('sslmode') ?? 'prefer', address.host),
    parameters: {
      application_name: url?.searchParams.get('application_name') ?? 'stepwell',
      ...(options && { options }),
    },
  };
}

function tlsOf({ tls }: SqlpgInput, sslmode: string, host: string): TlsInput | undefined {
  const isWanted = /^(allow|prefer)$/.test(sslmode) ? undefined : sslmode !== 'disable';
  if (tls !== undefined && isWanted !== undefined && Boolean(tls) !== isWanted) {
    throw new InvalidInputError("tls: contradicts the URL's sslmode");
  }
  if (typeof tls === 'object') return tls;
  return (tls ?? isWanted ?? !LOOPBACK.test(host)) ? { verify: sslmode !== 'no-verify' } : undefined;
}
