import { test } from 'vitest';
import { Stepwell } from './stepwell.ts';

const server = new Stepwell();

// biome-ignore lint/correctness/noEmptyPattern: Vitest reads from this pattern which fixtures are needed
const withServer = test.extend('running', { scope: 'worker' }, ({}, { onCleanup }) => {
  onCleanup(() => server.dispose());
  return server.launch();
});

/**
 * The server of this process, which other files use before and after. Starting one and warming it up costs more than
 * most files' tests. It is for a file that minds no other's records, and leaves nothing that acts on theirs.
 */
export function commonServer() {
  withServer.beforeAll(({ running }) => void running);
  return server;
}
