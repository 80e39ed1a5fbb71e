import { TaskError, testFlow } from 'stepwell/testing';
import { expect, test } from 'vitest';

const flow = new URL('./catalog-from-github.ts', import.meta.url);
const repository = (number) => ({ full_name: `acme/r${number}`, description: null, html_url: 'https://example.com' });
const records = { catalog_entry: { 'acme/gone': { provider: 'github/acme' }, other: { provider: 'gitlab' } } };
const list = (REST) => testFlow(flow, { input: { organisation: 'Acme' }, records, tasks: { REST } });

test("it lists every page, and removes only its own provider's entries that have gone", async () => {
  const all = Array.from({ length: 101 }, (_, number) => repository(number));
  const { output } = await list(({ query: { page } }) => ({ json: all.slice((page - 1) * 100, page * 100) }));

  expect(output).toEqual({ listed: 101, removed: ['acme/gone'] });
});

test('nothing is removed when GitHub does not answer', async () => {
  const result = await list(() => Promise.reject(new TaskError('rate limit', { code: 'STATUS' })));

  expect(result.status).toBe('ENDED_ERROR');
  expect(Object.keys(result.records.catalog_entry)).toEqual(['acme/gone', 'other']);
});
