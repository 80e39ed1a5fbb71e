import { domainToASCII } from 'node:url';
import { PermissionDeniedError } from '@stepwell/model';
import { z } from 'zod';

export const allowedHostSchema = z
  .string()
  .trim()
  .regex(
    /^((\*\.)?[\p{L}\d_.-]+|\[?[\da-f]*:[\da-f]*:[\da-f:.]*\]?)$/iu,
    'must be a host name, an IP address or *.domain, with no scheme or port',
  );

export interface HostLimit {
  name: string;
  allowedHosts: string[] | null;
}

/** `*.example.com` matches any name below example.com. */
export function isHostAllowed(host: string, allowedHosts: string[] | null): boolean {
  const name = canonical(host);
  return (
    allowedHosts?.some((pattern) =>
      pattern.startsWith('*.') ? name.endsWith(`.${canonical(pattern.slice(2))}`) : name === canonical(pattern),
    ) ?? true
  );
}

export function assertHostAllowed(host: string, { name, allowedHosts }: HostLimit, shownAs = host): void {
  if (isHostAllowed(host, allowedHosts)) return;
  throw new PermissionDeniedError(
    `The secret "${name}" may not be sent to ${shownAs}: its allowedHosts are ${allowedHosts?.join(', ') || 'empty'}`,
  );
}

function canonical(host: string): string {
  const bare = host.replace(/^\[|\]$|\.$/g, '').toLowerCase();
  return domainToASCII(bare) || bare;
}
