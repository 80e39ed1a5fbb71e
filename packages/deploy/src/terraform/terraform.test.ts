import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { tablesHolding } from '../../../../test/support/leaks.ts';
import { findProgram, lacks } from '../../../../test/support/system-packages.ts';
import { ENVIRONMENT, openPlatform } from '../deploy.fixture.ts';
import { findResource } from '../state/resources.ts';
import { generatedFiles, terraformTask } from './script.ts';
import { StateFile } from './state-file.ts';
import { withStateLock } from './state-lock.ts';

const using = (params = {}) => ({
  manifest: {
    workloads: {
      web: { resources: { it: { type: 'vm', id: 'vm', params } }, outputs: { IT: '${resources.it.outputs}' } },
    },
  },
});

test("a provider's configuration is no template, and an unset variable keeps its default", () => {
  const providers = {
    helm: { source: 'hashicorp/helm', version: '~> 3', configuration: { token: '${file("/etc/passwd")} %{if}' } },
  };
  const files = generatedFiles('db', { providers, variables: { a: '${b}', unset: null } }, '/state');

  expect(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, JSON.parse(text)]))).toEqual({
    'db/stepwell.auto.tfvars.json': { a: '${b}' },
    'db/stepwell_providers.tf.json': { provider: { helm: { token: '$${file("/etc/passwd")} %%{if}' } } },
    'db/stepwell_override.tf.json': {
      terraform: {
        backend: { local: { path: '/state' } },
        required_providers: { helm: { source: 'hashicorp/helm', version: '~> 3' } },
      },
    },
  });
});

test('a state that a killed worker left is taken up, unless the store has had a newer one', async () => {
  const { offer, deploy, workspace } = await openPlatform();
  await offer('vm');
  await deploy(using());
  const open = async () =>
    StateFile.open(
      workspace,
      await findResource({ workspace, tables: workspace.store.read }, ENVIRONMENT, 'vm.default#vm'),
      true,
    );
  const killed = await open();
  onTestFinished(() => killed.remove());
  writeFileSync(killed.path, '{"serial": 1}');

  const next = await open();
  writeFileSync(next.path, '{"serial": 2}');
  await expect(killed.save()).rejects.toThrow('was changed by another run');
  const history = readFileSync(join(next.path, '../history'), 'utf8').split('\n')[0];
  await next.save();
  writeFileSync(join(next.path, '../history'), history);
  writeFileSync(next.path, '{"serial": 1}');
  expect((await (await open()).read()).state).toEqual({ serial: 2 });
});

test('a second run waits for the lock on a state', async () => {
  const { workspace } = await openPlatform();
  const events = [];
  const run = (executionId, work) => {
    const context = {
      executionId,
      attempt: 1,
      signal: new AbortController().signal,
      log: (_, line) => events.push(line),
    };
    return withStateLock(workspace.store, 'vm', context, work);
  };
  let second;
  await run('first', async () => {
    second = run('second', async () => events.push('second'));
    await vi.waitUntil(() => events.length > 0, 30_000);
    events.push('first');
  });
  await second;

  expect(events).toEqual(['Waiting for the lock on the state', 'first', 'second']);
});

describe.skipIf(lacks(findProgram('terraform'), 'terraform'))('Terraform', () => {
  test('keeps its state through a failed apply, encrypted, and destroys with it', async () => {
    const { offer, save, deploy, act, logs, location } = await openPlatform();
    const folder = temporaryFolder();
    const source = `terraform {
        backend "http" {}
      }
      variable "folder" {}
      variable "password" {}
      variable "size" { default = 1 }
      resource "terraform_data" "first" {
        input = { folder = var.folder, mark = upper("only-in-the-state") }
        provisioner "local-exec" { command = "echo made >> '\${var.folder}/log'" }
        provisioner "local-exec" {
          when    = destroy
          command = "echo destroyed >> '\${self.input.folder}/log'"
        }
      }
      resource "terraform_data" "second" {
        depends_on = [terraform_data.first]
        input      = var.size
        provisioner "local-exec" { command = "test -e '\${var.folder}/go'" }
      }
      output "size" { value = terraform_data.second.output }
      output "url" { value = "db://\${var.password}" }
      output "by_type" { value = upper("marked-by-type") }
      output "sensitive" {
        value     = upper("marked-by-module")
        sensitive = true
      }`;
    await save('provider', 'built-in', { address: 'terraform.io/builtin/terraform' });
    await offer('vm', {
      type: { outputSchema: { properties: { by_type: { secret: true } } } },
      terraform: { source, providers: { terraform: 'built-in' } },
      ...{ inputs: { folder, unused: 1 }, secrets: ['password'], params: { properties: { size: {}, folder: {} } } },
    });

    expect((await deploy(using({ folder: '/mine' }))).statusMessage).toMatch(
      /apply failed: main.tf:\d+: local-exec provisioner error/,
    );
    writeFileSync(join(folder, 'go'), '');
    const deployment = await deploy({});
    const { IT } = (await act('deployment', deployment.id, 'outputs')).outputs.web;
    expect(IT).toEqual({
      size: 1,
      url: expect.stringMatching(/^db:\/\/\w{32}$/),
      by_type: 'MARKED-BY-TYPE',
      sensitive: 'MARKED-BY-MODULE',
    });
    for (const secret of [IT.url.slice(5), IT.by_type, IT.sensitive, 'ONLY-IN-THE-STATE'])
      expect(await tablesHolding(location, secret)).toEqual([]);

    expect(await logs((await deploy({ ...using({ size: 2 }), planOnly: true })).id)).toContain(
      'Plan: 0 to add, 1 to change, 0 to destroy.',
    );
    expect((await deploy({}, ENVIRONMENT, 'destroy')).status).toBe('ENDED_SUCCESS');
    expect(readFileSync(join(folder, 'log'), 'utf8')).toBe('made\ndestroyed\n');
  });

  test('lives to write its state when nobody reads its output any more', async () => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'main.tf'), 'resource "terraform_data" "it" {}');
    const { script, args, env } = terraformTask({ command: 'apply' }, { env: {} }).input;
    const shell = spawn('sh', ['-c', script, 'sh', ...args], { cwd, env: { ...env, PATH: process.env.PATH } });
    for (const stream of [shell.stdout, shell.stderr]) stream.destroy();

    expect(await once(shell, 'exit')).toEqual([0, null]);
    expect(JSON.parse(readFileSync(join(cwd, 'terraform.tfstate'), 'utf8')).resources).toMatchObject([{ name: 'it' }]);
  });

  test('takes a module from Git, through a connector, and tells of one that is not there or not valid', async () => {
    const { offer, save, deploy } = await openPlatform();
    const login = { username: 'git', password: 'git-password' };
    const server = await startGitServer({ login });
    onTestFinished(() => server.stop());
    const repository = server.createRepository({
      'vm/main.tf': 'module "name" { source = "../name" }\noutput "name" { value = module.name.it }',
      'name/main.tf': 'output "it" { value = "from-git" }',
      'broken/main.tf': 'resource {',
    });
    await save('connector', 'modules', { type: 'GIT', input: { url: repository.url, ...login } });
    const from = (path) => ({ terraform: { git: { connector: 'modules', path } } });

    await offer('vm', from('mv'));
    expect((await deploy(using())).statusMessage).toContain('There is no .tf file in mv');
    await save('module', 'vm', from('broken'));
    expect((await deploy({})).statusMessage).toMatch(/main.tf line 1/);
    await save('module', 'vm', from('vm'));
    expect((await deploy({})).outputs).toEqual({ web: { IT: { name: 'from-git' } } });
  });
});
