import { Checkbox, Group, Text, Title } from '@mantine/core';
import { type ExecutionSummary, formatDuration } from '@stepwell/model';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { counted } from '../records/naming.ts';
import { SearchBox } from '../ui/search-box.tsx';
import { useNow } from '../ui/time.tsx';
import { rowsOf } from './tree.ts';
import { TreeRowView } from './tree-row.tsx';

interface TreePaneProps {
  top: ExecutionSummary;
  steps: ExecutionSummary[];
  isComplete: boolean;
  selectedId: string;
  onSelect(id: string): void;
}

const ROW_HEIGHT = 32;

export function TreePane({ top, steps, isComplete, selectedId, onSelect }: TreePaneProps) {
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set());
  const [search, setSearch] = useState('');
  const [onlyFailed, setOnlyFailed] = useState(false);
  const rows = useMemo(() => {
    const matches = ({ name, status }: ExecutionSummary) =>
      name.toLowerCase().includes(search.toLowerCase()) && (!onlyFailed || status === 'ENDED_ERROR');
    return rowsOf(top, steps, closed, search || onlyFailed ? matches : undefined);
  }, [top, steps, closed, search, onlyFailed]);

  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const selected = rows.findIndex(({ step }) => step.id === selectedId);
  const reveal = useEffectEvent((id: string) =>
    list.scrollToIndex(
      Math.max(
        0,
        rows.findIndex(({ step }) => step.id === id),
      ),
    ),
  );
  useEffect(() => reveal(selectedId), [selectedId]);

  const now = useNow(top.endedAt ? undefined : 500);
  const start = Date.parse(top.createdAt);
  const span = { start, length: Math.max(1, (top.endedAt ? Date.parse(top.endedAt) : now) - start) };
  const toggle = (id: string) =>
    setClosed(new Set(closed.has(id) ? [...closed].filter((other) => other !== id) : [...closed, id]));

  function onKeyDown(event: KeyboardEvent) {
    const row = rows[selected];
    const select = (index: number) => onSelect(rows[index]?.step.id ?? selectedId);
    const keys: Record<string, () => void> = {
      ArrowDown: () => select(selected + 1),
      ArrowUp: () => select(selected - 1),
      Home: () => select(0),
      End: () => select(rows.length - 1),
      ArrowRight: () => (row?.isOpen === false ? toggle(selectedId) : row?.isOpen && select(selected + 1)),
      ArrowLeft: () =>
        row?.isOpen ? toggle(selectedId) : select(rows.findIndex(({ step }) => step.id === row?.step.parentId)),
    };
    if (!keys[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]?.();
  }

  const visible = list.getVirtualItems();
  return (
    <section className="card pane" aria-label="Steps">
      <div className="card-head" style={{ height: 53, flex: 'none' }}>
        <Title order={2} mr="auto" className="figure">
          {counted(steps.length, 'step')}
        </Title>
        {steps.length > 10 && (
          <Checkbox
            size="xs"
            label="Failed"
            checked={onlyFailed}
            onChange={({ target }) => setOnlyFailed(target.checked)}
          />
        )}
        {steps.length > 10 && <SearchBox label="Find a step" value={search} onChange={setSearch} />}
      </div>
      <div className="tree-scale figure" aria-hidden>
        <span />
        <Group justify="space-between" gap={0} wrap="nowrap">
          <span>0</span>
          <span>{formatDuration(span.length / 2)}</span>
          <span>{formatDuration(span.length)}</span>
        </Group>
      </div>
      <div
        ref={scroller}
        className="pane-body tree"
        role="tree"
        aria-label="Steps"
        aria-activedescendant={visible.some(({ index }) => index === selected) ? `step-${selectedId}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: list.getTotalSize(), position: 'relative' }}>
          {visible.map(({ index, start: offset }) => {
            const row = rows[index];
            return (
              row && (
                <TreeRowView
                  key={row.step.id}
                  {...{ row, span, offset, onSelect }}
                  isSelected={index === selected}
                  onToggle={toggle}
                />
              )
            );
          })}
        </div>
      </div>
      {!isComplete && (
        <Text size="xs" c="dimmed" px="md" py={6}>
          It has more steps than are shown. Open a child flow on its own to see all of that.
        </Text>
      )}
    </section>
  );
}
