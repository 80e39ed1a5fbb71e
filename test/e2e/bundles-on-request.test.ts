import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { commonServer } from '../support/common-server.ts';
import { startGitServer } from '../support/git-server.ts';
import { isolatedPuppet, lacksNetworkNamespace, puppet } from '../support/puppet.ts';
import { redfishResources } from '../support/redfish.ts';
import { sshd, startSshd } from '../support/sshd.ts';
import { lacks } from '../support/system-packages.ts';

const server = commonServer();

/** Installs it, which no start has done, and gives what runs its flows as somebody with the role `flow-runner`. */
async function installed(bundle) {
  expect((await server.request('GET', `/bundle/${bundle}`)).status).toBe(404);
  await server.post('/bundle/install', { shipped: bundle });
  const user = await server.user((await server.get('/role/flow-runner')).permissions);
  return async (flow, input) => user.ended((await user.post('/execution', { flow: `${bundle}/${flow}`, input })).id);
}

test('a golden configuration is kept in Git, and an audit finds how a Redfish device departs from it', async () => {
  const run = await installed('config-audit');
  const resources = redfishResources();
  const bmc = createServer(({ url, headers }, response) => {
    const status = headers.authorization !== `Basic ${btoa('audit:the password')}` ? 401 : resources[url] ? 200 : 404;
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(resources[url] ?? {}));
  }).listen(0, '127.0.0.1');
  await once(bmc, 'listening');
  const git = await startGitServer();
  onTestFinished(() => Promise.all([git.stop(), bmc.close().closeAllConnections()]));
  const auth = { type: 'basic', username: 'audit', password: 'the password' };
  await server.save('connector', 'bmc', {
    type: 'REST',
    input: { url: `http://127.0.0.1:${bmc.address().port}`, auth },
  });
  await server.save('connector', 'configs', {
    type: 'GIT',
    input: { url: (await git.createRepository()).url, ref: 'main' },
  });
  const [device, place] = [
    { protocol: 'redfish', connector: 'bmc' },
    { connector: 'configs', path: 'racks/9.json' },
  ];

  const { output: value } = await run('normalise', { device });
  expect(await run('store', { golden: { value }, to: place })).toMatchObject({ output: { changed: true } });
  resources['/redfish/v1/Systems/S1/Nics/2'].InterfaceEnabled = true;
  expect(await run('audit', { golden: { git: place }, device })).toMatchObject({
    status: 'ENDED_ERROR',
    output: {
      status: 'failed',
      errors: [{ path: '/golden_config/network_interfaces/NIC.2/enabled', current_value: true }],
    },
  });

  const own = { value: { schema_version: 'lab', golden_config: { slots: 3 } } };
  expect((await run('validate', { golden: own })).error.message).toContain('There is no schema version "lab"');
  const schema = {
    type: 'object',
    properties: { golden_config: { type: 'object', properties: { slots: { type: 'number', multipleOf: 2 } } } },
  };
  await server.flow(`export const inputSchema = ${JSON.stringify(schema)};\nexport default () => {};`, {
    name: 'config-audit/schemas/lab',
  });
  expect((await run('store', { golden: own, to: place })).error).toMatchObject({
    ...{ name: 'SchemaValidationError', message: expect.stringContaining('golden_config.slots') },
  });
});

describe.skipIf(lacks(sshd, 'openssh-server') || lacks(puppet, 'puppet-agent') || lacksNetworkNamespace())(
  'Puppet',
  () => {
    test('gets a secret as a fact, which shows nowhere', async () => {
      await installed('puppet');
      const host = await startSshd();
      onTestFinished(() => host.stop());
      await server.save('connector', 'web', { type: 'SSH', input: host.login });
      await server.save('secret', 'db', { kind: 'password', values: { password: 'the database password' } });
      const file = join(host.home, 'db.conf');
      const start = `file { '${file}': content => $facts['db_password'] } notice($facts['db_password'])`;

      const { id, output, statusMessage } = await server.run(
        "return self.flow('puppet/run', { ...input, facts: { db: { password: sw.secret('db') } } })",
        { connector: 'web', program: isolatedPuppet(host.home), execute: { start } },
      );
      expect([output, statusMessage]).toMatchObject([{ exitCode: 2, changed: true }, null]);
      expect(readFileSync(file, 'utf8')).toBe('the database password');
      const log = (await server.logs(id)).join('\n');
      expect(log).toContain('Scope(Class[main]): ********');
      expect(log).not.toContain('the database password');
    });
  },
);
