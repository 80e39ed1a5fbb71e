import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { Store } from '@stepwell/store';

import { silentLogger } from '../support/silent-logger.ts';

/** Runs a flow with one step, and gives it more steps and its log in the store, since running them would take minutes. */
export async function largeExecution(server, { steps, lines }) {
  const { id } = await server.run(`await self.flow('${await server.flow('return 1')}')`);
  const [child] = await server.children(id);
  const url = server.env.STEPWELL_DATABASE_URL;
  const store = await Store.open(url ? { url } : { file: join(server.data, 'stepwell.db') }, silentLogger);
  const { seq: _, ...row } = await store.read.executions.get(child.id);
  // In short transactions, since the server waits for each.
  for (const numbers of batches(steps - 1, 250)) {
    await store.transaction(async ({ executions }) => {
      for (const number of numbers)
        await executions.insert({ ...row, id: randomUUID(), name: `copy ${number}`, uniqueKey: null });
    });
  }
  for (const numbers of batches(lines, 2500)) {
    const batch = numbers.map((number) => ({ time: Date.now(), level: 'info', message: `line ${number}` }));
    await store.transaction(({ logs }) => logs.append({ id, rootId: id }, batch));
  }
  await store.close();
  return id;
}

function* batches(count, size) {
  for (let done = 0; done < count; done += size)
    yield Array.from({ length: Math.min(size, count - done) }, (_, index) => done + index + 1);
}
