import { readdirSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { flowWith } from '../support/api.ts';
import { runCommand, spawnCommand, temporaryFolder, writeFiles } from '../support/command.ts';
import { commonServer } from '../support/common-server.ts';
import { freePort } from '../support/free-port.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();

const REPOSITORY = {
  'package.json': '{}',
  'lib/double.ts': 'export const double = (n: number) => n * 2;',
  'flows/twice.ts': `import { double } from '../lib/double.ts';\n${flowWith("self.log('working'); return { n: double(input.n) };")}`,
};

function begin(args, options = { env: { STEPWELL_URL: server.url, STEPWELL_TOKEN: server.token } }) {
  const started = spawnCommand(args, options);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  const prints = (stream, text) => vi.waitUntil(() => started.output[stream].includes(text), { timeout: 60_000 });
  return { ...started, prints };
}

describe('run', () => {
  test('a file runs with its imports, and stdout holds only the output', async () => {
    const cwd = temporaryFolder(REPOSITORY);
    const { code, stdout, stderr } = await server.command(['run', 'flows/twice.ts', '--input', '{"n": 21}'], { cwd });
    expect([code, stdout]).toEqual([0, '{\n  "n": 42\n}\n']);
    expect(stderr).toMatch(/working\n(.*\n)*ENDED_SUCCESS after/);
  });

  test('a stored flow runs by its name, with input from a file or standard input', async () => {
    const flow = await server.flow('return input.at;');
    const cwd = temporaryFolder({ 'input.yaml': '\ufeffat: 08:15\r\n' });
    expect((await server.command(['run', flow, '-i', '@input.yaml'], { cwd })).stdout).toBe('"08:15"\n');
    expect((await server.command(['run', flow, '-i', '-', '-o', 'yaml'], { input: '{"at": [1]}' })).stdout).toBe(
      '- 1\n',
    );
  });

  test('whatever is not a success exits with 1, and says why on stderr', async () => {
    const cwd = temporaryFolder({
      'throws.ts': flowWith("throw new Error('it broke');"),
      'broken.ts': 'export default (',
    });
    const failures = [
      [['throws.ts'], /Error: it broke\n.*throws\.ts:3/],
      [['broken.ts'], /broken\.ts:1/],
      [[await server.flow("self.cancel('not today');")], /ENDED_CANCELLED.*not today/],
      [['absent.ts'], /There is no file absent\.ts/],
      [['absent'], /There is no flow named "absent"/],
      [['absent', '-i', '{n: 1}'], /--input is not valid JSON/],
      [['absent', '-i', '@none.json'], /Cannot read none\.json/],
      [['absent', '--at', '2030-01-31', '--delay', '1h'], /cannot be used with/],
      [['absent', '--idempotency-key', ''], /not empty/],
      [['throws.ts', '--url', `127.0.0.1:${await freePort()}`], /Cannot reach a Stepwell server/],
    ];
    for (const [args, message] of failures) {
      expect(await server.command(['run', ...args], { cwd })).toMatchObject({
        code: 1,
        stdout: '',
        stderr: expect.stringMatching(message),
      });
    }
  });

  test('--delay and --at hold it', async () => {
    const flow = await server.flow('return Date.now();');
    const before = Date.now();
    expect(Number((await server.command(['run', flow, '--delay', '2s'])).stdout)).toBeGreaterThanOrEqual(before + 2000);
    const { stdout } = await server.command(['run', flow, '--at', '2090-01-31 08:00', '-d', '-o', 'json'], {
      env: { TZ: 'Asia/Tokyo' },
    });
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'QUEUED',
      statusMessage: expect.stringContaining('2090-01-30T23:00'),
    });
  });

  test('--force passes a concurrency limit', async () => {
    const flow = await server.flow("if (input.hold) await self.sleep('1h'); return 'ran';", {
      concurrency: { limit: 1, whenFull: 'refuse' },
    });
    await server.post('/execution', { flow, input: { hold: true } });
    expect((await server.command(['run', flow])).code).toBe(1);
    expect(await server.command(['run', flow, '--force'])).toMatchObject({ code: 0, stdout: '"ran"\n' });
  });

  test('--idempotency-key gives the first execution again', async () => {
    const args = ['run', await server.flow('return self.id;'), '--idempotency-key', 'deploy 42'];
    const id = (await server.command([...args, '--detach'])).stdout.trim();
    expect(await server.command(args)).toMatchObject({ code: 0, stdout: `"${id}"\n` });
  });

  test('Ctrl-C cancels and waits for the clean-up, and another skips that', async () => {
    const body =
      "try { self.log('asleep'); await self.sleep('1h'); } finally { self.log('tidying'); await self.sleep(input.takes); self.log('tidy'); }";
    const flow = await server.flow(body);
    const patient = begin(['run', flow, '-i', '{"takes": "10ms"}']);
    await patient.prints('stderr', 'asleep');
    patient.child.kill('SIGINT');
    expect(await patient.ended).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/tidy\n(.*\n)*ENDED_CANCELLED/),
    });

    const hasty = begin(['run', flow, '-i', '{"takes": "1h"}']);
    await hasty.prints('stderr', 'asleep');
    hasty.child.kill('SIGINT');
    await hasty.prints('stderr', 'tidying');
    const pressing = setInterval(() => hasty.child.kill('SIGINT'), 600);
    const { stderr } = await hasty.ended.finally(() => clearInterval(pressing));
    expect(stderr).toContain('ENDED_CANCELLED');
    expect(stderr).not.toContain('tidy\n');
  });
});

