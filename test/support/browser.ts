import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { findProgram } from './system-packages.ts';

export const CHROMIUM =
  process.env.STEPWELL_TEST_CHROMIUM ?? findProgram('chromium') ?? findProgram('chromium-browser');

export function launchBrowser() {
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--disable-gpu',
  ];
  return chromium.launch({ executablePath: CHROMIUM, args });
}

/**
 * A page in a browser profile of its own, signed in with `api`'s token if it has one. `page.faults` gathers the errors
 * in the browser's log, and each request to another server.
 */
export async function openPage(browser, api, options = {}) {
  const context = await browser.newContext({
    ...{ baseURL: api.url, viewport: { width: 1400, height: 860 }, locale: 'en-US', timezoneId: 'Europe/Vienna' },
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(45_000);
  if (api.token) await context.request.post('/api/v1/session', { data: { token: api.token }, failOnStatusCode: true });
  const page = Object.assign(await context.newPage(), { faults: [] });
  page.on('pageerror', (error) => page.faults.push(error.stack ?? error.message));
  page.on(
    'console',
    (entry) => entry.type() === 'error' && page.faults.push(`${entry.text()} ${entry.location().url}`),
  );
  page.on(
    'request',
    (request) =>
      /^http/.test(request.url()) && !request.url().startsWith(`${api.url}/`) && page.faults.push(request.url()),
  );
  return page;
}

/** Waits until nothing on the page is loading. */
export async function settled(page) {
  await page.getByRole('heading', { level: 1 }).waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-label="Loading"]'));
}

/** What axe finds that is serious or critical, a line for each element. */
export async function seriousFindings(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
    );
}
