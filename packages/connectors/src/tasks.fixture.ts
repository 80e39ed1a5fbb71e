import { createServer } from 'node:net';
import { parseInput } from '@stepwell/model';
import { listen } from './http/servers.fixture.ts';
import { mockContext } from './task-context.fixture.ts';

/** The error that a run ends in. */
export function errorOf(running) {
  return running.then(
    (output) => Promise.reject(new Error(`It succeeded with ${JSON.stringify(output).slice(0, 300)}`)),
    (error) => error,
  );
}

/** Validates only, and connects to nothing. */
export function parsed(task, input) {
  return parseInput(task.input, input, task.type);
}

/** A context in which this port on loopback counts as Stepwell's own. */
export function protecting(port) {
  const context = mockContext();
  context.network.protectedEndpoints = [{ host: '127.0.0.1', port }];
  return context;
}

/** Takes connections and never answers. */
export function silentServer() {
  return listen(createServer((socket) => socket.resume()));
}

/** Answers each connection's first bytes with `reply`, and hangs up. */
export function cannedServer(reply) {
  return listen(createServer((socket) => socket.once('data', () => socket.end(reply))));
}
