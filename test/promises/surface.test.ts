import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { createProgram } from '../../packages/cli/src/program.ts';
import { openWorkspace } from '../../packages/cli/src/server/open-workspace.ts';
import { GENERAL_TOOLS } from '../../packages/server/src/mcp/general-tools.ts';
import { sourceOf } from '../../scripts/build/paths.ts';
import { Api } from '../support/api.ts';
import { temporaryFolder } from '../support/command.ts';
import { silentLogger } from '../support/silent-logger.ts';
import { ownServer } from '../support/stepwell.ts';
import { callFacts } from './facts/call-facts.ts';
import { commandFacts } from './facts/command-facts.ts';
import { sourcesOf, withCompiler } from './facts/compiler.ts';
import { ENTRIES, exportFacts } from './facts/export-facts.ts';
import { breaksOf, formatSurface, parseSurface, surfaceOf } from './facts/facts.ts';
import { frozenFacts } from './facts/frozen-facts.ts';
import { nameFacts } from './facts/name-facts.ts';
import { printFacts } from './facts/print-facts.ts';
import { actionReplyFacts, routeReplyFacts } from './facts/reply-facts.ts';
import { routeFacts } from './facts/route-facts.ts';
import { schemaFacts } from './facts/schema-facts.ts';

const SNAPSHOT = join(import.meta.dirname, 'surface.txt');

function* declaredFacts({ taskTypes }) {
  for (const task of taskTypes.values()) {
    for (const side of ['input', 'output'])
      yield* schemaFacts(
        `task ${task.type} ${side}`,
        z.toJSONSchema(task[side], { io: side, unrepresentable: 'any' }),
        side,
      );
  }
  for (const { definition } of GENERAL_TOOLS)
    yield* schemaFacts(`tool ${definition.name}`, definition.inputSchema, 'input');
}

function compiledFacts(commands, { resources, calls }) {
  return withCompiler([sourceOf('cli', 'index.ts'), ...Object.values(ENTRIES)], (program, checker) => {
    const sources = sourcesOf(
      program,
      (path, text) => /^(cli|server)\//.test(path) || /defineAction|defineCall|calls: /.test(text),
    );
    return [
      ...exportFacts(checker),
      ...routeReplyFacts(checker, sources),
      ...actionReplyFacts(checker, sources, resources.values()),
      ...callFacts(checker, sources, calls),
      ...printFacts(checker, sources, commands),
    ];
  });
}

/** A program tells errors apart by their status and name. */
async function* problemFacts(server) {
  const reader = await server.user([{ operation: 'read' }]);
  const mistakes = {
    'no token': () => new Api(server.url).request('GET', '/flow'),
    'no permission': () => reader.request('PUT', '/setting/x', {}),
    'no record': () => server.request('GET', '/flow/none'),
    'a taken name': () => server.request('POST', '/project', { name: 'default' }),
    'an old version': () => server.request('PUT', '/project/default', {}, { 'if-match': '"99"' }),
    'no JSON': () => server.request('PUT', '/setting/x', '{'),
    'an unknown field': () => server.request('PUT', '/setting/x', { other: 1 }),
    'a missing field': () => server.request('PUT', '/flow/x', {}),
    'a wrong value': () => server.request('PUT', '/flow/x', { script: 1 }),
    'a wrong method': () => server.request('DELETE', '/message/x'),
  };
  for (const [mistake, make] of Object.entries(mistakes)) {
    const { status, body } = await make();
    yield [`the error for ${mistake}`, `${status}:${body.name}`];
  }
  yield ['stepwell', `exits=${(await server.command(['get', 'flow', 'none'])).code}`];
}

async function* servedFacts(server) {
  const document = await (await fetch(`${server.url}/openapi.json`)).json();
  yield* routeFacts(document);
  const metrics = await (await fetch(`${server.url}/metrics`)).text();
  for (const [, name] of metrics.matchAll(/^# TYPE (stepwell_\w+)/gm)) yield ['metrics', name];

  for (const { name: type } of document.tags.filter(({ name }) => name !== 'execution')) {
    for (const { id, name, bundle } of (await server.get(`/${type}?limit=1000`)).items) {
      const { listed, inputSchema, configSchema } = await server.get(`/${type}/${id}`);
      if (bundle && listed !== false)
        yield* schemaFacts(`shipped ${type} ${name}`, inputSchema ?? configSchema ?? {}, 'input');
    }
  }
}

test('no public type, route, field, command or flag has gone, and no new input is required', async () => {
  const server = await ownServer({ isNew: true });
  for (const bundle of ['config-audit', 'puppet'])
    expect(await server.command(['bundle', 'install', bundle])).toMatchObject({ code: 0 });
  const commands = createProgram('any version');
  const workspace = await openWorkspace({ data: temporaryFolder() }, silentLogger);
  await workspace.store.close();
  const facts = [
    ...commandFacts(commands),
    ...declaredFacts(workspace),
    ...compiledFacts(commands, workspace),
    ...nameFacts(),
    ...frozenFacts(),
  ];
  for (const served of [servedFacts, problemFacts]) for await (const fact of served(server)) facts.push(fact);
  const present = surfaceOf(facts);

  const promised = parseSurface(existsSync(SNAPSHOT) ? readFileSync(SNAPSHOT, 'utf8') : '');
  expect(breaksOf(promised, present)).toEqual([]);
  // What is new is promised too: `npx vitest run test/promises/surface -u` adds it, but never gets past a break.
  await expect(formatSurface(present)).toMatchFileSnapshot(SNAPSHOT);
});

test.each([
  [
    'a field that goes',
    { a: z.string() },
    [
      'x > b has lost exists',
      'x > b has lost string',
      'x > b has lost "on"',
      'x > b has lost "off"',
      'x > b has lost default="on"',
    ],
  ],
  ['a value that goes', { a: z.string(), b: z.enum(['on']).default('on') }, ['x > b has lost "off"']],
  ['another default', { a: z.string(), b: z.enum(['on', 'off']).default('off') }, ['x > b has lost default="on"']],
  ['another type', { a: z.number(), b: z.enum(['on', 'off']).default('on') }, ['x > a has lost string']],
  [
    'a new field that is required',
    { a: z.string(), b: z.enum(['on', 'off']).default('on'), c: z.string() },
    ['x > c has become required'],
  ],
  [
    'no more than additions',
    {
      a: z.string().optional(),
      b: z.enum(['on', 'off', 'auto']).default('on'),
      c: z.object({ d: z.string() }).optional(),
    },
    [],
  ],
])('the comparison judges %s', (_, shape, breaks) => {
  const of = (fields) => surfaceOf(schemaFacts('x', z.toJSONSchema(z.object(fields), { io: 'input' }), 'input'));
  const promised = parseSurface(formatSurface(of({ a: z.string(), b: z.enum(['on', 'off']).default('on') })));

  expect(breaksOf(promised, of(shape)).sort()).toEqual(breaks.sort());
});
