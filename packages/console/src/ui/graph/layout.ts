import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { GraphEdge, GraphNode } from './graph.tsx';

export const NODE_SIZE = { width: 200, height: 52 };
const LABEL = { characterWidth: 6, height: 16 };

export interface Placed {
  width: number;
  height: number;
  /** With their top left corners, layer by layer, which is also the order for the Tab key. */
  nodes: (GraphNode & Point)[];
  edges: (GraphEdge & { path: string; middle: Point })[];
}

/** Puts the nodes into layers, so that edges point right unless they form a cycle. An edge to no node is left out. */
export function place(nodes: GraphNode[], edges: GraphEdge[]): Placed {
  // By position, since the library keeps nodes in a plain object, where an id such as "constructor" is taken.
  const keys = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const joined = edges.flatMap((edge, index) => {
    const [v, w] = [keys.get(edge.from), keys.get(edge.to)];
    return v && w ? [{ edge, key: { v, w, name: String(index) } }] : [];
  });
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 16, ranksep: 48, marginx: 16, marginy: 16 });
  for (const key of keys.values()) graph.setNode(key, { ...NODE_SIZE });
  for (const { edge, key } of joined) {
    const width = (edge.label?.length ?? 0) * LABEL.characterWidth;
    graph.setEdge(key, { width, height: LABEL.height, labelpos: 'c' });
  }
  if (nodes.length > 0) layout(graph);

  const placed = nodes.map((node) => {
    const { x, y } = graph.node(keys.get(node.id) ?? '');
    return { ...node, x: x - NODE_SIZE.width / 2, y: y - NODE_SIZE.height / 2 };
  });
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    nodes: placed.sort((a, b) => a.x - b.x || a.y - b.y),
    edges: joined.map(({ edge, key }) => {
      const { points, x, y } = graph.edge(key);
      return { ...edge, path: curveThrough(points), middle: { x, y } };
    }),
  };
}

/** From the first point to the last, rounding the corners at those between. */
function curveThrough(points: Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const next = points[index + 1];
      if (index === 0) return `M${x},${y}`;
      return next ? `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}` : `L${x},${y}`;
    })
    .join(' ');
}
