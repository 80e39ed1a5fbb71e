import { expect, test } from 'vitest';
import { refusalOf } from './address-rule.ts';

test.each([
  '169.254.169.254',
  '169.254.0.0',
  '169.254.255.255',
  '::ffff:169.254.169.254',
  '::ffff:a9fe:a9fe',
  '64:ff9b::a9fe:a9fe',
  'fe80::1',
  'FE80::1%eth0',
  'febf::1',
])('refuses the link-local address %s', (host) => {
  expect(refusalOf({ host, port: 80 }, [])).toMatch(/link-local/);
});

test.each(['fd00:ec2::254', 'fd00:ec2::23', 'fd20:ce::254', '100.100.100.200', '::ffff:100.100.100.200'])(
  'refuses the metadata address %s',
  (host) => expect(refusalOf({ host, port: 443 }, [])).toMatch(/metadata/),
);

test.each(['127.0.0.1', '::1', '10.0.0.5', '169.253.255.255', '169.255.0.0', '100.100.100.201', 'fd00::1', 'fec0::1'])(
  'allows %s',
  (host) => expect(refusalOf({ host, port: 80 }, [{ host: '127.0.0.1', port: 7233 }])).toBeUndefined(),
);

test.each(['127.0.0.1', '127.8.9.10', '0.0.0.0', '::', '::1', '0:0:0:0:0:0:0:1', '::ffff:127.0.0.1', '192.0.2.7'])(
  'refuses a protected port of this machine under the address %s',
  (host) => {
    expect(refusalOf({ host, port: 7233 }, [{ host: '127.0.0.1', port: 7233 }], ['192.0.2.7'])).toMatch(/own Temporal/);
  },
);

test('refuses loopback when the protected server is named by an address of this machine', () => {
  const database = [{ host: '192.0.2.7', port: 5432 }];
  expect(refusalOf({ host: '127.0.0.1', port: 5432 }, database, ['192.0.2.7'])).toMatch(/own Temporal/);
});

test('protects a server on another machine in each spelling, and nothing beside it', () => {
  const servers = [
    { host: '192.0.2.9', port: 5432 },
    { host: '2001:db8::9', port: 5432 },
  ];
  const isRefused = (host, port = 5432) => refusalOf({ host, port }, servers) !== undefined;
  expect(['192.0.2.9', '::ffff:c000:209', '2001:DB8:0::9'].map((host) => isRefused(host))).toEqual([true, true, true]);
  expect([isRefused('192.0.2.10'), isRefused('127.0.0.1'), isRefused('192.0.2.9', 22)]).toEqual([false, false, false]);
});
