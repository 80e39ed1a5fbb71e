import { ActionIcon, Group } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useId, useMemo, useRef, useState } from 'react';
import type { GraphProps } from './graph.tsx';
import { place } from './layout.ts';
import { NodeBox } from './node-box.tsx';
import './graph.css';

/** Below this a label is hard to read, so a wider graph scrolls until the user zooms out. */
const SMALLEST_BY_ITSELF = 0.75;
const ZOOM = { least: 0.1, most: 1.5, step: 1.25 };

export default function Drawing({ label, nodes, edges, current, onSelect }: GraphProps) {
  const placed = useMemo(() => place(nodes, edges), [nodes, edges]);
  const { ref: measured, width: room } = useElementSize<HTMLDivElement>();
  const ref = useRef<HTMLElement>(null);
  const [chosenZoom, setZoom] = useState<number>();
  const [pointedAt, pointAt] = useState<string>();
  const arrow = useId();
  const fitting = room > 0 ? Math.min(1, room / placed.width) : 1;
  const zoom = chosenZoom ?? Math.max(SMALLEST_BY_ITSELF, fitting);
  const labels = new Map(nodes.map((node) => [node.id, node.label]));
  const controls = [
    { name: 'Zoom out', Icon: ZoomOut, to: Math.max(ZOOM.least, zoom / ZOOM.step) },
    { name: 'Zoom in', Icon: ZoomIn, to: Math.min(ZOOM.most, zoom * ZOOM.step) },
    { name: 'Fit to width', Icon: Maximize, to: fitting },
  ];

  // Not by scrollIntoView, which would scroll the page too.
  useEffect(() => {
    const frame = ref.current;
    const node = current === undefined ? undefined : frame?.querySelector('[aria-current="true"]');
    if (!frame || !node) return;
    const [inner, outer] = [node.getBoundingClientRect(), frame.getBoundingClientRect()];
    frame.scrollBy(
      inner.x - outer.x + (inner.width - outer.width) / 2,
      inner.y - outer.y + (inner.height - outer.height) / 2,
    );
  }, [current]);

  return (
    <div ref={measured} className="graph">
      <section ref={ref} className="graph-frame" aria-label={label}>
        <div className="graph-sheet" style={{ width: placed.width, height: placed.height, zoom }}>
          <svg width={placed.width} height={placed.height} aria-hidden="true">
            <marker id={arrow} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
              <path d="M0,0 L8,4 L0,8 Z" />
            </marker>
            {placed.edges.map(({ from, to, label: text, path, middle }) => (
              <g key={path} className="graph-edge" data-lit={from === pointedAt || to === pointedAt || undefined}>
                <path d={path} markerEnd={`url(#${arrow})`} />
                {text && <text {...middle}>{text}</text>}
              </g>
            ))}
          </svg>
          {placed.nodes.map((node) => (
            <NodeBox
              key={node.id}
              {...{ node, onSelect, pointAt }}
              isCurrent={node.id === current}
              leadsTo={placed.edges
                .filter(({ from }) => from === node.id)
                .map((edge) => `${edge.label ?? 'points to'} ${labels.get(edge.to)}`)}
            />
          ))}
        </div>
      </section>
      <Group className="graph-controls" gap={4} justify="end">
        {controls.map(({ name, Icon, to }) => (
          <ActionIcon key={name} variant="default" aria-label={name} title={name} onClick={() => setZoom(to)}>
            <Icon />
          </ActionIcon>
        ))}
      </Group>
    </div>
  );
}
