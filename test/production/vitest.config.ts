import { defineConfig } from 'vitest/config';
import { base } from '../../vitest.config.ts';

export default defineConfig({
  ...base,
  test: { ...base.test, include: ['test/production/*.suite.ts'], testTimeout: 20 * 60_000 },
});
