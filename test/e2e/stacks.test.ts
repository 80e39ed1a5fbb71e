import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MASK } from '@stepwell/model';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT, temporaryFolder, writeFiles } from '../support/command.ts';
import { tablesHolding } from '../support/leaks.ts';
import { sharedServer } from '../support/stepwell.ts';
import { findProgram, lacks } from '../support/system-packages.ts';
import { onTerminal, SCRIPT } from '../support/terminal.ts';

describe.skipIf(lacks(findProgram('terraform'), 'terraform') || lacks(findProgram('make'), 'make'))(
  'the example stack',
  () => {
    const server = sharedServer({ args: ['--allow-scripts'] });

    test('deploys, passes outputs along, survives kill -9 midway, updates and comes down clean', async () => {
      const [cwd, root, signals] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
      cpSync(join(ROOT, 'examples', 'stack'), cwd, { recursive: true });
      writeFiles(cwd, {
        // Holds the last component up, after Make has run and before its outputs are stored.
        'hooks/announce': `cd '${signals}'; echo begun >>begun; until [ -e go ]; do sleep 0.1; done`,
        'renamed.yaml': 'parameters:\n- { name: site.title, value: Welcome }',
      });
      const run = (line, env = { SITE_ROOT: root }) => server.command(line.split(' '), { cwd, env });
      async function succeeds(line) {
        const result = await run(line);
        expect(result).toMatchObject({ code: 0 });
        return result;
      }
      const read = (path) => readFileSync(join(root, 'little-site', path), 'utf8');
      await server.save('project', 'web');
      await server.save('environment_type', 'development');
      await server.save('environment', 'web/dev', { type: 'development' });

      expect((await run('check hub.yaml', {})).stdout).toMatch(
        /"storage.root" has no value.*A valid stack of 4 nodes/s,
      );
      expect(
        parse((await succeeds('elaborate --parameters renamed.yaml')).stdout).components[2].parameters,
      ).toMatchObject({
        ...{ 'site.title': 'Welcome', 'site.folder': '${storage:storage.folder}/public', 'storage.root': root },
      });

      const id = (await succeeds('deploy web dev hub.yaml --detach')).stdout.trim();
      await expect.poll(() => existsSync(join(signals, 'begun')), { timeout: 120_000 }).toBe(true);
      const token = read('token').trim();
      await server.restart();
      writeFiles(signals, { go: '' });
      expect(await server.ended(id)).toMatchObject({
        status: 'ENDED_SUCCESS',
        output: { outputs: { 'access.token': MASK } },
      });
      expect(await server.logs(id)).toContain('deploy was cut off, and runs again');
      expect(read('public/site.conf')).toBe(`root = ${root}/little-site/public\ntoken = ${token}\n`);

      const updated = await succeeds('deploy web dev hub.yaml --parameters renamed.yaml --output -');
      expect(updated.stderr).toMatch(/~ update component.default#site\n +site.title changes\n1 to update/);
      expect(JSON.parse(updated.stdout)).toEqual({
        'site.index': join(root, 'little-site/public/index.html'),
        'site.summary': '2 pages under Welcome',
        'access.token': token,
      });
      expect(read('public/index.html')).toBe(
        '<h1>Welcome</h1>\n<a href="home.html">Home</a>\n<a href="about.html">About</a>\n',
      );
      const { STEPWELL_DATABASE_URL: url } = server.env;
      expect(await tablesHolding(url ? { url } : { file: join(server.data, 'stepwell.db') }, token)).toEqual([]);

      await succeeds('operate web dev backup');
      await succeeds('destroy web dev --no-prompt');
      expect(readdirSync(root)).toEqual(['site.tar']);
      expect((await server.get('/active_resource?environment=web/dev')).items).toEqual([]);
    }, 300_000);

    test.skipIf(lacks(SCRIPT, 'bsdutils'))(
      'a terminal is asked for values, hides a secret, and Ctrl-C leaves',
      async () => {
        const cwd = temporaryFolder({
          'hub.yaml': `parameters:
          - { name: title, kind: user, brief: The heading }
          - { name: db.password, kind: user }
          - { name: size, kind: user, default: 3 }\noutputs: [{ name: all, value: '\${title} \${db.password} \${size}' }]`,
        });
        await server.save('environment_type', 'asking');
        await server.save('environment', 'default/asked', { type: 'asking' });
        async function answering(...answers) {
          const env = { STEPWELL_URL: server.url, STEPWELL_TOKEN: server.token };
          const terminal = onTerminal('stepwell deploy default asked hub.yaml --output out.json', { cwd, env });
          for (const [index, keys] of answers.entries()) {
            await terminal.shows(['title (The heading): ', 'db.password: ', 'size [3]: '][index]);
            terminal.type(keys);
          }
          return terminal.ended;
        }

        expect((await answering('\x03')).code).toBe(130);
        expect(await answering('Grüß dich \r', 'hunter2\r', '\r')).toEqual({
          code: 0,
          screen: expect.not.stringContaining('hunter2'),
        });
        expect(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))).toEqual({ all: 'Grüß dich hunter2 3' });
      },
    );
  },
);
