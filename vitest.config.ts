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
    expect: { requireAssertions: true, poll: { timeout: 45_000, interval: 150 } },
  },
});

/** Files that share a process load and warm up the packages once. On PostgreSQL, a fixture's server is for one file. */
const sharing = {
  isolate: process.env.STEPWELL_TEST_STORE === 'postgres',
  setupFiles: 'test/support/between-files.ts',
};

/** These replace modules, such as DNS, and keep pools of connections. */
const ISOLATED = 'packages/{connectors,plugin}';

const project = (test: object) => ({ ...base, test: { ...base.test, globalSetup: [], ...test } });

export default defineConfig({
  test: {
    ...base.test,
    // They run in the order of their names, so the long files come first and none is left to run alone at the end.
    projects: [
      project({ name: 'end-to-end', include: ['test/**/*.test.ts'], ...sharing }),
      project({ name: 'tasks', include: [`${ISOLATED}/**/*.test.ts`] }),
      project({
        name: 'units',
        include: ['{packages,scripts,flows,bundles}/**/*.test.ts'],
        exclude: ['**/node_modules/**', `${ISOLATED}/**`],
        ...sharing,
      }),
    ],
  },
});
