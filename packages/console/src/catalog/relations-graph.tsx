import type { CatalogGraph } from '@stepwell/model';
import { useMemo } from 'react';
import { useApi } from '../api/queries.ts';
import type { Query } from '../api/request.ts';
import { labelOf, recordPath, relationsPath, wordsOf } from '../records/naming.ts';
import { iconOf } from '../shell/sections.ts';
import { Card, Remark } from '../ui/card.tsx';
import { Graph, type GraphNode } from '../ui/graph/graph.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { lookOfStatus } from '../ui/status.tsx';

/** A node leads to the graph around it, and the one in the middle to its record. */
export function RelationsGraph({ query }: { query: Query & { root?: string } }) {
  return (
    <Card>
      <Loaded query={useApi<CatalogGraph>('/catalog/graph', query)}>
        {(graph) => <Picture graph={graph} root={query.root} />}
      </Loaded>
    </Card>
  );
}

function Picture({ graph, root }: { graph: CatalogGraph; root?: string }) {
  const drawn = useMemo(
    () => ({
      nodes: graph.nodes.map(({ id, type, name, status }): GraphNode => {
        const look = status ? lookOfStatus(status) : undefined;
        const sublabel = [labelOf(type), look?.label].filter(Boolean).join(' · ');
        const link = id === root ? recordPath(type, name) : relationsPath({ type, name });
        return { id, label: name, sublabel, tone: look?.tone, icon: iconOf(type), link };
      }),
      edges: graph.edges.map(({ from, to, relation }) => ({ from, to, label: wordsOf(relation) })),
    }),
    [graph, root],
  );
  return (
    <>
      <Graph label="What refers to what" {...drawn} current={root} />
      {graph.edges.length === 0 && <Remark>There are no relations that you may see.</Remark>}
      {graph.isCut && <Remark>It stops at {graph.nodes.length} records. Choose one of them, or narrow it down.</Remark>}
    </>
  );
}
