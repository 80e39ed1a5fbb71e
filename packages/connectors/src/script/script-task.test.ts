import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { parseInput } from '@stepwell/model';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { isAlive } from '../../../../test/support/stepwell.ts';
import { findProgram, lacks } from '../../../../test/support/system-packages.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { createScriptTask } from './script-task.ts';

const task = createScriptTask({ allowScripts: true });
const run = (script, more = {}, context = mockContext()) => runTask(task, { script, ...more }, context);
const failure = (...args) => run(...args).catch((error) => error);
const HOSTILE = '$(echo no) `echo no` "\'; é\n--json';

test('it is off unless the worker allows it, and takes a permission of its own', async () => {
  await expect(runTask(createScriptTask({}), { script: 'true' })).rejects.toThrow(/--allow-scripts/);
  await expect(createScriptTask({}).check({}, mockContext())).rejects.toThrow(/--allow-scripts/);
  expect(await task.check({}, mockContext())).toMatch(new RegExp(`user id ${process.getuid()}$`));
  expect(task.restricted).toBe(true);
});

test('with keepProcesses a background process stays, unless the task is stopped', async () => {
  const background = 'sleep 60 >/dev/null 2>&1 & echo $!';
  const kept = Number((await run(background, { keepProcesses: true })).stdout);
  onTestFinished(() => void process.kill(kept));
  expect(isAlive(kept)).toBe(true);

  const stopped = await failure(`${background}; ctx abort enough`, { keepProcesses: true });
  expect(isAlive(Number(stopped.output.stdout))).toBe(false);
});

test('its examples are valid, and the first one runs', async () => {
  for (const { input } of task.examples) parseInput(task.input, input, 'example');

  expect((await runTask(task, task.examples[0].input)).outputs.free).toMatch(/^\d+$/);
});

test("it runs in an empty folder that is removed, without the worker's variables", async () => {
  vi.stubEnv('STEPWELL_KEYS', 'not for scripts');
  onTestFinished(vi.unstubAllEnvs);

  const { stdout, stderr } = await run('mkdir locked; touch locked/a; chmod 0 locked; pwd; ls -A; env >&2');

  const [folder, ...listed] = stdout.trim().split('\n');
  expect(listed).toEqual(['locked']);
  expect(existsSync(folder)).toBe(false);
  expect(stderr).toContain('STEPWELL_ATTEMPT=1');
  expect(stderr).not.toContain('not for scripts');
});

test('its files are in its folder, and none can be put outside', async () => {
  const files = { 'a/note': 'text', 'bin/run': { base64: btoa('#!/bin/sh\ncat a/note'), executable: true } };

  expect((await run('bin/run', { files })).stdout).toBe('text');
  await expect(run('true', { files: { '../note': '' } })).rejects.toThrow(/files/);
  await expect(run('true', { files: { a: '', 'a/b': '' } })).rejects.toThrow('a/b cannot be written');
});

test('arguments, variables and inputs stay text', async () => {
  const cwd = realpathSync(temporaryFolder());
  const more = { cwd, args: [HOSTILE, 2], env: { A: HOSTILE }, inputs: { b: HOSTILE, c: { d: [1] } } };

  const { stdout } = await run('printf "%s|" "$PWD" "$1" "$2" "$A" "$b" "$c"', more);

  expect(stdout).toBe(`${cwd}|${HOSTILE}|2|${HOSTILE}|${HOSTILE}|{"d":[1]}|`);
});

test.each([
  ['a #! line after a byte-order mark, with CRLF', `\uFEFF#!${process.execPath}\r\nconsole.log('hi')\r\n`, undefined],
  ['a #! line after an empty one', `\n  #!${process.execPath}\nconsole.log('hi')`, undefined],
  ['a prefix as text', 'echo hi', 'sh -eu'],
  ['a prefix as a list, over the #! line', "#!/bin/false\nconsole.log('hi')", [process.execPath, '--no-warnings']],
])('the interpreter comes from %s', async (_, script, commandPrefix) => {
  expect((await run(script, { commandPrefix })).stdout).toBe('hi\n');
});

test.each([
  [{ inputs: { LD_PRELOAD: 'x' } }, /inputs.LD_PRELOAD: would change how programs run/],
  [{ inputs: { 'a-b': 1 } }, /inputs.a-b: a name takes/],
  [{ cwd: '/no/such/folder' }, /has no folder/],
  [{ comandPrefix: 'sh' }, /did you mean "commandPrefix"/],
  [{ commandPrefix: 'no-such-program' }, /code 127.*no-such-program/],
])('explains %j', async (more, message) => {
  await expect(run('true', more)).rejects.toThrow(message);
});

