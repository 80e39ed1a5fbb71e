#!/usr/bin/env node
import { packageVersion } from './installation.ts';
import { createProgram } from './program.ts';
import { formatError } from './terminal.ts';
import { tidyVariables } from './variables.ts';

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  tidyVariables(process.env);
  await createProgram(packageVersion()).parseAsync();
} catch (error) {
  console.error(formatError(error as Error));
  process.exitCode = 1;
}

// Once all is written. A pooled connection or a library's timer must not keep a finished command alive.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
