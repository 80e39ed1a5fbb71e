import { defineConfig } from 'vitest/config';
import { base } from '../../vitest.config.ts';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['test/faults/*.suite.ts'],
    testTimeout: 3 * 3_600_000,
    disableConsoleIntercept: true,
  },
});
