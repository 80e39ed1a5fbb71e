// What `npm test` runs: every check, and then one line with the count of tests.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { boundaryFaults } from './boundaries.ts';
import { buildAll } from './build/build-all.ts';
import { CACHE, ROOT } from './build/paths.ts';
import { fitSqliteBinding } from './build/sqlite-binding.ts';

const REPORT = join(CACHE, 'test-report.json');

function passes(title: string, script: string, ...args: string[]): boolean {
  console.log(`\n== ${title}`);
  return (
    spawnSync(process.execPath, [join(ROOT, 'node_modules', script), ...args], { cwd: ROOT, stdio: 'inherit' })
      .status === 0
  );
}

function keepsBoundaries(): boolean {
  console.log('\n== Package boundaries');
  const faults = boundaryFaults(ROOT);
  for (const fault of faults) console.error(fault);
  return faults.length === 0;
}

fitSqliteBinding();
await buildAll();
mkdirSync(CACHE, { recursive: true });
rmSync(REPORT, { force: true });

const checks = {
  Biome: passes('Biome', '@biomejs/biome/bin/biome', 'ci', '--error-on-warnings', '.'),
  tsc: passes('tsc', 'typescript/bin/tsc'),
  'package boundaries': keepsBoundaries(),
};
const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`];
const testsPassed = passes('Vitest', 'vitest/vitest.mjs', 'run', ...reporters, ...process.argv.slice(2));

const report = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, 'utf8')) : {};
const { numPassedTests: passed = 0, numFailedTests = 0, numPendingTests: skipped = 0 } = report;
const failedChecks = Object.entries(checks).flatMap(([name, isOk]) => (isOk ? [] : [name]));
// A file that does not load, or an unhandled error, fails the run with no failed test.
const failed = failedChecks.length + Math.max(numFailedTests, testsPassed ? 0 : 1);

if (failedChecks.length > 0) console.log(`\nFailed: ${failedChecks.join(', ')}`);
console.log(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed > 0 ? 1 : 0;
