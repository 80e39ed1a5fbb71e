import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ExtraInputError, InvalidInputError, MissingInputError, parseInput } from '@stepwell/model';
import { describe, expect, test } from 'vitest';
import { sshd } from '../../../../test/support/sshd.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { mockContext } from '../task-context.fixture.ts';
import {
  commandLinesWith,
  failureOf,
  livingAmong,
  logged,
  messagesOf,
  printedPids,
  scratchFoldersIn,
  useHost,
  WAIT_FOR_GATE,
} from './ssh.fixture.ts';
import { createSshTask } from './ssh-task.ts';

const sshTask = createSshTask();

describe.skipIf(lacks(sshd, 'openssh-server'))('inputs', () => {
  const host = useHost();

  test('are variables, in JSON unless they are text, and none steers a program', async () => {
    const inputs = { text: "it's $HOME", list: [1, 'a'], both: 'input' };
    const { stdout } = await host.run({ script: 'echo "$text $list $both"', inputs, env: { both: 'env' } });
    expect(stdout).toBe('it\'s $HOME [1,"a"] env\n');
    for (const refused of [{ LD_PRELOAD: 'x' }, { 'a;b': 1 }, { a: '\0' }])
      await expect(host.run({ script: '', inputs: refused })).rejects.toThrow(InvalidInputError);
  });
});

describe('the declaration', () => {
  const parse = (input) => parseInput(sshTask.input, { host: 'a', username: 'b', ...input }, 'SSH input');

  test.each(sshTask.examples)('accepts its example: $title', ({ input }) => {
    expect(sshTask.endpoints(parse(input))).toContainEqual({ host: input.host, port: 22 });
  });

  test('names the jump host as an endpoint, and an IPv6 address without brackets', () => {
    const input = parse({ host: '[::1]', script: '', jump: { host: 'Gate', port: 2, username: 'c' } });
    expect(sshTask.endpoints(input)).toEqual([
      { host: '::1', port: 22 },
      { host: 'gate', port: 2 },
    ]);
  });

  test.each([
    [{}, MissingInputError, /script: is required/],
    [{ scrip: 'x' }, ExtraInputError, /did you mean "script"/],
    [{ script: 'x', command: 'y' }, InvalidInputError, /cannot go with script/],
    [{ command: 'x', env: { A: 'b' } }, InvalidInputError, /env: goes with script/],
    [{ script: 'x', env: { 'A;b': 'c' } }, InvalidInputError, /letters, digits/],
    [{ script: 'x', env: { A: 'a\0b' } }, InvalidInputError, /NUL/],
    [{ script: 'x', sudoUser: 'a; b' }, InvalidInputError, /name of an account/],
    [{ script: 'x', host: 'me@a' }, InvalidInputError, /no user, port or scheme/],
    [{ script: 'x', host: 'a:22' }, InvalidInputError, /no user, port or scheme/],
  ])('refuses %j', (input, errorClass, message) => {
    expect(() => parse(input)).toThrow(errorClass);
    expect(() => parse(input)).toThrow(message);
  });

  test('only a script is taken up again', () => {
    expect(sshTask.isRepeatable(parse({ script: 'x' }), null)).toBe(true);
    expect(sshTask.isRepeatable(parse({ script: 'x' }), { phase: 'unheard of' })).toBe(false);
    expect(sshTask.isRepeatable(parse({ command: 'x' }), null)).toBe(false);
  });
});

