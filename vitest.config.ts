import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

/** What the optional suites build on. */
export const base = defineConfig({
  resolve: {
    alias: [{ find: /^@?stepwell\/([\w-]+)$/, replacement: `${import.meta.dirname}/packages/$1/src/index.ts` }],
  },
  test: {
    globalSetup: 'test/support/global-setup.ts',
    // Most files start real servers and wait for them about half the time. More workers only make each slower.
    maxWorkers: 3,
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 45_000, interval: 75 } },
  },
});

/** Files that share a process load and warm up the packages once. On PostgreSQL, a fixture's server is for one file. */
const sharing = {
  isolate: process.env.STEPWELL_TEST_STORE === 'postgres',
  setupFiles: 'test/support/between-files.ts',
};

const UNITS = '{packages,scripts,flows,bundles}/**/*.test.ts';

/** A module cannot be replaced in a process that has loaded it, and tasks keep pools of connections. */
const isolated = [
  'packages/connectors/**/*.test.ts',
  ...readdirSync(join(import.meta.dirname, 'packages'))
    .flatMap((name) => testsIn(`packages/${name}/src`))
    .filter((file) => /vi\.(mock|doMock|resetModules)\(/.test(readFileSync(join(import.meta.dirname, file), 'utf8'))),
];

function testsIn(folder: string): string[] {
  return readdirSync(join(import.meta.dirname, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => `${folder}/${file}`);
}

const project = (test: object) => ({ ...base, test: { ...base.test, globalSetup: [], ...test } });

export default defineConfig({
  test: {
    ...base.test,
    // They run in the order of their names, so the long files come first and none is left to run alone at the end.
    projects: [
      project({ name: 'end-to-end', include: ['test/**/*.test.ts'], ...sharing }),
      project({ name: 'isolated', include: isolated }),
      project({ name: 'units', include: [UNITS], exclude: ['**/node_modules/**', ...isolated], ...sharing }),
    ],
  },
});
