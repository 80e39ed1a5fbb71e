import { setTimeout as sleep } from 'node:timers/promises';
import { KINDS, LOCKS } from './plan.ts';

/** Long enough that a fault finds some effects on their way. */
const SLOW_MS = 1500;

/** Each flow gives `steps`, which says of every effect whether it was `done` or `interrupted`. */
function scriptsFor(targetUrl, group) {
  const prelude = `
    const steps = {};
    async function effect(step, options, query) {
      try {
        const url = '${targetUrl}/effect';
        await self.task('REST', { url, method: 'POST', query: { key: input.key, step, delay: 100, ...query } }, options);
        steps[step] = 'done';
      } catch (error) {
        if (error.cause?.name !== 'InterruptedError') throw error;
        steps[step] = 'interrupted';
      }
    }`;
  const bodies = {
    steps: `
      await effect('first', {}, { delay: ${SLOW_MS} });
      for (let n = 0; n < 3; n++) {
        const read = await self.task('REST', { url: '${targetUrl}/read', query: { n } });
        if (read.json.n !== n + 1) throw new Error('A read gave the answer of another');
      }
      await self.sleep('200ms');
      await Promise.all([
        effect('grouped', ${JSON.stringify({ group })}, { delay: ${SLOW_MS} }),
        effect('retried', { retry: { tries: 20, delay: '100ms' } }),
      ]);
      return { steps };`,
    child: `return self.flow('inner', input);`,
    inner: `await effect('inner'); return { steps };`,
    locked: `
      const lock = 'lock-' + (input.choice % ${LOCKS});
      return self.lock(lock, async () => {
        await effect('enter', {}, { lock });
        const count = await system.setting(lock).load('value');
        await effect('leave', {}, { lock });
        await system.setting(lock).save({ value: count + 1 });
        return { steps, lock, count };
      });`,
    tick: `
      input.key = 'tick-' + (await self.load('trigger')).scheduledAt;
      await effect('tick');
      return { steps, key: input.key };`,
  };
  return Object.entries(bodies).map(([name, body]) => [name, prelude + body]);
}

export async function installWorkload(server, targetUrl, group) {
  for (const [name, script] of scriptsFor(targetUrl, group)) await server.flow(script, { name });
  for (const flow of KINDS)
    await server.save('webhook', flow, { flow, auth: 'none', input: 'body', wait: '0s', rateLimit: null });
  for (let lock = 0; lock < LOCKS; lock++) await server.save('setting', `lock-${lock}`, { value: 0 });
  await server.save('setting', 'ticking', { value: { interval: '3s', overlap: 'allow', catchUp: 'all' } });
  await server.save('schedule', 'ticking', { flow: 'tick', scheduler: 'recurring', setting: 'ticking' });
}

/** Calls a webhook as a careful sender does: again, with the same key, until a server accepts. Gives the execution's id. */
export async function deliver({ key, kind, choice }, servers, onReply) {
  const deadline = Date.now() + 5 * 60_000;
  for (let tried = 0; Date.now() < deadline; tried++) {
    const reply = await fetch(`${servers[(choice + tried) % servers.length].url}/webhook/${kind}/call`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'idempotency-key': key },
      body: JSON.stringify({ key, choice }),
      signal: AbortSignal.timeout(10_000),
    })
      .then(async (response) => ({ status: response.status, body: await response.json() }))
      .catch(() => ({ status: 'no reply' }));
    onReply(reply.status);
    if (reply.status === 202) return reply.body.id;
    await sleep(500);
  }
  throw new Error(`No server accepted ${key} in five minutes`);
}
