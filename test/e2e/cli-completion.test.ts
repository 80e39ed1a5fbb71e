import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/command.ts';
import { freePort } from '../support/free-port.ts';
import { sharedServer } from '../support/stepwell.ts';
import { findProgram, lacks } from '../support/system-packages.ts';
import { onTerminal, SCRIPT, shellEnvironment } from '../support/terminal.ts';

const server = sharedServer();
const connection = () => ({ STEPWELL_URL: server.url, STEPWELL_TOKEN: server.token });

beforeAll(async () => {
  for (const name of ['odd $(name) "here"', 'web:2222', 'two words']) await server.save('setting', name);
});

/** What is typed before Tab, and the last word that the command then gets. */
const CASES = [
  ['maint', 'maintenance'],
  ['admin rot', 'rotate-key'],
  ['apply --dry', '--dry-run'],
  ['list flows -o y', 'yaml'],
  ['list kno', 'known_host'],
  ['action user admin revo', 'revoke-token'],
  ['update user admin --set disp', 'displayName='],
  ['get settings od', 'odd $(name) "here"'],
  ['get setting web:', 'web:2222'],
  ['get setting two\\ w', 'two words'],
  ["get setting 'two w", 'two words'],
  ['apply -f rec', 'records.yaml'],
];

describe.each([
  ['bash', 'bash --norc --noprofile', ''],
  ['zsh', 'zsh -f', 'autoload compinit; compinit -u -D; '],
])('%s', (shell, command, setUp) => {
  test.skipIf(lacks(SCRIPT, 'bsdutils') || lacks(findProgram(shell), shell))('completes on Tab', async () => {
    const terminal = onTerminal(command, { env: connection(), cwd: temporaryFolder({ 'records.yaml': '' }) });
    // From here on, a command only prints its last word.
    const recorder = `stepwell() { if [ $1 = __complete ]; then command stepwell "$@"; else printf '%s=<%s>\\n' $((n++)) "\${@: -1}"; fi; }`;
    terminal.type(`${setUp}eval "$(stepwell completion ${shell})"; n=0; ${recorder}; echo ready$n\n`);
    await terminal.shows('ready0');
    for (const [index, [typed, word]] of CASES.entries()) {
      terminal.type(`stepwell ${typed}\t\n`);
      await terminal.shows(`${index}=<`);
      await expect.poll(terminal.screen, { timeout: 2000 }).toContain(`${index}=<${word}>`);
    }
    terminal.type('exit\n');
    await terminal.ended;
  });
});

test.skipIf(lacks(findProgram('fish'), 'fish'))('fish completes', async () => {
  const script = 'stepwell completion fish | source; for line in $argv; complete -C "stepwell $line"; end';
  const options = { env: shellEnvironment(connection()), cwd: temporaryFolder({ 'records.yaml': '' }) };
  const { stdout } = await promisify(execFile)(
    'fish',
    ['--no-config', '-c', script, ...CASES.map(([typed]) => typed)],
    options,
  );
  expect(stdout.trimEnd().split('\n')).toEqual(CASES.map(([, word]) => word));
});

test('with no server, commands are still completed, and no error is printed', async () => {
  const env = { STEPWELL_URL: `127.0.0.1:${await freePort()}` };
  expect(await server.command(['__complete', 'stepwell logo'], { env })).toMatchObject({ stdout: 'logout\n' });
  expect(await server.command(['__complete', 'stepwell get '], { env })).toMatchObject({
    code: 0,
    stdout: '',
    stderr: '',
  });
});
