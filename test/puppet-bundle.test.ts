import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testFlow } from 'stepwell/testing';
import { describe, expect, test } from 'vitest';
import { useHost } from '../packages/connectors/src/ssh/ssh.fixture.ts';
import { createAuthority } from './support/certificates.ts';
import { temporaryFolder, writeFiles } from './support/command.ts';
import { isolatedPuppet, lacksNetworkNamespace, puppet } from './support/puppet.ts';
import { sshd } from './support/sshd.ts';
import { lacks } from './support/system-packages.ts';

const FLOW = new URL('../bundles/puppet/flows/puppet/run.ts', import.meta.url);
const connectors = {
  web: { type: 'SSH', input: { host: 'web.example.test', username: 'deploy', password: 'unused' } },
};
const START = { execute: { start: 'notice(1)' } };

/** With no host at all. `reply` is what the script is said to have given. */
async function planned(input, reply = {}) {
  const tasks = { SSH: { exitCode: 0, stdout: '', stderr: '', ...reply } };
  const result = await testFlow(FLOW, { input: { connector: 'web', ...input }, connectors, tasks });
  return { ...result, env: result.tasks[0]?.input.env };
}

function archiveOf(files) {
  return execFileSync('tar', ['-cz', '-C', temporaryFolder(files), ...Object.keys(files)]);
}

describe('what is run', () => {
  test('the agent runs at the start and in operations with tags, and all three kinds of tag add up', async () => {
    const agent = {
      server: 'puppet.example.test',
      tags: ['a'],
      addOperationTag: true,
      operationsTags: { stop: ['b', 'c'] },
    };
    expect((await planned(agent)).output.tags).toEqual(['a', 'stepwell_operation_start']);
    expect((await planned({ ...agent, operation: 'lifecycle.stop' })).output.tags).toEqual([
      'a',
      'stepwell_operation_stop',
      'b',
      'c',
    ]);
    for (const input of [
      { ...agent, operation: 'configure' },
      { ...START, operation: 'constructor' },
    ])
      expect(await planned(input)).toMatchObject({ output: { skipped: true, changed: false }, tasks: [] });
  });

  test('facts are flattened', async () => {
    const facts = { level1: { level2: { level3: 'myval' } }, 'Web-Ports': [80, 443], tls: false, unset: null };
    const { env } = await planned({
      ...START,
      facts,
      nodeId: 'web_1',
      context: { properties: { some_map: { prop1: 'one' } } },
    });
    expect(Object.fromEntries(Object.entries(env).filter(([name]) => name.startsWith('FACTER_')))).toEqual({
      ...{
        FACTER_level1_level2_level3: 'myval',
        FACTER_web_ports_0: '80',
        FACTER_web_ports_1: '443',
        FACTER_tls: 'false',
      },
      ...{ FACTER_stepwell_operation: 'start', FACTER_stepwell_node_id: 'web_1' },
      ...{ FACTER_stepwell_execution_id: expect.any(String), FACTER_stepwell_properties_some_map_prop1: 'one' },
    });
  });

  test('input that contradicts itself, or could become an option, is refused before the host is reached', async () => {
    for (const [input, message] of [
      [{}, 'Give server for the agent'],
      [{ ...START, server: 'puppet' }, 'takes no execute'],
      [{ ...START, manifests: { start: 'site.pp' } }, 'both code and a manifest'],
      [{ ...START, facts: { Stepwell: { operation: 'stop' } } }, "stepwell_operation is Stepwell's to set"],
      [{ ...START, facts: { a_b: 1, a: { b: 2 } } }, 'a_b and a.b would both be the fact a_b'],
    ])
      expect(await planned(input)).toMatchObject({ error: { message: expect.stringContaining(message) }, tasks: [] });
    for (const input of [
      { tags: ['a --noop'] },
      { modules: ['--force'] },
      { manifests: { stop: '../x.pp' } },
      { nodeId: '..' },
    ])
      await expect(planned({ ...START, ...input })).rejects.toThrow(Object.keys(input)[0]);
  });

  test.each([
    [0, '', 'ENDED_SUCCESS', false],
    [2, '', 'ENDED_SUCCESS', true],
    [4, '', 'ENDED_ERROR', false],
    [6, '', 'ENDED_ERROR', true],
    [1, '', 'ENDED_ERROR', false],
    [130, '', 'ENDED_ERROR', false],
    [0, 'Resources:\n           Failed: 1\n', 'ENDED_ERROR', false],
  ])('exit code %i with the summary %j is %s', async (exitCode, stdout, status, changed) => {
    expect(await planned(START, { exitCode, stdout })).toMatchObject({ status, output: { exitCode, changed } });
  });
});

