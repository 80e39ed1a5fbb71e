import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.ts';
import { Stepwell } from '../support/stepwell.ts';

const DESKTOP = { width: 1400, height: 860 };

/**
 * One browser for the tests of a file. Gives `open(api, path, options)`, which loads a page for the length of the test.
 * The test fails if the browser logs an error that `options.expects` does not match.
 */
export function sharedBrowser() {
  let browser;
  // A new profile costs a process and an empty cache, so that of the server's administrator serves the next test too.
  let spare;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  return async (api, path, { expects, viewport = DESKTOP, colorScheme = 'light' } = {}) => {
    const isShared = api instanceof Stepwell;
    const page = (isShared && spare) || (await openPage(browser, api));
    if (isShared) spare = undefined;
    onTestFinished(async () => {
      const faults = page.faults.filter((fault) => !expects?.test(fault));
      if (isShared && !spare) spare = await emptied(page);
      else await page.context().close();
      expect(faults).toEqual([]);
    });
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await page.goto(path);
    await arrived(page);
    return page;
  };
}

async function emptied(page) {
  await page.goto('about:blank');
  page.faults.length = 0;
  return page;
}

/** Goes to another page as a link does, which costs a fraction of loading the console anew. */
export async function visit(page, path) {
  // The address changes before its page is drawn, so the page to leave may have no heading yet.
  await arrived(page);
  await page.evaluate((address) => {
    if (new URL(address, location.href).pathname === location.pathname) throw new Error(`${address} is this page`);
    document.querySelector('h1').dataset.left = '';
    history.pushState(history.state, '', address);
  }, path);
  await arrived(page);
}

const arrived = (page) =>
  page.waitForFunction(
    () => document.querySelector('h1:not([data-left])') && !document.querySelector('[aria-label="Loading"]'),
  );

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const region = (page, name) => page.getByRole('region', { name, exact: true });
export const tab = (page, name) => page.getByRole('tab', { name, exact: true });

/** An input by its label, which has an asterisk if it is required. */
export const field = (scope, label) =>
  scope.getByLabel(new RegExp(`^${label}( \\*)?$`)).and(scope.locator('input, textarea'));

export async function choose(page, label, option) {
  await field(page, label).click();
  await page.getByRole('option', { name: option, exact: true }).click();
}

/** Presses a button of the dialog that is open. */
export const confirm = (page, name) => button(page.getByRole('dialog'), name).click();

export const heading = (page) => page.getByRole('heading', { level: 1 });

/** For `await shown(locator).toContain(text)`, which waits for it. */
export const shown = (locator) => expect.poll(() => locator.allInnerTexts().then((texts) => texts.join('\n')));

/** The value under a label in a row of facts. */
export const fact = (page, label) => page.locator(`dt:text-is("${label}") + dd`).first();

/** The id in the page's address. */
export const idOf = (page) => new URL(page.url()).pathname.split('/').at(-1);
