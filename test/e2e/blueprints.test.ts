import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ROOT, runCommand, temporaryFolder } from '../support/command.ts';
import { isAlive, sharedServer } from '../support/stepwell.ts';
import { findProgram, lacks } from '../support/system-packages.ts';

const EXAMPLE = join(ROOT, 'examples', 'web-blueprint');
const headingAt = async (url) => /<h1>(.*)<\/h1>/.exec(await (await fetch(url)).text())[1];

describe.skipIf(lacks(findProgram('python3'), 'python3'))('the example', () => {
  const server = sharedServer({ args: ['--allow-scripts'] });

  test('is checked with no server, and what is not supported is named with file and line', async () => {
    const env = { STEPWELL_URL: server.url };
    expect(await runCommand(['check', join(EXAMPLE, 'blueprint.yaml')], { env })).toMatchObject({
      code: 0,
      stdout: 'A valid blueprint of 5 nodes\n',
    });
    const cwd = temporaryFolder({
      'cloud.yaml': 'tosca_definitions_version: cloudify_dsl_1_3\nimports:\n  - plugin:cloudify-aws-plugin\n',
    });
    expect(await runCommand(['check', 'cloud.yaml'], { cwd, env })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/cloud.yaml:3.*is written in Python/),
    });
  });

  test('deploys through a crash, is updated, scaled and healed, and comes down clean', {
    timeout: 240_000,
  }, async () => {
    const [cwd, marks] = [temporaryFolder(), temporaryFolder()];
    cpSync(EXAMPLE, cwd, { recursive: true });
    const roster = join(cwd, 'scripts', 'keep-roster.py');
    const holdsOnce = `import os, time\nif not os.path.exists('${marks}/held'):\n    open('${marks}/held', 'w').close()\n    time.sleep(600)\n`;
    writeFileSync(roster, holdsOnce + readFileSync(roster, 'utf8'));
    await server.save('project', 'shop');
    await server.save('environment_type', 'demo');
    await server.save('environment', 'shop/web', { type: 'demo' });

    const pids = new Set();
    onTestFinished(() => {
      for (const pid of pids) if (isAlive(pid)) process.kill(pid);
    });
    async function servers() {
      const { items } = await server.get('/active_resource?environment=shop/web&type=example.Server');
      for (const { outputs } of items) pids.add(outputs.pid);
      return items.map(({ outputs }) => outputs);
    }
    async function stepwell(line) {
      const result = await server.command(line.split(' '), {
        cwd,
        env: { STEPWELL_PROJECT: 'shop', STEPWELL_ENVIRONMENT: 'web' },
      });
      await servers();
      if (result.code !== 0) throw new Error(`${line} ended with ${result.code}: ${result.stderr}`);
      return result.stdout;
    }

    const id = (await stepwell('deploy blueprint.yaml --detach')).trim();
    await vi.waitUntil(() => existsSync(join(marks, 'held')), 90_000);
    const [first] = await servers();
    await expect(stepwell('workflow start uninstall')).rejects.toThrow('is busy');
    await server.restart('SIGKILL');
    const { status, output } = await server.get(`/execution/${id}?wait=90s`);
    expect(status).toBe('ENDED_SUCCESS');
    expect(await servers()).toEqual([first]);
    expect(output.outputs.urls).toEqual([first.url]);
    expect(await headingAt(first.url)).toBe('Hello, world');

    await stepwell('deploy blueprint.yaml --input {"greeting":"Servus"}');
    expect(await headingAt(first.url)).toBe('Servus, world');

    expect(await stepwell('workflow list')).toMatch(/^scale +built in +scalable_entity_name \[delta\]/m);
    const scaled = JSON.parse(
      await stepwell('workflow start scale -s scalable_entity_name=server -s delta=1 --queue -o json'),
    );
    expect(await Promise.all(scaled.outputs.urls.map(headingAt))).toEqual(['Servus, world', 'Servus, world']);

    process.kill(first.pid);
    const healed = JSON.parse(await stepwell('workflow start heal -s node_instance_id=server_1-1 -o json'));
    expect(await Promise.all(healed.outputs.urls.map(headingAt))).toEqual(['Servus, world', 'Servus, world']);
    await expect(stepwell('workflow resume')).rejects.toThrow('There is nothing to resume');

    await stepwell('destroy --no-prompt');
    expect((await server.get('/active_resource?environment=shop/web')).items).toEqual([]);
    expect(existsSync(output.outputs.folder)).toBe(false);
    expect(pids.size).toBe(3);
    await expect.poll(() => [...pids].filter(isAlive)).toEqual([]);
  });
});