test('an exit code that is not expected fails with all the output so far', async () => {
  const script = 'ctx output a 1; head -c 3000000 /dev/zero | tr "\\0" x; echo bad >&2; exit 3';

  const error = await failure(script);

  expect(error).toMatchObject({ code: 'EXIT_CODE', message: 'The script exited with code 3: bad' });
  expect([error.output.outputs, error.output.stdout.length]).toEqual([{ a: '1' }, 3_000_000]);
  expect((await run('kill -s KILL $$', { expectExitCode: 'any' })).exitCode).toBe(137);
});

describe('ctx', () => {
  test('logs, reads inputs and sets outputs', async () => {
    const context = mockContext();
    const script = `set -e
      ctx log warn disk full
      ctx log error
      ctx output text "$(ctx input web.hosts[1])"
      ctx output --json deep.port "$(ctx input --json web.port)"
      printf 'a\\nb' | ctx output --stdin deep.lines
      ctx output flag --json
      ctx input large | wc -c`;
    const inputs = { web: { hosts: ['a', HOSTILE], port: 80 }, large: 'x'.repeat(300_000) };

    const { outputs, stdout } = await run(script, { inputs, env: { NODE_OPTIONS: '--broken' } }, context);

    expect(outputs).toEqual({ text: HOSTILE, deep: { port: 80, lines: 'a\nb' }, flag: '--json' });
    expect(Number(stdout)).toBe(300_001);
    expect(context.logs.slice(0, 3)).toEqual([
      { level: 'warn', message: expect.stringContaining('only "ctx input large"') },
      { level: 'warn', message: 'disk full' },
      { level: 'info', message: 'error' },
    ]);
  });

  test('fetches and stores files byte for byte', async () => {
    const context = mockContext();
    const bytes = Buffer.from([0, 255, 13, 10]);
    context.stored.set('data/in.bin', { bytes });

    await run('mkdir sub; cd sub; ctx fetch data/in.bin && ctx store in.bin out.bin', {}, context);

    expect(context.stored.get('out.bin').bytes).toEqual(bytes);
  });

  test.each([
    ['ctx input prot', /no input "prot" \(did you mean "port"/],
    ['ctx outptu a b', /did you mean "output"/],
    ['ctx output a', /Usage: ctx output/],
    ['ctx output --json a {', /JSON/],
    ['ctx fetch absent', /no file named "absent"/],
    ['ctx store absent', /no such file/],
    ['ctx retry soon 30', /needs a unit/],
  ])('explains %s', async (script, message) => {
    await expect(run(script, { inputs: { port: 1 } })).rejects.toThrow(message);
  });

  test.each([
    ['ctx retry "Not up yet" 30s', { code: 'RETRY_REQUESTED', retryable: true, retryAfterMs: 30_000 }],
    ['ctx abort Not up yet', { code: 'ABORTED', retryable: false }],
  ])('%s ends the script there', async (line, expected) => {
    expect(await failure(`echo before; ${line}; echo after`)).toMatchObject({
      ...expected,
      message: 'Not up yet',
      output: { stdout: 'before\n' },
    });
  });
});

describe.skipIf(lacks(findProgram('setsid'), 'util-linux'))('no process outlives the task', () => {
  const pidsIn = (folder) => readFileSync(join(folder, 'pids'), 'utf8').trim().split('\n').map(Number);

  test('a cancel ends children, daemons and those that ignore SIGTERM, and lets the script clean up', async () => {
    const [context, cwd] = [mockContext(), temporaryFolder()];
    const script = `trap 'echo cleaned; exit' TERM
      export sleeper='echo $$ >> pids; exec sleep 600'
      sh -c "$sleeper" &
      (setsid sh -c "$sleeper" &)
      (env -i timeout 600 sh -c "$sleeper" &)
      sh -c "trap '' TERM; $sleeper" &
      wait`;
    const ended = failure(script, { cwd }, context);
    await expect.poll(() => pidsIn(cwd)).toHaveLength(4);

    context.abort(new Error('Cancelled'));

    expect(await ended).toMatchObject({ message: 'Cancelled', output: { stdout: 'cleaned\n' } });
    expect(pidsIn(cwd).filter(isAlive)).toEqual([]);
  });

  test('a background child does not hold the task open, and its end is logged', async () => {
    const context = mockContext();

    const pid = Number((await run('sleep 600 & echo $!', {}, context)).stdout);

    expect(isAlive(pid)).toBe(false);
    expect(context.logs).toContainEqual({ level: 'warn', message: expect.stringContaining(`told to end: ${pid}`) });
  });

  test('one that has cut every tie is reported', async () => {
    const [context, cwd] = [mockContext(), temporaryFolder()];
    const script = `(env -i setsid sh -c 'echo $$ > pids; exec sleep 600' &); until [ -s pids ]; do sleep 0.05; done`;

    await run(script, { cwd }, context);
    process.kill(pidsIn(cwd)[0]);

    expect(context.logs).toContainEqual({ level: 'error', message: expect.stringContaining('out of reach') });
  });
});
