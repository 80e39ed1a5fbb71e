import { BlockList, isIP } from 'node:net';
import type { Endpoint } from '@stepwell/model';

function blockList(...subnets: string[]): BlockList {
  const list = new BlockList();
  for (const subnet of subnets) {
    const [network = '', prefix] = subnet.split('/');
    list.addSubnet(network, Number(prefix), familyOf(network));
  }
  return list;
}

// A BlockList matches the IPv4-mapped form of an address too. The NAT64 form has to be listed.
const LINK_LOCAL = blockList('169.254.0.0/16', 'fe80::/10', '64:ff9b::169.254.0.0/112');
// The metadata services of AWS and Google over IPv6, and of Alibaba Cloud, lie outside the link-local ranges.
const METADATA = blockList('fd00:ec2::/112', 'fd20:ce::254/128', '100.100.100.200/32');
const THIS_MACHINE = blockList('127.0.0.0/8', '0.0.0.0/8', '::1/128', '::/128');

/**
 * Why no task may connect to this IP address and port, or undefined if it may.
 * `protectedAddresses` are IP addresses too; `ownAddresses` are those of this machine's interfaces.
 */
export function refusalOf(target: Endpoint, protectedAddresses: Endpoint[], ownAddresses: string[] = []) {
  const address = withoutZone(target.host);
  if (contains(LINK_LOCAL, address)) return 'it is a link-local address, where clouds hand out credentials';
  if (contains(METADATA, address)) return "it is a cloud's metadata service";

  const isLocal = (host: string) => contains(THIS_MACHINE, host) || ownAddresses.some((own) => isSame(own, host));
  const isProtected = protectedAddresses.some(
    ({ host, port }) => port === target.port && (isSame(host, address) || (isLocal(host) && isLocal(address))),
  );
  return isProtected ? "it is Stepwell's own Temporal or database server" : undefined;
}

function isSame(left: string, right: string): boolean {
  const list = new BlockList();
  list.addAddress(withoutZone(left), familyOf(left));
  return contains(list, right);
}

function contains(list: BlockList, address: string): boolean {
  return list.check(withoutZone(address), familyOf(address));
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 4 ? 'ipv4' : 'ipv6';
}

function withoutZone(address: string): string {
  return address.replace(/%.*$/, '');
}
