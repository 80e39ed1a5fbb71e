import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, openPage, settled } from '../support/browser.ts';

/**
 * One browser for the tests of a file. Gives `open(api, path, options)`, whose page is closed after the test. The test
 * fails if the browser logs an error that `options.expects` does not match.
 */
export function sharedBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  return async (api, path, { expects, ...options } = {}) => {
    const page = await openPage(browser, api, options);
    onTestFinished(async () => {
      const faults = page.faults.filter((fault) => !expects?.test(fault));
      await page.context().close();
      expect(faults).toEqual([]);
    });
    await visit(page, path);
    return page;
  };
}

export async function visit(page, path) {
  await page.goto(path);
  await settled(page);
}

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

/** For `await shown(locator).toContain(text)`, which waits for it. */
export const shown = (locator) => expect.poll(() => locator.allInnerTexts().then((texts) => texts.join('\n')));

/** The value under a label in a row of facts. */
export const fact = (page, label) => page.locator(`dt:text-is("${label}") + dd`).first();

/** The id in the page's address. */
export const idOf = (page) => new URL(page.url()).pathname.split('/').at(-1);
