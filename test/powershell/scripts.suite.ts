import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/command.ts';
import { servePwsh } from './pwsh.fixture.ts';

const NASTY = `'’"\`; $(throw 'run') %PATH% <&> ü日本😀`;
const TABLE = '[pscustomobject]@{ Name = "ü" }';
const TABLE_TEXT = '\nName\n----\nü\n\n';

const run = async (script, more = {}) => (await servePwsh()).run({ script, expectExitCode: 'any', ...more });

test('parameters arrive as they were given', async () => {
  const value = {
    [NASTY]: `${NASTY}\r\n`,
    lists: [[], [null], [[]], [[1, 2]], [{}]],
    numbers: [-1.5, 1e21, 1e-7, Number.MAX_SAFE_INTEGER],
  };
  const { stdout } = await run(
    'param($Value, [switch]$On, [switch]$Off, $Unset = 7) ConvertTo-Json @($Value, [bool]$On, [bool]$Off, $Unset) -Depth 9',
    { parameters: { Value: value, On: true, Off: false } },
  );
  expect(JSON.parse(stdout)).toEqual([value, true, false, 7]);
});

test('env and cwd hold for the script, for .NET and for a native program', async () => {
  const cwd = temporaryFolder();
  const script = `$env:TEXT; $env:COUNT; printenv TEXT; "$PWD"; [IO.Path]::GetFullPath('.'); /bin/pwd`;
  const { stdout } = await run(script, { env: { TEXT: NASTY, COUNT: 3 }, cwd });
  expect(stdout.split('\n')).toEqual([NASTY, '3', NASTY, cwd, cwd, cwd, '']);
});

test('a long script runs as it would from a file that Windows saved', async () => {
  const lines = [
    '\uFEFFusing namespace System.Text',
    'Set-StrictMode -Version Latest',
    '$count = 0',
    'function Add-One { $script:count++ }',
    `$long = @'\r\n${'ü'.repeat(300_000)}\r\n'@`,
    'Add-One; Add-One; $count; $null; [Encoding]::UTF8.GetByteCount($long); $long',
  ];
  expect(await run(lines.join('\r\n'))).toEqual({
    exitCode: 0,
    stdout: `2\n600000\n${'ü'.repeat(300_000)}\n`,
    stderr: '',
  });
});

test('every stream is plain text, with no colours and no XML', async () => {
  const { exitCode, stdout, stderr } = await run(`Write-Host host -ForegroundColor Red; Write-Warning careful
    Write-Progress busy; Write-Error böse -ErrorAction Continue; sh -c 'echo nätive >&2'; ${TABLE}`);
  expect([exitCode, stdout]).toEqual([0, `host\nWARNING: careful\n${TABLE_TEXT}`]);
  expect(stderr).toMatch(/böse.*nätive/s);
  for (const noise of ['\u001b', 'CLIXML']) expect(stderr).not.toContain(noise);
});

test.each([
  ['an exit', `${TABLE}; exit 3`, { exitCode: 3, stdout: TABLE_TEXT, stderr: '' }],
  ['a throw', `${TABLE}\n\nthrow 'böse'`, { exitCode: 1, stdout: TABLE_TEXT, stderr: 'böse (line 3)\n' }],
  [
    "a cmdlet's error",
    "\nGet-Item /none; 'on'",
    { exitCode: 1, stdout: '', stderr: expect.stringMatching(/none.*\(line 2\)/) },
  ],
  ['an error that it catches', "try { throw 'no' } catch { 'on' }", { exitCode: 0, stdout: 'on\n', stderr: '' }],
  ['a native program', "sh -c 'exit 4'; 'on'", { exitCode: 4, stdout: 'on\n' }],
  [
    'bad syntax',
    "'never'\n1 +",
    { exitCode: 1, stdout: '', stderr: expect.stringMatching(/^[^\n]+'\+' operator\. \(line 2\)\n$/) },
  ],
  [
    'a missing parameter',
    'param([Parameter(Mandatory)]$Name)',
    { exitCode: 1, stderr: expect.stringMatching(/parameters: Name\.\n$/) },
  ],
  ['a prompt', 'Read-Host', { exitCode: 1, stderr: expect.stringContaining('NonInteractive') }],
])('the exit code and the output after %s', async (_, script, expected) => {
  expect(await run(script)).toMatchObject(expected);
});

test('an error names the file that it comes from, and no line if the script did not start', async () => {
  const cwd = temporaryFolder();
  const file = join(cwd, 'other.ps1');
  writeFileSync(file, "\nthrow 'inner'");

  await expect(run('./other.ps1', { cwd, expectExitCode: 0 })).rejects.toThrow(`code 1: inner (line 2 of ${file})`);
  expect((await run('1', { cwd: '/none' })).stderr).toBe("Cannot find path '/none' because it does not exist.\n");
});
