import { defineConfig } from 'vitest/config';

/** Their files mock no module and leave nothing behind, so they can share a process and load the packages once. */
const SHARING = '{packages/{calendar,console,deploy,model,sandbox,store,testing,triggers},flows,bundles}';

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

const project = (test: object) => ({ ...base, test: { ...base.test, globalSetup: [], ...test } });

export default defineConfig({
  test: {
    ...base.test,
    projects: [
      project({
        name: 'apart',
        include: ['{packages,scripts,test}/**/*.test.ts'],
        exclude: ['**/node_modules/**', `${SHARING}/**`],
      }),
      project({ name: 'together', include: [`${SHARING}/**/*.test.ts`], isolate: false }),
    ],
  },
});
