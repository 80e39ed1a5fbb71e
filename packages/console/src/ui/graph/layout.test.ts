import { expect, test } from 'vitest';
import { NODE_SIZE, place } from './layout.ts';

const nodesOf = (...ids) => ids.map((id) => ({ id, label: id }));
const edgesOf = (...pairs) => pairs.map((pair) => ({ from: pair.split('>')[0], to: pair.split('>')[1] }));

test('edges point one way, and the nodes come layer by layer without overlapping', () => {
  const { nodes } = place(nodesOf('d', 'c', 'b', 'a'), edgesOf('a>b', 'a>c', 'b>d', 'c>d'));
  const [first, second, third, last] = nodes;

  expect([first.id, last.id]).toEqual(['a', 'd']);
  expect(second.x).toBe(third.x);
  expect(second.x - first.x).toBeGreaterThan(NODE_SIZE.width);
  expect(third.y - second.y).toBeGreaterThan(NODE_SIZE.height);
});

test('cycles, loops, double edges and odd ids are drawn, and an edge to no node is not', () => {
  const edges = edgesOf(
    'constructor>__proto__',
    '__proto__>constructor',
    'a>a',
    'a>constructor',
    'a>constructor',
    'a>b',
  );
  const placed = place(nodesOf('constructor', '__proto__', 'a'), edges);

  expect(placed.nodes).toHaveLength(3);
  expect(new Set(placed.edges.map(({ path }) => path)).size).toBe(5);
  expect(JSON.stringify(placed)).not.toMatch(/NaN|null|undefined/);
  expect(place([], [])).toEqual({ width: 0, height: 0, nodes: [], edges: [] });
});
