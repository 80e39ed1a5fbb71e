import type { Change } from '@stepwell/git-sync';
import { formatIssue, type Issue } from '@stepwell/model';

export function changeLines(changes: Change[]): string[] {
  return changes.map(({ kind, name, result }) => `${result} ${kind} ${name}`);
}

export function issueLines(label: string, issues: Issue[]): string[] {
  return issues.map((issue) => `${label}: ${formatIssue(issue)}`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
