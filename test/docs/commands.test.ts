import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProgram } from '../../packages/cli/src/program.ts';
import { makeEnv, servicesWith } from '../production/compose.fixture.ts';
import { ROOT, temporaryFolder } from '../support/command.ts';
import { ownServer } from '../support/stepwell.ts';
import { EXAMPLES } from './examples.ts';
import { openShell } from './shell.ts';

const SHELL_BLOCKS = EXAMPLES.filter(({ language }) => language === 'sh');
const TOKEN = /#.*|\n|&&|[&|<>]+|(?:'[^']*'|"[^"]*"|[^\s'"&|<>])+/g;

/** The words that each `stepwell` of a block is given. */
function callsIn(code) {
  const lines = [[]];
  for (const [token] of code.replaceAll('\\\n', '').matchAll(TOKEN)) {
    if (/^[#\n&|<>]/.test(token)) lines.push([]);
    else lines.at(-1).push(token.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
  }
  return lines
    .map((words) => (words[0] === 'npx' ? words.slice(1) : words))
    .flatMap(([program, ...words]) => (program === 'stepwell' ? [words] : []));
}

function inert(command) {
  command.exitOverride().configureOutput({ writeErr: () => {} });
  if (command.commands.length === 0) command.action(() => {});
  command.commands.forEach(inert);
  return command;
}

test('every stepwell command in the manual has real flags and the right number of arguments', async () => {
  const calls = SHELL_BLOCKS.flatMap(({ place, code }) => callsIn(code).map((words) => ({ place, words })));
  const refused = [];
  for (const { place, words } of calls) {
    await inert(createProgram('any version'))
      .parseAsync(words, { from: 'user' })
      .catch(({ message }) => refused.push(`${place}: stepwell ${words.join(' ')}: ${message}`));
  }

  expect(calls.length).toBeGreaterThan(80);
  expect(refused).toEqual([]);
});

test.each(['stepwell', 'worker'])('the Docker files give the service %s real flags and variables', async (service) => {
  const dockerfile = readFileSync(`${ROOT}/Dockerfile`, 'utf8');
  const imageCommand = JSON.parse(/^CMD (.+)/m.exec(dockerfile)[1]);
  const { command: words = imageCommand, environment } = servicesWith(makeEnv())[service];
  const program = await inert(createProgram('any version')).parseAsync(words, { from: 'user' });
  const { options } = program.commands.find((command) => command.name() === words[0]);
  const known = ['STEPWELL_KEYS', 'STEPWELL_ADMIN_TOKEN', ...options.map(({ envVar }) => envVar)];

  expect(known).toEqual(expect.arrayContaining([...dockerfile.match(/STEPWELL_\w+/g), ...Object.keys(environment)]));
});

/** What the blocks take for granted. */
async function furnish(server) {
  const [greet] = EXAMPLES.filter(({ page, language }) => page === 'docs/webhooks.md' && language === 'ts');
  const folder = temporaryFolder({
    'flows/greet.ts': greet.code,
    'token.txt': 'a-token\r\n',
  });
  expect(await server.command(['import', folder])).toMatchObject({ code: 0 });
  await server.flow('return 1', { name: 'backup' });
  await server.save('setting', 'report-time', { value: '08:15' });
  await server.save('user', 'release-bot');
  for (const name of ['web-1', 'orders-db'])
    await server.save('connector', name, { type: 'SSH', input: { host: name } });
  return folder;
}

test('the blocks that are marked `run` work on a server, in the order of the manual', {
  timeout: 240_000,
}, async () => {
  const server = await ownServer({ args: ['--flows', `${ROOT}/flows`] });
  const type = openShell(await furnish(server), { STEPWELL_URL: server.url, STEPWELL_TOKEN: server.token, ROOT });
  await type(`stepwell() { node "$ROOT/dist/stepwell.js" "$@"; }; npx() { "$@"; }; curl() { command curl -sS --fail-with-body "$@"; }
    cp "$ROOT/flows/hello.ts" flows`);

  let printed = '';
  for (const { code } of SHELL_BLOCKS.filter(({ marks }) => marks.run))
    printed += await type(code.replaceAll('http://127.0.0.1:7480', server.url));

  for (const promised of ['Hello, Ada!', '{"greeting":"Hello, Ada"}', 'green']) expect(printed).toContain(promised);
});