describe('with no server', () => {
  /** Its data folder names a port where nothing listens, so that a real server on the default port is left alone. */
  async function alone() {
    const [cwd, scratch] = [temporaryFolder(REPOSITORY), temporaryFolder()];
    writeFiles(cwd, { '.stepwell/client.json': JSON.stringify({ url: `http://127.0.0.1:${await freePort()}` }) });
    return { cwd, env: { TMPDIR: scratch } };
  }

  test("a temporary one runs a file, knows the repository's flows, and leaves nothing behind", async () => {
    const options = await alone();
    writeFiles(options.cwd, { 'main.ts': flowWith("return self.flow('twice', { n: 2 });") });
    const { code, stdout, stderr } = await runCommand(['run', 'main.ts'], options);
    expect([code, stdout]).toEqual([0, '{\n  "n": 4\n}\n']);
    expect(stderr).toContain('a temporary one runs this');
    expect(readdirSync(options.env.TMPDIR)).toEqual([]);
  });

  test('Ctrl-C while it starts runs nothing, and leaves nothing behind', async () => {
    const options = await alone();
    const { child, ended } = begin(['run', 'twice'], options);
    await vi.waitUntil(() => readdirSync(options.env.TMPDIR).length > 0, { timeout: 60_000, interval: 10 });
    child.kill('SIGINT');
    const { code, stderr } = await ended;
    expect([code, readdirSync(options.env.TMPDIR)]).toEqual([130, []]);
    expect(stderr).not.toContain('Running');
  });

  test('what needs a lasting server is refused', async () => {
    for (const flags of [['--detach'], ['--idempotency-key', 'once']]) {
      expect((await runCommand(['run', 'twice', ...flags], await alone())).stderr).toContain('Cannot reach');
    }
  });
});

test("logs -f prints lines as they come, with the children's, until the end", async () => {
  const child = await server.flow("self.log('inner');");
  const id = await server.start(
    `self.log('first'); await ${target.task('/logs?hold')}; await self.flow('${child}'); self.log('last\\x1b[2J');`,
  );
  const following = begin(['logs', '-f', id]);
  await following.prints('stdout', 'first');
  await target.reached('/logs');
  target.release('/logs');
  const { code, stdout, stderr } = await following.ended;
  expect([code, stderr]).toEqual([0, 'ENDED_SUCCESS\n']);
  expect(stdout).toMatch(new RegExp(`^\\S+ first\\n(.*\\n)*\\S+ \\[${child}\\] inner\\n\\S+ last\\\\x1b\\[2J\\n$`));

  const printed = async (...flags) => (await server.command(['logs', id, ...flags])).stdout;
  expect(await printed()).toBe(stdout);
  const lines = (await printed('-o', 'json'))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map(({ message }) => message)).toEqual(await server.logs(id));
  expect(parse(await printed('-o', 'yaml'))).toEqual(lines);
});

test('cancel prints the status, or the execution', async () => {
  const [first, second] = [
    await server.start("await self.sleep('1h');"),
    await server.start("await self.sleep('1h');"),
  ];
  expect(await server.command(['cancel', first, '--wait'])).toMatchObject({ code: 0, stdout: 'ENDED_CANCELLED\n' });
  const { stdout } = await server.command(['cancel', second, '--force', '-m', 'Wrong host', '-o', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({ id: second, status: 'ENDED_CANCELLED', statusMessage: 'Wrong host' });
  expect((await server.command(['list', 'executions', '-f', `id=${second}`])).stdout).toMatch(
    /\n\S+ .* ENDED_CANCELLED .* Wrong host\n$/,
  );
  expect(await server.command(['cancel', 'absent'])).toMatchObject({ code: 1, stdout: '' });
});
