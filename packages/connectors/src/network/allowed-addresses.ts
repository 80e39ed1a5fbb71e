import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { networkInterfaces } from 'node:os';
import { type Endpoint, type NetworkPolicy, TaskError } from '@stepwell/model';
import { refusalOf } from './address-rule.ts';

/**
 * Resolves a host and applies the address rule to every answer.
 * Connect to what this returns, never to the name: a second look-up could answer otherwise.
 */
export async function allowedAddresses({ host, port }: Endpoint, policy: NetworkPolicy): Promise<LookupAddress[]> {
  const addresses = await lookup(host, { all: true });
  const onSamePort = policy.protectedEndpoints.filter((endpoint) => endpoint.port === port);
  const protectedAddresses = (await Promise.all(onSamePort.map(resolveEndpoint))).flat();
  const own = protectedAddresses.length > 0 ? ownAddresses() : [];

  for (const { address } of addresses) {
    const refusal = refusalOf({ host: address, port }, protectedAddresses, own);
    if (refusal)
      throw new TaskError(`A task may not connect to ${host}:${port}: ${refusal}`, { code: 'ADDRESS_REFUSED' });
  }
  return addresses;
}

async function resolveEndpoint({ host, port }: Endpoint): Promise<Endpoint[]> {
  try {
    return (await lookup(host, { all: true })).map(({ address }) => ({ host: address, port }));
  } catch {
    // Without its addresses, no target on this port can be told apart from it.
    const message = `A task may not connect to port ${port} for now: Stepwell's own server on that port does not resolve`;
    throw new TaskError(message, { code: 'ADDRESS_REFUSED', retryable: true });
  }
}

function ownAddresses(): string[] {
  return Object.values(networkInterfaces()).flatMap((entries) => entries?.map(({ address }) => address) ?? []);
}
