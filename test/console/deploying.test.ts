import { beforeAll, describe, expect, test } from 'vitest';
import { CHROMIUM, seriousFindings } from '../support/browser.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';
import { button, choose, confirm, field, idOf, link, region, sharedBrowser, shown, tab, visit } from './pages.ts';

const manifestOf = (color) => `workloads:
  web:
    resources:
      db: {type: database}
      env: {type: environment}
    outputs:
      COLOR: ${color}
      HOST: \${resources.db.outputs.host}
`;

const PIPELINE = `name: Promote what development has
on:
  pipeline_call: {inputs: {reason: {required: true}}}
jobs:
  ask:
    steps:
    - {name: Ask a person, uses: actions/stepwell/approve, with: {message: '\${{ inputs.reason }}'}}
  ship:
    needs: ask
    steps:
    - {id: copy, uses: actions/stepwell/clone, with: {from_env_id: dev, to_env_id: live}}
    - {name: Ship it, uses: actions/stepwell/deploy, with: {env_id: live, set_id: '\${{ steps.copy.outputs.set_id }}'}}
`;

describe.skipIf(lacks(CHROMIUM, 'chromium'))('deploying in the console', () => {
  const server = sharedServer();
  const target = sharedTarget();
  const open = sharedBrowser();
  beforeAll(async () => {
    await server.save('project', 'shop');
    await server.save('environment_type', 'any');
    for (const name of ['dev', 'live']) await server.save('environment', `shop/${name}`, { type: 'any' });
    const body = `await ${target.task('/db?hold')}; return { host: 'db.internal', password: input.secrets.password };`;
    await server.save('resource_type', 'database');
    await server.save('module', 'database', {
      resourceType: 'database',
      flow: await server.flow(body),
      secrets: ['password'],
    });
    await server.save('rule', 'database', { module: 'database' });
  });
  const node = (page, graph, name) => region(page, graph).getByRole('button', { name: RegExp(`^${name} `) });

  test('a deployment is planned, shows live in the graph, and is compared, rolled back and destroyed', async () => {
    await server.save('user', 'dev', { roles: ['deployer'] });
    const developer = { url: server.url, token: (await server.post('/user/dev/token')).token };
    const page = await open(developer, '/environments/shop%2Fdev');
    await button(page, 'Deploy').click();
    await field(page, 'YAML').fill(manifestOf('red'));
    await confirm(page, 'Plan');
    await shown(page.getByRole('dialog')).toContain('3 to create');
    await confirm(page, 'Back');
    expect(await field(page, 'YAML').inputValue()).toBe(manifestOf('red'));
    await confirm(page, 'Plan');
    await confirm(page, 'Deploy');
    await shown(node(page, 'Resource graph', 'web.db')).toContain('Creating');

    await link(page, 'shop/dev').click();
    await shown(node(page, 'Resource graph', 'web.env')).toContain('Created');
    await shown(node(page, 'Resource graph', 'web')).toContain('To create');
    await target.reached('/db');
    target.release('/db');
    await shown(node(page, 'Resource graph', 'web')).toContain('Ready');
    await node(page, 'Resource graph', 'web.db').click();
    await shown(page.getByLabel('Outputs', { exact: true })).toMatch(/db\.internal.*\*{8}/s);
    expect(await seriousFindings(page)).toEqual([]);

    await tab(page, 'Deployments').click();
    await server.post('/environment/shop%2Fdev/deploy', {
      files: { 'm.yaml': manifestOf('<b>blue</b>') },
      comment: 'Repaint',
    });
    await shown(page.getByRole('row', { name: /#2/ })).toMatch(/Repaint.*Succeeded.*1 to update/s);
    await tab(page, 'Compare').click();
    await shown(region(page, 'Differences')).toMatch(/web › outputs › COLOR.*- red.*\+ <b>blue<\/b>/s);

    await button(page, 'Deploy').click();
    await choose(page, 'Source', '#1');
    await confirm(page, 'Plan');
    await confirm(page, 'Deploy');
    await tab(page, 'Differences').click();
    await shown(region(page, 'Differences')).toMatch(/- <b>blue<\/b>.*\+ red/s);

    await visit(page, '/environments/shop%2Fdev');
    await button(page, 'Destroy').click();
    await shown(page.getByRole('dialog')).toMatch(/destroys 3 resources.*database\.default#workloads\.web\.db/s);
    await confirm(page, 'Destroy');
    await target.reached('/db', 2);
    await shown(node(page, 'Resource graph', 'web.db')).toContain('Destroying');
    target.release('/db');
    await shown(node(page, 'Resource graph', 'web.db')).toContain('Destroyed');
  });

  test('a pipeline is written, refused at its line, run, approved and followed job by job', async () => {
    const page = await open(server, '/new/pipelines', { expects: /status of 4\d\d/ });
    await field(page, 'Name').fill('promote');
    await choose(page, 'Project', 'shop');
    await field(page, 'Definition').fill(PIPELINE.replace('needs: ask', 'needs: aks'));
    await button(page, 'Create').click();
    await shown(page.getByRole('alert')).toContain('definition:9');
    await field(page, 'Definition').fill(PIPELINE.replace('from_env_id: dev', 'from_env_id: absent'));
    await button(page, 'Create').click();

    await button(page, 'Run').click();
    await field(page, 'Reason').fill('It is ready');
    await confirm(page, 'Run');
    await shown(node(page, 'Jobs', 'ask')).toContain('Waiting');
    await shown(region(page, 'Steps of ask')).toContain('Ask a person');
    expect(await seriousFindings(page)).toEqual([]);
    await server.post(`/message/${(await server.get('/message')).items[0].id}/respond`, {});
    await shown(node(page, 'Jobs', 'ship')).toContain('Failed');
    await shown(region(page, 'Steps of ship')).toMatch(
      /Failed.*no environment named "shop\/absent".*Blocked.*Ship it/s,
    );

    await server.save('environment', 'shop/absent', { type: 'any' });
    await server.ended((await server.post('/environment/shop%2Fabsent/deploy', { manifest: {} })).id);
    await visit(page, `/executions/${(await server.post(`/execution/${idOf(page)}/retry`)).id}`);
    await shown(node(page, 'Jobs', 'ship')).toContain('Succeeded');

    await visit(page, '/pipelines/promote');
    await shown(page.getByRole('table')).toContain('The job ship failed');
  });
});
