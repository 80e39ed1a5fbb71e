import { expect, it } from 'vitest';
import { JoinedPages } from './joined-pages.ts';

function join(...pages) {
  const joined = new JoinedPages({ cursors: /token$/i, counts: /^count$/ });
  for (const page of pages) joined.add(page);
  return joined.result;
}

it('appends lists, adds counts, and keeps only the last cursor', () => {
  expect(join({ rows: [1], count: 1, token: 'a' }, { count: 0, token: 'b' }, { rows: [1], count: 1 })).toEqual({
    rows: [1, 1],
    count: 2,
  });
});

it('joins lists inside maps', () => {
  const pages = [
    { items: { east: { vms: [1] }, west: { vms: [2], token: 'mine' } } },
    { items: { west: { vms: [3] } } },
  ];
  expect(join(...pages)).toEqual({ items: { east: { vms: [1] }, west: { vms: [2, 3], token: 'mine' } } });
});

it('keeps once what every page repeats', () => {
  const schema = { fields: ['id'] };
  expect(join({ schema, rows: [1] }, { schema, rows: [2] })).toEqual({ schema, rows: [1, 2] });
});
