import { InvalidInputError } from '@stepwell/model';
import { type Address, addressOf, urlOf } from '../network/address.ts';
import type { TlsInput } from '../network/tls.ts';
import type { ServerInput } from './schemas.ts';

export interface RedisServer extends Address {
  database: number;
  protocol: 2 | 3;
  tls: TlsInput | undefined;
}

export function redisServerOf(input: ServerInput): RedisServer {
  const url = urlOf(input);
  const isRediss = url?.protocol === 'rediss:';
  if (isRediss && input.tls === false) throw new InvalidInputError('tls: cannot be false with a rediss:// URL');
  const tls = input.tls ?? isRediss;
  return {
    ...addressOf(input, 6379),
    database: input.database ?? Number(url?.pathname.slice(1) ?? 0),
    protocol: input.protocol,
    tls: tls === true ? { verify: true } : tls || undefined,
  };
}
