import './runs-chart.css';
import { Group, Stack, Text, Tooltip } from '@mantine/core';
import { queryString } from '../api/request.ts';
import { Link } from '../ui/link.tsx';

export interface Period {
  start: string;
  succeeded: number;
  failed: number;
  cancelled: number;
}

const OUTCOMES = [
  ['succeeded', 'success'],
  ['cancelled', 'muted'],
  ['failed', 'failure'],
] as const;

const DAY = 86_400_000;
const totalOf = ({ succeeded, failed, cancelled }: Period) => succeeded + failed + cancelled;

export function RunsChart({ periods }: { periods: Period[] }) {
  const most = Math.max(...periods.map(totalOf));
  const unit = 2 * 10 ** Math.max(0, String(most).length - 2);
  const top = Math.max(4, Math.ceil(most / unit) * unit);
  const isDays = Date.now() - Date.parse(periods[0]?.start ?? '') > 2 * DAY;
  const axis = new Intl.DateTimeFormat(undefined, isDays ? { month: 'short', day: 'numeric' } : { timeStyle: 'short' });
  const exact = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const marks = [0, 0.25, 0.5, 0.75, 1].flatMap((part) => periods[Math.round(part * (periods.length - 1))] ?? []);

  return (
    <Group align="start" gap="xs" wrap="nowrap" fz="xs" c="dimmed" className="figure">
      <Stack justify="space-between" align="end" h={148} mt={-8} gap={0} aria-hidden>
        {[top, top / 2, 0].map((count) => (
          <span key={count}>{count.toLocaleString()}</span>
        ))}
      </Stack>
      <div style={{ flex: 1, minWidth: 0 }}>
        <div className="chart">
          {most === 0 && (
            <Text size="sm" pos="absolute" w="100%" top={24} ta="center">
              No run has ended in this time. Run a flow to see it here.
            </Text>
          )}
          {periods.map((period, index) => {
            if (totalOf(period) === 0) return <span key={period.start} style={{ flex: 1 }} />;
            const counts = OUTCOMES.map(([outcome]) => `${period[outcome].toLocaleString()} ${outcome}`).join(', ');
            const label = `${exact.format(new Date(period.start))}: ${counts}`;
            const filter = queryString({ after: period.start, before: periods[index + 1]?.start });
            return (
              <Tooltip key={period.start} label={label} openDelay={0}>
                <Link to={`/executions${filter}`} className="chart-period" aria-label={label}>
                  {OUTCOMES.filter(([outcome]) => period[outcome] > 0).map(([outcome, tone]) => (
                    <span
                      key={outcome}
                      style={{ height: `${(100 * period[outcome]) / top}%`, background: `var(--bar-${tone})` }}
                    />
                  ))}
                </Link>
              </Tooltip>
            );
          })}
        </div>
        <Group justify="space-between" mt={6} gap={0} wrap="nowrap" aria-hidden>
          {marks.map(({ start }) => (
            <span key={start}>{axis.format(new Date(start))}</span>
          ))}
        </Group>
      </div>
    </Group>
  );
}
