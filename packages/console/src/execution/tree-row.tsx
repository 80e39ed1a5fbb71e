// biome-ignore-all lint/a11y/useKeyWithClickEvents: the tree takes the keys for all its rows
// biome-ignore-all lint/a11y/useFocusableInteractive: the tree holds the focus, and names the active row
import { Text } from '@mantine/core';
import type { ExecutionSummary } from '@stepwell/model';
import { ChevronDown, ChevronRight } from 'lucide-react';
import type { CSSProperties } from 'react';
import { timeBetween } from '../ui/durations.ts';
import { lookOf, StatusIcon } from '../ui/status.tsx';
import type { TreeRow } from './tree.ts';

/** The time that the whole track stands for. */
interface Span {
  start: number;
  length: number;
}

interface TreeRowProps {
  row: TreeRow;
  span: Span;
  /** From the top of the list, in pixels. */
  offset: number;
  isSelected: boolean;
  onSelect(id: string): void;
  onToggle(id: string): void;
}

export function TreeRowView({
  row: { step, depth, isOpen },
  span,
  offset,
  isSelected,
  onSelect,
  onToggle,
}: TreeRowProps) {
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  const look = lookOf(step);
  const created = Date.parse(step.createdAt);
  const end = step.endedAt ? Date.parse(step.endedAt) : Date.now();
  const started = step.startedAt ? Date.parse(step.startedAt) : undefined;
  return (
    <div
      id={`step-${step.id}`}
      className="tree-row"
      role="treeitem"
      aria-level={depth + 1}
      aria-selected={isSelected}
      aria-expanded={isOpen}
      title={step.statusMessage ?? step.name}
      style={{ top: offset }}
      onClick={() => onSelect(step.id)}
    >
      <span className="tree-name" style={{ paddingLeft: Math.min(depth, 10) * 14 }}>
        <Chevron
          color="var(--muted)"
          visibility={isOpen === undefined ? 'hidden' : undefined}
          onClick={() => onToggle(step.id)}
        />
        <StatusIcon look={look} />
        <Text span inherit truncate fw={step.type === 'TASK' ? 400 : 500}>
          {step.name}
        </Text>
        <small>{notesOn(step)}</small>
      </span>
      <span className="time-track">
        <Bar span={span} from={created} to={started ?? end} tone="muted" phase="queued" label="Queued" />
        {started !== undefined && (
          <Bar span={span} from={started} to={end} tone={look.tone} phase={look.tone} label={look.label} />
        )}
      </span>
      <Text span size="xs" c="dimmed" ta="right" className="figure">
        {started === undefined ? '' : timeBetween(started, end)}
      </Text>
    </div>
  );
}

function notesOn({ name, taskType, attempt, reusedFrom, detached }: ExecutionSummary): string {
  const notes = [
    taskType !== name && taskType,
    attempt > 1 && `try ${attempt}`,
    reusedFrom && 'reused',
    detached && 'detached',
  ];
  return notes.filter(Boolean).join(' · ');
}

function Bar({
  span,
  from,
  to,
  tone,
  phase,
  label,
}: { span: Span; from: number; to: number } & Record<'tone' | 'phase' | 'label', string>) {
  const percent = (time: number) => Math.min(100, Math.max(0, (100 * (time - span.start)) / span.length));
  const style = { left: `${percent(from)}%`, width: `${percent(to) - percent(from)}%`, '--bar': `var(--bar-${tone})` };
  return (
    <span
      className="time-bar"
      data-phase={phase}
      title={`${label}: ${timeBetween(from, to)}`}
      style={style as CSSProperties}
    />
  );
}
