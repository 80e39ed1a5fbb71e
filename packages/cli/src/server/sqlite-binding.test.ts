import { expect, test, vi } from 'vitest';
import { checkNode } from '../doctor/machine-checks.ts';
import { lockDataFolder } from './data-folder.ts';

vi.mock('better-sqlite3', async (original) => {
  const { default: Sqlite } = await original();
  return {
    default: class extends Sqlite {
      constructor(file) {
        super(file, { nativeBinding: '/absent/better_sqlite3.node' });
      }
    },
  };
});

test.each([
  ['a start', () => lockDataFolder('/dev/null/data')],
  ['the doctor', checkNode],
])('%s names a missing SQLite binding and its remedy, and does not blame the data folder', (_, attempt) => {
  expect(attempt).toThrow(/^SQLite's native part was not built for this Node \(v\d.*npm rebuild better-sqlite3/);
});