describe.skipIf(lacks(sshd, 'openssh-server'))('over SSH', () => {
  const host = useHost();

  /** `program` is always a path, so that the machine's own Puppet is never found. */
  function runWith(folder, program, input, { env = {}, tasks = {}, ...scenario } = {}) {
    const connector = { type: 'SSH', input: { ...host.login, env: { HOME: folder, ...env } } };
    return testFlow(FLOW, {
      ...{ input: { connector: 'web', program, ...input }, connectors: { web: connector }, ...scenario },
      tasks: { SSH: (given) => host.run(given), ...tasks },
    });
  }

  describe('with stand-ins for programs', () => {
    function standIns(programs) {
      const folder = temporaryFolder({ calls: '' });
      for (const [name, body] of Object.entries(programs))
        writeFileSync(join(folder, name), `#!/bin/sh\necho "\${0##*/} $*" >>"$HOME/calls"\n${body}\n`, { mode: 0o755 });
      return { folder, calls: () => readFileSync(join(folder, 'calls'), 'utf8').trim().split('\n') };
    }

    test('Puppet is installed only when asked for, and only once its agent cannot start', async () => {
      const { folder, calls } = standIns({ systemctl: '[ -z "$NO_SYSTEMD" ]', 'apt-get': '' });
      const agent = { server: 'puppet.example.test', install: true, version: '7.23.0-1' };
      // Nothing else is on the PATH.
      const run = (input, env) => runWith(folder, join(folder, 'absent'), input, { env: { PATH: folder, ...env } });

      expect((await run({ server: agent.server })).message).toContain('The host has no program');
      expect((await run(agent, { NO_SYSTEMD: 'yes' })).message).toContain('cannot be kept from starting');
      await run(agent);
      expect(calls()).toEqual([
        ...['systemctl mask puppet.service', 'systemctl mask puppet.service', 'apt-get update -q'],
        'apt-get install -qy --no-install-recommends puppet-agent=7.23.0-1',
      ]);
    });

    test("a failure to prepare is never read as one of Puppet's codes", async () => {
      const { folder, calls } = standIns({ fake: 'case "$2 $3" in "install a-old" | *broken) exit 2 ;; esac' });
      const run = (input, scenario) => runWith(folder, join(folder, 'fake'), input, scenario);
      const modules = ['a-new', { name: 'a-old', version: '2.0.0' }, 'a-broken'];

      expect(await run({ ...START, modules })).toMatchObject({
        ...{ status: 'ENDED_ERROR', message: 'The module a-broken could not be installed', output: { changed: false } },
      });
      expect(calls().map((call) => call.replace(/ --color.*/, ''))).toEqual([
        ...['fake module install a-new', 'fake module install a-old --version=2.0.0'],
        ...['fake module upgrade a-old --version=2.0.0', 'fake module install a-broken'],
      ]);
      const files = { page: '<html>Not found</html>' };
      expect((await run({ ...START, download: { file: 'page' } }, { files })).message).toContain('not a .tar.gz');
      expect((await run({ manifests: { start: 'site.pp' } })).message).toContain('There is no manifest site.pp');
    });
  });

  describe.skipIf(lacks(puppet, 'puppet-agent') || lacksNetworkNamespace())('with the real Puppet', () => {
    function machine() {
      const folder = host.newFolder();
      const program = isolatedPuppet(folder);
      return { folder, run: (input, scenario) => runWith(folder, program, input, scenario) };
    }

    test('a noop run only says what differs, what is right is left alone, and a fact stays text', async () => {
      const { folder, run } = machine();
      const motd = `it's "$(touch ${folder}/injected)"\nand ünïcode`;
      const code = `\ufefffile { "${folder}/motd":\r\n  content => "\${facts['site_motd']} \${facts['stepwell_operation']}" }`;
      const input = {
        operation: 'configure',
        environment: 'staging',
        execute: { configure: code },
        facts: { site: { motd } },
      };

      expect((await run({ ...input, noop: true })).output).toMatchObject({
        exitCode: 0,
        changed: false,
        resources: { outOfSync: 1 },
      });
      expect(existsSync(join(folder, 'motd'))).toBe(false);
      // Puppet leaves the file alone only if the facts have reached it letter for letter.
      writeFileSync(join(folder, 'motd'), `${motd} configure`);
      expect((await run(input)).output).toMatchObject({ exitCode: 0, changed: false, resources: { outOfSync: 0 } });
      expect(
        ['injected', '.stepwell/puppet/default/execute.pp'].filter((name) => existsSync(join(folder, name))),
      ).toEqual([]);
    });

    test('a downloaded manifest runs with its modules and tags, and a failed resource fails the flow', async () => {
      const { folder, run } = machine();
      const metadata = {
        name: 'acme-packed',
        version: '1.0.0',
        author: 'acme',
        license: 'MIT',
        summary: '',
        source: '',
        dependencies: [],
      };
      const site = archiveOf({
        'manifests/site.pp': `node /^myweb-/ { include packed, plain
          file { '${folder}/untagged': content => '' }
          exec { '/bin/false': tag => 'risky' } }`,
        'modules/plain/manifests/init.pp': `class plain { file { '${folder}/plain': content => $facts['stepwell_local_repo'] } }`,
        'vendor/acme-packed-1.0.0.tar.gz': archiveOf({
          'acme-packed-1.0.0/metadata.json': JSON.stringify(metadata),
          'acme-packed-1.0.0/manifests/init.pp': `class packed { file { '${folder}/packed': content => '' } }`,
        }),
      });
      const result = await run(
        {
          ...{ manifests: { start: 'manifests/site.pp' }, download: { url: 'https://files.example.test/site.tgz' } },
          ...{ modules: [{ archive: 'vendor/acme-packed-1.0.0.tar.gz' }], nodeNamePrefix: 'MyWeb-', nodeId: '1' },
          ...{ tags: ['packed', 'plain'], operationsTags: { start: 'risky' } },
        },
        {
          files: { fetched: site },
          tasks: { REST: { file: { name: 'fetched', size: site.length, contentType: '' } } },
        },
      );

      expect(result.message).toMatch(/^Resources failed, and others were changed: .*'\/bin\/false' returned 1/);
      expect(result.output).toMatchObject({ exitCode: 6, changed: true, resources: { changed: 2, failed: 1 } });
      expect(['packed', 'untagged'].map((name) => existsSync(join(folder, name)))).toEqual([true, false]);
      expect(readFileSync(join(folder, 'plain'), 'utf8')).toBe(join(folder, '.stepwell/puppet/1/repo'));
    });

    test('code that does not compile fails with its line', async () => {
      const { message, output } = await machine().run({ execute: { start: 'notice(1)\nfile { oops' } });
      expect([message, output.changed]).toEqual([
        expect.stringMatching(/^Puppet did not finish \(exit code 1\).*Syntax error/),
        false,
      ]);
    });

    test("the agent applies its server's catalog, and never falls back on an old one", async () => {
      const { folder, run } = machine();
      const authority = await createAuthority();
      const { cert, key } = await authority.issueClient({ name: 'web-1.example.test' });
      writeFiles(join(folder, 'ssldir'), {
        ...{
          'certs/ca.pem': authority.cert,
          'certs/web-1.example.test.pem': cert,
          'private_keys/web-1.example.test.pem': key,
        },
      });
      mkdirSync(join(folder, 'confdir'));
      const tls = { ca: authority.cert, ...(await authority.issueServer()) };
      const serve = (resources) => writeFileSync(join(folder, 'server.json'), JSON.stringify({ tls, resources }));
      const input = {
        ...{ server: 'localhost', serverPort: 8141, environment: 'myenv', facts: { role: 'web' } },
        ...{ nodeNamePrefix: 'web-', nodeId: '1', nodeNameSuffix: '.example.test' },
      };

      serve([{ type: 'File', title: join(folder, 'served'), tags: ['file'], parameters: { content: 'yes' } }]);
      expect(await run(input)).toMatchObject({
        status: 'ENDED_SUCCESS',
        output: { mode: 'agent', exitCode: 2, changed: true, resources: { changed: 1 } },
      });
      expect(readFileSync(join(folder, 'served'), 'utf8')).toBe('yes');
      expect(JSON.parse(readFileSync(join(folder, 'asked.jsonl'), 'utf8'))).toMatchObject({
        ...{ pathname: '/puppet/v3/catalog/web-1.example.test', environment: 'myenv', facts: { role: 'web' } },
      });
      serve(undefined);
      expect((await run(input)).message).toMatch(/^Puppet did not finish \(exit code 1\).*Evaluation Error/s);
    });
  });
});
