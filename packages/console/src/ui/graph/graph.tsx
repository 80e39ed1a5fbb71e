import type { LucideIcon } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { Loading } from '../loaded.tsx';
import type { Look } from '../status.tsx';

export interface GraphNode {
  id: string;
  label: string;
  /** A second line, such as its type and status. Say the status here too, since a tone is only a colour. */
  sublabel?: string;
  tone?: Look['tone'];
  icon?: LucideIcon;
  /** The page of the console that it leads to. */
  link?: string;
}

export interface GraphEdge {
  from: string;
  to: string;
  label?: string;
}

export interface GraphProps {
  /** What it shows, for a screen reader. */
  label: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** The node that is marked, and scrolled to. */
  current?: string;
  /** Makes a button of each node that has no link. */
  onSelect?(id: string): void;
}

const Drawing = lazy(() => import('./drawing.tsx'));

/** A directed graph that lays itself out. */
export function Graph(props: GraphProps) {
  return (
    <Suspense fallback={<Loading />}>
      <Drawing {...props} />
    </Suspense>
  );
}
