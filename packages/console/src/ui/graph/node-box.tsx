import { VisuallyHidden } from '@mantine/core';
import { Link } from '../link.tsx';
import { NODE_SIZE, type Placed } from './layout.ts';

interface NodeBoxProps {
  node: Placed['nodes'][number];
  isCurrent: boolean;
  /** Its edges in words, since a screen reader gets nothing of the lines. */
  leadsTo: string[];
  onSelect?(id: string): void;
  pointAt(id: string | undefined): void;
}

/** A link, a button, or a box that the keyboard can still scroll to. */
export function NodeBox({ node, isCurrent, leadsTo, onSelect, pointAt }: NodeBoxProps) {
  const { id, label, sublabel, tone = 'muted', icon: Icon, link, x, y } = node;
  const [enter, leave] = [() => pointAt(id), () => pointAt(undefined)];
  const box = {
    className: 'graph-node',
    title: sublabel ? `${label}\n${sublabel}` : label,
    style: { ...NODE_SIZE, left: x, top: y, borderLeftColor: `var(--bar-${tone})` },
    'aria-current': isCurrent,
    onPointerEnter: enter,
    onPointerLeave: leave,
    onFocus: enter,
    onBlur: leave,
    children: (
      <>
        {Icon && <Icon style={{ color: `var(--${tone})` }} />}
        <span>
          <strong>{label}</strong> {sublabel && <small>{sublabel}</small>}
          {leadsTo.length > 0 && <VisuallyHidden>: {leadsTo.join(', ')}</VisuallyHidden>}
        </span>
      </>
    ),
  };
  if (link) return <Link to={link} {...box} />;
  if (onSelect) return <button type="button" onClick={() => onSelect(id)} {...box} />;
  // biome-ignore lint/a11y/noNoninteractiveTabindex: focus is how the keyboard scrolls to it and lights its edges
  return <div tabIndex={0} {...box} />;
}
