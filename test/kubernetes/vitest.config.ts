import { defineConfig } from 'vitest/config';
import { base } from '../../vitest.config.ts';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['test/kubernetes/*.suite.ts'],
    globalSetup: [base.test.globalSetup, 'test/kubernetes/global-setup.ts'].flat(),
  },
});
