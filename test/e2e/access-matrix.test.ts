import { beforeAll, describe, expect, test } from 'vitest';
import { Api } from '../support/api.ts';
import { sharedServer } from '../support/stepwell.ts';

/*
 * Tries every route and every `system` call of every type as callers with too few rights.
 * The types, their examples and their actions come from the server's own declarations, so a new one is covered at once.
 */

const server = sharedServer();
const PROJECT = 'default';
const MAY_RUN = [
  { project: 'runner', type: 'flow' },
  { project: 'runner', type: 'execution' },
];

/** Their callers show a key or a signature in place of a role. The tests of webhooks and of Git sync try those. */
const SIGNED_ACTIONS = ['webhook/call', 'git_config/push'];

let document;
/** For each type: the id of a record in the guarded project, fields that would make another, and its actions. */
const subjects = {};
const callers = {};

beforeAll(async () => {
  document = await (await fetch(`${server.url}/openapi.json`)).json();
  for (const name of ['other', 'runner']) await server.save('project', name);
  const execution = await server.start("await self.message({ subject: 'Guarded' })", {}, { project: PROJECT });
  await server.reaches(execution, 'WAITING');
  const [project, [message]] = [await server.get(`/project/${PROJECT}`), (await server.get('/message')).items];
  const asking = { types: ['setting'], rule: "record.name != 'asked'", message: 'Ask first', approval: {} };
  await server.save('policy', 'asking', asking);
  const [approval] = (await server.request('PUT', '/setting/asked', { value: 1 })).body.approvals;
  const made = { approval, execution, project: project.id, message: message.id };

  for (const { name: type } of document.tags) {
    const [example] = document.components.schemas[`${type}_input`]?.examples ?? [];
    const fields = { ...example, project: PROJECT };
    const id = made[type] ?? (await makeExample(type, fields)).id;
    const actions = Object.entries(document.paths).flatMap(([path, methods]) => {
      const [, action] = new RegExp(`^/${type}/{name}/([\\w-]+)$`).exec(path) ?? [];
      return action && !SIGNED_ACTIONS.includes(`${type}/${action}`)
        ? Object.keys(methods).map((method) => ({ action, method: method.toUpperCase() }))
        : [];
    });
    subjects[type] = { id, fields, actions, isWritable: example !== undefined };
  }
  callers.stranger = await server.user(MAY_RUN);
  callers.reader = await server.user([...MAY_RUN, { project: PROJECT, operation: 'read' }]);
  callers.outsider = await server.user([...MAY_RUN, { project: 'other' }]);
});

async function makeExample(type, fields) {
  const environment = `${PROJECT}/example`;
  if (!['set', 'deployment', 'active_resource'].includes(type))
    return server.save(type, type === 'environment' ? environment : 'example', fields);
  const manifest = { workloads: { example: {} } };
  await server.ended((await server.post(`/environment/${encodeURIComponent(environment)}/deploy`, { manifest })).id);
  return (await server.get(`/${type}`)).items[0];
}

const snapshot = () => Promise.all(Object.keys(subjects).map((type) => server.get(`/${type}?project=${PROJECT}`)));

/** What a reader may do: all that is served on GET, except looking at another's tokens. */
const isReading = (method, action) => method === 'GET' && action !== 'tokens';

/** An input that gets past validation to the check of rights, for the actions whose own check comes after it. */
const inputFor = (action) => (action.endsWith('-token') ? { id: 'any' } : {});

test('every type of the server is covered', () => {
  expect(Object.keys(subjects)).toEqual(
    expect.arrayContaining(['secret', 'user', 'webhook', 'schedule', 'execution', 'message']),
  );
});

test('no route but signing in and those with a token in their URL answers without a token', async () => {
  const open = [];
  for (const [path, methods] of Object.entries(document.paths)) {
    for (const [method, { security }] of Object.entries(methods)) {
      const { status } = await new Api(server.url).request(method.toUpperCase(), path.replace(/{\w+}/g, 'example'));
      if (status !== 401 && !security) open.push(`${method} ${path} ${status}`);
    }
  }
  expect(open).toEqual([]);
});

