import { Group } from '@mantine/core';
import type { ExecutionStatus, ExecutionSummary } from '@stepwell/model';
import {
  Ban,
  CircleCheck,
  CircleDashed,
  CirclePause,
  CircleX,
  Clock,
  LoaderCircle,
  type LucideIcon,
  RotateCw,
} from 'lucide-react';
import { labelOf } from '../records/naming.ts';

export interface Look {
  label: string;
  /** Names the colours `--TONE` and `--bar-TONE`. */
  tone: 'success' | 'failure' | 'running' | 'waiting' | 'backoff' | 'muted';
  icon: LucideIcon;
}

export const STATUSES: Record<ExecutionStatus, Look> = {
  QUEUED: { label: 'Queued', tone: 'muted', icon: CircleDashed },
  RUNNING: { label: 'Running', tone: 'running', icon: LoaderCircle },
  WAITING: { label: 'Waiting', tone: 'waiting', icon: Clock },
  PAUSED: { label: 'Paused', tone: 'waiting', icon: CirclePause },
  CANCELLING: { label: 'Cancelling', tone: 'muted', icon: LoaderCircle },
  ENDED_SUCCESS: { label: 'Succeeded', tone: 'success', icon: CircleCheck },
  ENDED_ERROR: { label: 'Failed', tone: 'failure', icon: CircleX },
  ENDED_CANCELLED: { label: 'Cancelled', tone: 'muted', icon: Ban },
};

const BACKING_OFF: Look = { label: 'Backing off', tone: 'backoff', icon: RotateCw };

/** A task waits only between two tries. */
export function lookOf({ status, type }: Pick<ExecutionSummary, 'status' | 'type'>): Look {
  return status === 'WAITING' && type === 'TASK' ? BACKING_OFF : STATUSES[status];
}

export function StatusIcon({ look: { label, tone, icon: Icon }, isSilent }: { look: Look; isSilent?: boolean }) {
  const described = isSilent ? {} : { role: 'img', 'aria-label': label };
  return (
    <Icon style={{ color: `var(--${tone})` }} className={Icon === LoaderCircle ? 'spinning' : ''} {...described} />
  );
}

export function Status({ look }: { look: Look }) {
  return (
    <Group
      component="span"
      display="inline-flex"
      gap={6}
      wrap="nowrap"
      c={`var(--${look.tone})`}
      fz="sm"
      fw={500}
      className="figure"
      style={{ verticalAlign: 'top' }}
    >
      <StatusIcon look={look} isSilent />
      {look.label}
    </Group>
  );
}

export const good = (label: string): Look => ({ ...STATUSES.ENDED_SUCCESS, label });
export const bad = (label: string): Look => ({ ...STATUSES.ENDED_ERROR, label });
export const idle = (label: string): Look => ({ ...STATUSES.ENDED_CANCELLED, label });
export const pending = (label: string): Look => ({ ...STATUSES.WAITING, label });
const ahead = (label: string): Look => ({ ...STATUSES.QUEUED, label });
const busy = (label: string): Look => ({ ...STATUSES.RUNNING, label });
const same = (label: string): Look => ({ ...good(label), tone: 'muted' });

const OTHER_STATUSES: [look: (label: string) => Look, statuses: string[]][] = [
  [ahead, ['PENDING']],
  [pending, ['OPEN', 'DRIFTED']],
  [busy, ['CREATING', 'UPDATING', 'REPAIRING', 'DELETING', 'DESTROYING']],
  [good, ['READY', 'ANSWERED', 'APPROVED', 'DONE']],
  [same, ['UNCHANGED']],
  [bad, ['FAILED', 'DELETE_FAILED', 'REJECTED']],
];

/** A status looks the same on whatever has it. One that is not listed, such as EXPIRED, is grey. */
export function lookOfStatus(status: string): Look {
  if (Object.hasOwn(STATUSES, status)) return STATUSES[status as ExecutionStatus];
  const [look = idle] = OTHER_STATUSES.find(([, statuses]) => statuses.includes(status)) ?? [];
  return look(labelOf(status));
}

/** For a line in a list, where the class of an error that only passes another on would crowd out the cause. */
export function briefMessage({ statusMessage }: Pick<ExecutionSummary, 'statusMessage'>): string {
  return statusMessage?.replace(/^DependencyFailedError: /, '') ?? '';
}
