import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Files with a server take longest. Begun last, they would leave the other workers idle at the end. */
class ServersFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => Number(!moduleId.startsWith(`${import.meta.dirname}/test/`));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  resolve: {
    alias: [{ find: /^@?stepwell\/([\w-]+)$/, replacement: `${import.meta.dirname}/packages/$1/src/index.ts` }],
  },
  test: {
    include: ['{packages,scripts,test,flows,bundles}/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Most files start real servers and wait for them about half the time. More workers only make each slower.
    maxWorkers: 4,
    sequence: { sequencer: ServersFirst },
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 45_000, interval: 75 } },
  },
});
