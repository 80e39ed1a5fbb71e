import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Attribute, Change, Client } from 'ldapts';
import { vi } from 'vitest';
import { freePort } from './free-port.ts';
import { untilPrinted } from './server-output.ts';
import { findProgram } from './system-packages.ts';

export const slapd = findProgram('slapd');

const BASE = 'dc=example,dc=test';
const ROOT = { dn: `cn=root,${BASE}`, password: 'the root password' };
const SERVICE = { dn: `cn=stepwell,${BASE}`, password: 'the search password' };

/**
 * A real OpenLDAP server of the test's own, with `memberOf`. Like Active Directory, it answers a bind that has a name
 * and no password with success. `tls`, as `{ cert, key }`, adds StartTLS and `tlsUrl`.
 */
export async function startSlapd({ tls = undefined } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-slapd-'));
  mkdirSync(join(folder, 'data'));
  for (const [name, pem] of Object.entries(tls ?? {})) writeFileSync(join(folder, name), pem);
  const config = join(folder, 'slapd.conf');
  const lines = [
    ...['core', 'cosine', 'inetorgperson'].map((schema) => `include /etc/ldap/schema/${schema}.schema`),
    ...['modulepath /usr/lib/ldap', 'moduleload back_mdb', 'moduleload memberof', 'allow bind_anon_dn'],
    ...(tls ? [`TLSCertificateFile ${folder}/cert`, `TLSCertificateKeyFile ${folder}/key`] : []),
    ...['database mdb', `suffix "${BASE}"`, `rootdn "${ROOT.dn}"`, `rootpw "${ROOT.password}"`],
    ...[`directory ${folder}/data`, 'dbnosync', 'overlay memberof'],
    `access to attrs=userPassword by anonymous auth`,
    `access to * by dn.exact="${SERVICE.dn}" read by anonymous auth`,
  ];
  writeFileSync(config, `${lines.join('\n')}\n`);
  execFileSync(slapd, ['-T', 'add', '-f', config], {
    input: `dn: ${BASE}\nobjectClass: domain\ndc: example\n`,
    stdio: 'pipe',
  });

  const url = `ldap://127.0.0.1:${await freePort()}`;
  const tlsUrl = tls && `ldaps://127.0.0.1:${await freePort()}`;
  const listeners = [url, tlsUrl].filter(Boolean).join(' ');
  const server = spawn(slapd, ['-d', 'stats', '-f', config, '-h', listeners], { stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(server, 'exit');
  const log = await untilPrinted(server, 'slapd starting', { name: 'slapd', timeout: 30_000 });

  const root = new Client({ url });
  await vi.waitFor(() => root.bind(ROOT.dn, ROOT.password), { timeout: 30_000 });
  await root.add(SERVICE.dn, { objectClass: 'person', sn: 'service', userPassword: SERVICE.password });
  const [userBase, groupBase] = [`ou=people,${BASE}`, `ou=groups,${BASE}`];
  for (const dn of [userBase, groupBase]) await root.add(dn, { objectClass: 'organizationalUnit' });
  const change = (operation, group, dn) =>
    root.modify(group, new Change({ operation, modification: new Attribute({ type: 'member', values: [dn] }) }));

  return {
    ...{ url, tlsUrl, userBase, groupBase, service: SERVICE },
    /** Every connection and operation so far. */
    log,
    /** Gives its DN. */
    async addGroup(name) {
      const dn = `cn=${name},${groupBase}`;
      await root.add(dn, { objectClass: 'groupOfNames', member: ROOT.dn });
      return dn;
    },
    /** Gives their DN. `groups` are DNs. */
    async addPerson(uid, password, groups = [], { rdn = `uid=${uid}`, ...more } = {}) {
      const dn = `${rdn},${userBase}`;
      await root.add(dn, { objectClass: 'inetOrgPerson', uid, cn: uid, sn: uid, userPassword: password, ...more });
      for (const group of groups) await change('add', group, dn);
      return dn;
    },
    leave: (group, dn) => change('delete', group, dn),
    remove: (dn) => root.del(dn),
    async stop() {
      await root.unbind();
      server.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
