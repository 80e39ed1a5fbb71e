import { NOT_PREPARED } from './script.ts';

export interface Outcome {
  /** Whether the host was changed, which a run that failed may have done too. */
  changed: boolean;
  resources: { total: number; changed: number; failed: number; outOfSync: number };
  /** Absent if it succeeded. */
  failure?: string;
}

/** With detailed exit codes, 2 is the bit for changes and 4 that for failed resources. Any other means no whole run. */
export function outcomeOf({
  exitCode,
  stdout,
  stderr,
}: {
  exitCode: number | null;
  stdout: string;
  stderr: string;
}): Outcome {
  const countOf = summaryIn(stdout);
  const resources = {
    total: countOf('Resources', 'Total'),
    changed: countOf('Resources', 'Changed'),
    failed: countOf('Resources', 'Failed') + countOf('Resources', 'Failed to restart'),
    outOfSync: countOf('Resources', 'Out of sync'),
  };
  const changed = exitCode === 2 || exitCode === 6 || resources.changed > 0;
  // A run with --noop may exit 0 whatever it met, so the summary counts too.
  if ((exitCode === 0 || exitCode === 2) && resources.failed === 0) return { changed, resources };

  const linesOf = (text: string) => text.split('\n').filter((line) => line.trim() !== '');
  const errors = linesOf(stderr).filter((line) => line.startsWith('Error: '));
  // An agent that is disabled or locked says so in a notice.
  const last = linesOf(stderr).at(-1) ?? linesOf(stdout).at(-1) ?? 'it printed nothing';
  const skipped = linesOf(stdout).find((line) => /^Notice: (Skipping run|Exiting now)/.test(line));
  const cause = (
    errors
      .slice(0, 3)
      .join('\n')
      .replace(/^Error: /gm, '') ||
    (skipped ?? last)
  ).slice(0, 1500);
  if (exitCode === NOT_PREPARED) return { changed, resources, failure: [last, ...errors.slice(0, 1)].join('\n') };
  const hasRun = [0, 2, 4, 6].includes(exitCode ?? 1);
  const what = hasRun
    ? `Resources failed${changed ? ', and others were changed' : ''}`
    : `Puppet did not finish (exit code ${exitCode})`;
  return { changed, resources, failure: `${what}: ${cause}` };
}

/** Reads what --summarize prints last. It leaves out each count that is 0. */
function summaryIn(stdout: string): (section: string, label: string) => number {
  return (section, label) => {
    const lines = [...stdout.matchAll(new RegExp(`^${section}:\\n((?: .*\\n)*)`, 'gm'))].at(-1)?.[1] ?? '';
    return Number(new RegExp(`^ +${label}: (\\d+)$`, 'm').exec(lines)?.[1] ?? 0);
  };
}
