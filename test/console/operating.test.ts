import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CHROMIUM, seriousFindings } from '../support/browser.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { largeExecution } from './large-execution.ts';
import { button, choose, confirm, fact, field, idOf, link, region, sharedBrowser, shown, tab, visit } from './pages.ts';
import { addSampleData, startPlatform } from './sample-data.ts';

describe.skipIf(lacks(CHROMIUM, 'chromium'))('an operator in the console', () => {
  const server = sharedServer();
  const open = sharedBrowser();
  let platform;
  let sample;
  beforeAll(async () => {
    platform = await startPlatform();
    sample = await addSampleData(server, platform);
  });
  afterAll(() => platform.stop());
  const selected = (page) => page.getByRole('treeitem', { selected: true });
  const markedLine = (page) => page.locator('.code-line[aria-current]');

  test.for([
    ['light', 1400],
    ['dark', 390],
  ])(
    'finds no serious fault of accessibility, and no page wider than the screen: %s at %i pixels',
    { timeout: 240_000 },
    async ([colorScheme, width]) => {
      const [message] = (await server.get('/message')).items;
      const failed = `/executions/${sample.failed.id}`;
      const paths = [
        failed,
        '/executions',
        `${failed}?tab=log`,
        '/',
        `/inbox/${message.id}`,
        '/flows',
        '/flows/release?tab=versions',
      ];
      const more = [
        '/new/schedules',
        '/webhooks/on-alert',
        '/connectors/platform',
        '/roles/on-call',
        '/users/admin?tab=tokens',
        '/api-docs?route=start_execution',
      ];
      const page = await open(server, failed, { colorScheme, viewport: { width, height: 800 } });
      for (const path of colorScheme === 'light' ? [...paths, ...more] : paths) {
        if (path !== failed) await visit(page, path);
        expect(await seriousFindings(page), path).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(width);
      }
    },
  );

  test('a viewer sees it all, and is offered no change', async () => {
    const viewer = await server.user([{ operation: 'read' }]);
    const page = await open(viewer, '/system');
    const offers = () =>
      page
        .getByRole('main')
        .locator('button, a')
        .filter({ hasText: /^(New |Run$|Run again|Retry|Cancel|Pause|Save|Send|Reject|Check connection|Begin)/ });
    const paths = [
      '/flows',
      `/executions/${sample.failed.id}`,
      `/executions/${sample.waiting.id}`,
      '/connectors/platform',
      '/system',
    ];
    for (const path of [...paths, '/flows/release?tab=source']) {
      await visit(page, path);
      expect(await offers().allInnerTexts(), path).toEqual([]);
      expect(await button(page, 'More actions').count(), path).toBe(0);
    }
    await shown(page.getByRole('figure', { name: 'Script' })).toContain('Build the image');
    await visit(page, '/settings/limits');
    expect(await field(page, 'Value').isDisabled()).toBe(true);
    expect((await server.get(`/audit?action=refused&actorName=${viewer.name}`)).items).toEqual([]);
  });

  test('a user of one project sees only its runs, and only the pages that they may read', async () => {
    const page = await open(await server.user([{ project: 'payments', type: 'execution', operation: 'read' }]), '/');
    await shown(region(page, 'Failing')).toContain('Nothing has failed');
    expect(await link(page, 'Users').count()).toBe(0);
    await link(page, 'Executions').click();
    await shown(page.locator('tbody .name-link')).toBe('backup');
    await link(page, 'backup').click();
    await shown(region(page, 'Selected step')).toContain('48213');
  });

  test('goes from the overview to the line that failed, and retries it, in three clicks', async () => {
    const page = await open(server, '/');
    await region(page, 'Failing')
      .getByRole('link', { name: /release/ })
      .click();
    await shown(selected(page)).toMatch(/Check health.*try 3/s);
    await shown(page.getByRole('alert')).toContain('503 Service Unavailable');
    await shown(markedLine(page)).toContain("await self.connect('platform', at('health')");

    platform.heal();
    await button(page, 'Retry from the failed step').click();
    await shown(page.getByRole('dialog')).toContain('reuses 7 steps and repeats 1');
    await confirm(page, 'Retry');
    await shown(fact(page, 'Status')).toBe('Succeeded');
    await shown(page.getByRole('treeitem', { name: /Build the image/ })).toContain('reused');
    expect(await server.get(`/execution/${idOf(page)}`)).toMatchObject({ retryOf: sample.failed.id });
  });

  test('follows a traceback into the calling flow, reads the attempts, and walks the tree by keyboard', async () => {
    const page = await open(server, `/executions/${sample.failed.id}`);
    await page.getByRole('button', { name: /^at release\.ts:19/ }).click();
    await shown(markedLine(page)).toContain("await self.flow('ops/roll-out'");
    await tab(page, 'Attempts').click();
    await shown(page.getByRole('tabpanel')).toMatch(/Try 1 of 3: Failed.*Try 2 of 3: Failed.*Attempt 3: Failed/s);

    await page.getByRole('tree').press('ArrowLeft');
    await shown(selected(page)).toContain('Roll out to ap-south');
    await page.getByRole('tree').press('ArrowLeft');
    await expect.poll(() => page.getByRole('treeitem').count()).toBe(13);
    await page.reload();
    await shown(selected(page)).toContain('Roll out to ap-south');
  });

  test('runs again with edited input', async () => {
    const page = await open(server, `/executions/${sample.failed.id}`);
    await button(page, 'Run again').click();
    await field(page, 'Tag').fill('v3');
    await button(page, 'Remove Regions 1').click();
    await button(page, 'Remove Regions 2').click();
    await confirm(page, 'Run');
    await shown(fact(page, 'Status')).toBe('Succeeded');
    const { input } = await server.get(`/execution/${idOf(page)}`);
    expect(input).toEqual({ service: 'checkout', tag: 'v3', regions: ['us-east'], announce: true });
  });

  test('answers a form in place, and is told beside the field what is wrong with it', async () => {
    const page = await open(server, `/executions/${sample.waiting.id}`, { expects: /422/ });
    await field(page, 'Ticket').fill('OPS-412');
    await field(page, 'Hours').fill('1,5');
    await button(page, 'Send answer').click();
    await shown(region(page, 'Grant production access?')).toContain('This is not a whole number');
    await field(page, 'Hours').fill('9');
    expect(await field(page, 'Hours').getAttribute('aria-invalid')).not.toBe('true');
    await button(page, 'Send answer').click();
    await expect.poll(() => field(page, 'Hours').getAttribute('aria-invalid')).toBe('true');
    await field(page, 'Hours').fill(' 4 ');
    await button(page, 'Send answer').click();
    await shown(fact(page, 'Status')).toBe('Succeeded');
    expect((await server.ended(sample.waiting.id)).output).toEqual({ hours: 4, ticket: 'OPS-412', by: 'admin' });
  });

  test('approves and rejects in the inbox on a phone, as messages arrive', async () => {
    const page = await open(server, '/inbox', { viewport: { width: 390, height: 800 } });
    const ask = (subject) => server.start('await self.message(input)', { subject });
    const approved = await ask('Restart it?');
    await page.getByRole('link', { name: /Restart it\?/ }).click();
    await button(page, 'Approve').click();
    expect((await server.ended(approved)).status).toBe('ENDED_SUCCESS');

    const rejected = await ask('Drop it?');
    await link(page.getByRole('main'), 'Inbox').click();
    await page.getByRole('link', { name: /Drop it\?/ }).click();
    await button(page, 'Reject').click();
    await field(page, 'Comment').fill('Not tonight');
    await confirm(page, 'Reject');
    expect((await server.ended(rejected)).error.message).toContain('Not tonight');
    await shown(region(page, 'Drop it?')).toMatch(/admin rejected it.*Not tonight/s);
  });

  test('filters the live list in the address, and cancels and retries several at once', async () => {
    const flow = await server.flow("await self.sleep('1h')", { name: 'sleeper' });
    const page = await open(server, '/executions');
    await choose(page, 'Flow', flow);
    await choose(page, 'Time', 'Last hour');
    await shown(page.getByRole('main')).toContain('No execution matches');
    expect(new URL(page.url()).search).toBe('?flow=sleeper&time=1h');

    for (const _ of [1, 2]) await server.post('/execution', { flow });
    const statuses = page.locator('tbody td:nth-child(2)');
    await shown(statuses).toBe('Waiting\nWaiting');
    await page.getByLabel('Select all').check();
    await button(page, 'Cancel 2').click();
    await confirm(page, 'Cancel them');
    await shown(statuses).toBe('Cancelled\nCancelled');
    await page.getByLabel('Select all').check();
    await button(page, 'Retry 2').click();
    await confirm(page, 'Retry them');
    await shown(statuses).toBe('Waiting\nWaiting\nCancelled\nCancelled');
  });

  test('sees a task back off, and pauses, resumes and cancels its flow', async () => {
    const id = await server.start("await self.task('REST', input, { retry: { tries: 2, delay: '1h' } })", {
      url: `${platform.url}/down`,
    });
    const page = await open(server, `/executions/${id}`);
    await page.locator('.time-bar[data-phase="backoff"]').waitFor();
    await button(page, 'Pause').click();
    await shown(fact(page, 'Status')).toBe('Paused');
    await button(page, 'Resume').click();
    await button(page, 'Pause').waitFor();
    await button(page, 'Cancel').click();
    await confirm(page, 'Cancel the execution');
    await shown(fact(page, 'Status')).toBe('Cancelled');
  });

  test('names, logs, outputs and Markdown stay text', async () => {
    const markup = '<img src=x onerror=alert(1)><b>bold</b>';
    const body = `${markup} [a link](javascript:alert(1)) ![a picture](${platform.url}/pixel.png)`;
    const flow = await server.flow(
      'self.log(input.markup); await self.message({ subject: input.markup, body: input.body })',
      { name: `100% ${markup}?#$a` },
    );
    await server.post('/execution', { flow, input: { markup, body } });
    const page = await open(server, '/flows');
    await link(page, flow).click();
    await page.reload();
    await link(page.getByRole('table'), flow).click();

    await shown(region(page, markup)).toContain(`${markup} a link a picture`);
    await shown(page.locator('.log-line')).toContain(markup);
    expect(await page.getByRole('main').locator('img, b, [href^="javascript"]').count()).toBe(0);
  });

  test('5,000 steps and 100,000 log lines are all within reach, with few of them in the page', async () => {
    const id = await largeExecution(server, { steps: 5000, lines: 100_000 });
    const page = await open(server, `/executions/${id}?tab=log`);
    await shown(region(page, 'Steps')).toContain('5,000 steps');
    await shown(page.getByRole('log')).toContain('line 100000');
    expect(await page.locator('.log-line, .tree-row').count()).toBeLessThan(200);

    await page.getByLabel('Search the log').fill('line 5432');
    await shown(region(page, 'Selected step')).toContain('11 of 100,000 lines');
    await page.getByRole('tree').press('End');
    await shown(selected(page)).toContain('copy 4999');
  });
});
