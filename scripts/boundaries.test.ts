import { expect, test } from 'vitest';
import { temporaryFolder } from '../test/support/command.ts';
import { boundaryFaults } from './boundaries.ts';

const faultsOf = (name, code, dependencies = {}) =>
  boundaryFaults(
    temporaryFolder({
      'package.json': JSON.stringify({ dependencies: { zod: '4.0.0' } }),
      [`packages/${name}/package.json`]: JSON.stringify({ dependencies }),
      [`packages/${name}/src/index.ts`]: code,
    }),
  ).join('\n');

test.each([
  ['store', "import { a } from '@stepwell/workspace'", /store may not import workspace/],
  ['store', "export * from '@stepwell/engine'", /may not import engine/],
  ['store', "await import('@stepwell/cli')", /may not import cli/],
  ['flow', "import { a } from '@stepwell/connectors'", /may not import connectors/],
  ['cli', "import { a } from '@stepwell/model/src/json.ts'", /past the entry point/],
  ['cli', "import { a } from '../../model/src/json.ts'", /outside the package/],
  ['server', "import { a } from '@temporalio/client'", /only the engine/],
  ['unheard-of', '', /no place/],
])('%s: %s is a fault', (name, code, fault) => {
  expect(faultsOf(name, code)).toMatch(fault);
});

test('imports that point up the table pass, with the versions of the root', () => {
  const code = "import type { A } from '@stepwell/connectors'; import { b } from '@stepwell/model'";

  expect(faultsOf('flow', code, { zod: '4.0.0' })).toBe('');
  expect(faultsOf('flow', code, { zod: '4.1.0' })).toMatch(/needs zod 4.1.0/);
});