describe.each(['stranger', 'reader', 'outsider'])('a %s', (who) => {
  test('gets from every route only what their role allows', async () => {
    const before = await snapshot();
    const wrong = [];
    for (const [type, { id, fields, actions, isWritable }] of Object.entries(subjects)) {
      const writes = [
        ['POST', `/${type}`, { ...fields, name: 'intruder' }],
        ['PUT', `/${type}/${id}`, fields],
        ['PATCH', `/${type}/${id}`, { description: 'changed' }],
        ['PATCH', `/${type}/${id}`, { project: 'other' }],
        ['DELETE', `/${type}/${id}`],
        ['POST', '/apply', { resources: [{ kind: type, name: 'example', project: PROJECT, spec: {} }] }],
      ];
      const requests = [
        ['GET', `/${type}/${id}`],
        ...(isWritable ? writes : []),
        ...actions.map(({ method, action }) => [
          method,
          `/${type}/${id}/${action}`,
          method === 'GET' ? undefined : inputFor(action),
          action,
        ]),
      ];
      for (const [method, path, body, action] of requests) {
        const { status } = await callers[who].request(method, path, body);
        // Nothing is in the trash, and a reader's request may lack a parameter.
        const expected =
          action === 'restore' ? [404] : who === 'reader' && isReading(method, action) ? [200, 422] : [403];
        if (!expected.includes(status)) wrong.push(`${method} ${path} ${status}`);
      }
      const listed = (await callers[who].get(`/${type}?limit=1000`)).items.some((item) => item.id === id);
      if (listed !== (who === 'reader')) wrong.push(`the list of ${type}`);
    }

    expect(wrong).toEqual([]);
    expect(await snapshot()).toEqual(before);
  });

  test("'s flow gets from every system call only what their role allows", async () => {
    const before = await snapshot();
    const outcomes = await callers[who].output(
      `const outcomes = {};
      const note = async (label, call) => { outcomes[label] = await call().then(() => 'done', (error) => error.name) };
      for (const [type, { id, fields, actions, isWritable }] of Object.entries(input.subjects)) {
        const handle = system[type.replace(/_(.)/g, (_, letter) => letter.toUpperCase())];
        await note(type + ' GET load', () => handle(id).load());
        await note(type + ' GET exists', () => handle(id).exists());
        await note(type + ' GET list', async () => (await system.list(type)).items.some((item) => item.id === id) || Promise.reject({ name: 'PermissionDeniedError' }));
        if (isWritable) {
          await note(type + ' - create', () => handle('intruder').save(fields));
          await note(type + ' - save', () => handle(id).save({ description: 'changed' }));
          await note(type + ' - update', () => handle(id).update({ description: 'changed' }));
          await note(type + ' - delete', () => handle(id).delete());
        }
        for (const { action, method } of actions.filter(({ action }) => !['restore', 'content'].includes(action))) {
          await note([type, method, action].join(' '), () => handle(id).action(action, action.endsWith('-token') ? { id: 'any' } : {}));
        }
      }
      await note('file GET readText', () => system.file('example').readText());
      await note('file GET readBytes', () => system.file('example').readBytes());
      await note('file - writeText', () => system.file('example').writeText('changed'));
      await note('setting - acquire', () => system.setting('example').acquire());
      await note('flow - run', () => self.flow('example'));
      await note('secret - use', () => self.task('REST', { url: 'http://127.0.0.1:1/' + sw.secret('example') }));
      await note('connector - use', () => self.connect('example'));
      return outcomes;`,
      { subjects },
      { project: 'runner' },
    );

    const wrong = Object.entries(outcomes).filter(([label, outcome]) => {
      const isAllowed = who === 'reader' && isReading(...label.split(' ').slice(1));
      return isAllowed === (outcome === 'PermissionDeniedError');
    });
    expect(Object.keys(outcomes).length).toBeGreaterThan(100);
    expect(wrong).toEqual([]);
    expect(await snapshot()).toEqual(before);
  });
});