describe.skipIf(lacks(sshd, 'openssh-server'))('a script', () => {
  const host = useHost();

  test('gives its output and named outputs, and leaves nothing behind', async () => {
    const tempFolder = host.newFolder();
    const script = `echo out; printf err >&2; printf 'a=b=c\\nnote<<END\\nx\\ny\\nEND\\n' >> "$STEPWELL_OUTPUT"`;
    const context = mockContext();
    const outputs = { a: 'b=c', note: 'x\ny' };
    expect(await host.run({ script, tempFolder }, context)).toEqual({
      exitCode: 0,
      stdout: 'out\n',
      stderr: 'err',
      outputs,
    });
    expect(context.logs).toEqual([
      { level: 'info', message: 'out' },
      { level: 'warn', message: 'err' },
    ]);
    expect(scratchFoldersIn(tempFolder)).toEqual([]);
  });

  test('fails with its exit code and the output so far', async () => {
    expect(await failureOf(host.run({ script: 'echo so far; echo no disk >&2; exit 3' }))).toMatchObject({
      message: 'The script exited with code 3: no disk',
      code: 'EXIT_CODE',
      retryable: true,
      output: { exitCode: 3, stdout: 'so far\n' },
    });
  });

  test("gives the shell's complaint by its line, without the script's temporary path", async () => {
    expect((await failureOf(host.run({ script: 'true\nno-such-program' }))).message).toMatch(
      /^The script exited with code 127: line 2: no-such-program: (command )?not found$/,
    );
  });

  test.each([[3], [[0, 3]], ['any']])('succeeds with expectExitCode %j', async (expectExitCode) => {
    expect(await host.run({ script: 'exit 3', expectExitCode })).toMatchObject({ exitCode: 3 });
  });

  test.each([
    ['a signal', { script: 'kill -KILL $$' }, { exitCode: 137, stderr: '' }],
    ['its own kill 0', { script: "echo a; trap 'echo b; exit 0' TERM; kill 0" }, { exitCode: 0, stdout: 'a\nb\n' }],
    ['writes to /dev/stderr', { script: 'echo a >/dev/stderr; echo b >/dev/stderr' }, { stderr: 'a\nb\n' }],
    ['CRLF and a BOM', { script: '\uFEFF#!/bin/sh\r\nif true; then\r\necho a\r\nfi\r\n' }, { stdout: 'a\n' }],
    ['no text', { script: '' }, { exitCode: 0 }],
    ['a #! line', { script: '\n#!/usr/bin/env perl\nprint 6 * 7' }, { stdout: '42' }],
    ['an interpreter with flags', { script: 'false; echo a', commandPrefix: 'bash -eu' }, { exitCode: 1, stdout: '' }],
    ['an interpreter as a list', { script: 'console.log(1)', commandPrefix: [process.execPath] }, { stdout: '1\n' }],
    [
      'a missing interpreter',
      { script: '', commandPrefix: 'no-such' },
      { exitCode: 127, stderr: expect.stringContaining('no-such') },
    ],
    ['a folder', { script: 'pwd', cwd: '/usr' }, { stdout: '/usr\n' }],
    ['a folder under ~', { script: 'basename "$PWD"', cwd: '~' }, { stdout: 'home\n' }],
    [
      'a missing folder',
      { script: 'echo a', cwd: '/no/such' },
      { stdout: '', stderr: expect.stringContaining('/no/such') },
    ],
    ['a PATH of its own', { script: 'echo "$PATH"', env: { PATH: '/nowhere' } }, { stdout: '/nowhere\n' }],
  ])('copes with %s', async (_, input, expected) => {
    expect(await host.run({ ...input, expectExitCode: 'any' })).toMatchObject(expected);
  });

  test('gets its text and every value unchanged', async () => {
    const value = `'"$(echo x) \`id\` \\ \\\n$HOME ; ! * %s\r\nEND\nEé\u0081€😀\n\n`;
    const { stdout } = await host.run({ script: 'printf %s "$A|$B|$C"', env: { A: value, B: 5, C: '' } });
    expect(stdout).toBe(`${value}|5|`);
    const script = value.replace('\r', '');
    expect(await host.run({ script, commandPrefix: 'cat' })).toMatchObject({ stdout: script });
  });

  test('logs live and whole, with secrets on no command line and its folder private', async () => {
    const tempFolder = host.newFolder();
    const GATE = join(tempFolder, 'gate');
    const context = mockContext();
    const secret = context.executionId;
    const script = `: ${secret}; printf 'first\\n\\342\\202'; ${WAIT_FOR_GATE}; printf '\\254 5\\n'`;
    const running = host.run({ script, tempFolder, env: { GATE, TOKEN: secret } }, context);
    await logged(context, 'first');
    expect(commandLinesWith(context.state.folder)).not.toEqual([]);
    expect(commandLinesWith(secret)).toEqual([]);
    expect(statSync(context.state.folder).mode & 0o777).toBe(0o700);
    writeFileSync(GATE, '');
    expect(await running).toMatchObject({ stdout: 'first\n€ 5\n' });
    expect(messagesOf(context)).toEqual(['first', '€ 5']);
  });

  test('prints 3 MB with stdin closed', async () => {
    const { exitCode, stdout } = await host.run({ script: 'cat; seq 1 470000' });
    expect(exitCode).toBe(0);
    expect(stdout.length).toBeGreaterThan(3 * 1024 * 1024);
    expect(stdout === Array.from({ length: 470_000 }, (_, index) => `${index + 1}\n`).join('')).toBe(true);
  });

  test('puts very large output in files and keeps the last lines', async () => {
    const context = mockContext();
    const output = await host.run({ script: 'seq 1 800000; head -c 2000000 /dev/zero >&2' }, context);
    const whole = Array.from({ length: 800_000 }, (_, index) => `${index + 1}\n`).join('');
    expect(String(context.stored.get(output.stdoutFile.name).bytes) === whole).toBe(true);
    expect(output.stdout).toMatch(/^79\d{4}\n.*800000\n$/s);
    expect(output.stderrFile.size).toBe(2_000_000);
  });

  test('keeps its result when the output cannot be stored or read', async () => {
    const context = mockContext();
    context.files.write = () => Promise.reject(new Error('no room'));
    expect(await failureOf(host.run({ script: 'seq 1 800000' }, context))).toMatchObject({
      message: 'The script ran to its end, but its stdout could not be stored in a file: no room',
      retryable: false,
    });
    expect(await failureOf(host.run({ script: `printf 'a=1\\nb\\n' > "$STEPWELL_OUTPUT"` }))).toMatchObject({
      message: expect.stringContaining('line 2 of $STEPWELL_OUTPUT'),
      output: { exitCode: 0, outputs: { a: '1' } },
    });
  });

  test('ends without waiting for a background child, which lives on and may still print', async () => {
    const folder = host.newFolder();
    const env = { GATE: join(folder, 'gate'), DONE: join(folder, 'done') };
    const script = `(${WAIT_FOR_GATE}; echo late; : > "$DONE") & echo started`;
    expect(await host.run({ script, env })).toMatchObject({ stdout: 'started\n' });
    writeFileSync(env.GATE, '');
    await expect.poll(() => existsSync(env.DONE)).toBe(true);
  });

  test.each([
    ['a plain sleep', 'sleep 60 & echo pid $!'],
    ['an orphan', '(sleep 60 & echo pid $!)'],
    ['a child in a group of its own', `perl -e '$| = 1; setpgrp; print "pid $$\\n"; sleep 60' &`],
    ['a child that ignores SIGTERM', `sh -c 'trap "" TERM; echo pid $$; exec sleep 60' &`],
  ])('leaves no process after a cancel: %s', async (_, start) => {
    const tempFolder = host.newFolder();
    const context = mockContext();
    const running = failureOf(host.run({ script: `${start}\necho pid $$; sleep 60`, tempFolder }, context));
    await expect.poll(() => livingAmong(printedPids(context))).toHaveLength(2);
    context.abort(new Error('cancelled'));
    expect(await running).toBe(context.signal.reason);
    expect(livingAmong(printedPids(context))).toEqual([]);
    expect(commandLinesWith(tempFolder)).toEqual([]);
    expect(scratchFoldersIn(tempFolder)).toEqual([]);
    expect(context.logs.filter(({ level }) => level === 'warn')).toEqual([]);
  });

  test('names a scratch folder that cannot be made', async () => {
    await expect(host.run({ script: '', tempFolder: '/no/such' })).rejects.toThrow(/scratch folder.*No such file/);
  });

  test('the check signs in, whatever else the connector holds', async () => {
    const line = await host.task.check({ ...host.login, script: 'exit 1' }, mockContext());
    expect(line).toMatch(/^Signed in to 127\.0\.0\.1:\d+ as \S+\. The host key is SHA256:/);
  });
});
