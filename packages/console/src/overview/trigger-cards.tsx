import type { Page } from '@stepwell/model';
import { useQueries } from '@tanstack/react-query';
import { CalendarClock } from 'lucide-react';
import { useApi } from '../api/queries.ts';
import { useCan } from '../api/session.ts';
import { type GitConfig, syncLook } from '../git/git-config.ts';
import { newRecordPath, recordPath } from '../records/naming.ts';
import { previewQuery, type Schedule } from '../schedules/schedule.ts';
import { Card, Remark } from '../ui/card.tsx';
import { TextLink } from '../ui/link.tsx';
import { LinkRow } from '../ui/link-row.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { StatusIcon } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';

export function UpcomingCard() {
  const can = useCan();
  const schedules = useApi<Page<Schedule>>('/schedule', { enabled: true, limit: 100 });
  const enabled = schedules.data?.items ?? [];
  const previews = useQueries({ queries: enabled.map(previewQuery) });
  const upcoming = enabled
    .map((schedule, index) => ({ schedule, preview: previews[index]?.data }))
    .map(({ schedule, preview }) => ({ schedule, rule: preview?.description, next: preview?.times?.[0] }))
    .sort((a, b) => (a.next ?? 'never').localeCompare(b.next ?? 'never'));
  return (
    <Card title="Next scheduled runs">
      <Loaded query={schedules}>
        {({ next: more }) => (
          <>
            {upcoming.length === 0 && (
              <Remark>
                No schedule is enabled.{' '}
                {can('create', 'schedule') && (
                  <TextLink to={newRecordPath('schedule')}>Run a flow on a schedule</TextLink>
                )}
              </Remark>
            )}
            {upcoming.slice(0, 5).map(({ schedule, rule, next }) => (
              <LinkRow
                key={schedule.id}
                to={recordPath('schedule', schedule.name)}
                icon={<CalendarClock color="var(--muted)" />}
                title={schedule.flow}
                note={schedule.state?.problem ?? rule}
              >
                {next && <Time at={next} />}
              </LinkRow>
            ))}
            {more && <Remark>Of the first 100 schedules by name.</Remark>}
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function GitCard() {
  const can = useCan();
  return (
    <Card title="Git sync">
      <Loaded query={useApi<Page<GitConfig>>('/git_config', {}, { refetchInterval: 30_000 })}>
        {({ items }) => (
          <>
            {items.length === 0 && (
              <Remark>
                No repository is connected.{' '}
                {can('create', 'git_config') && (
                  <TextLink to={newRecordPath('git_config')}>Keep your flows in Git</TextLink>
                )}
              </Remark>
            )}
            {items.map((config) => (
              <LinkRow
                key={config.id}
                to={recordPath('git_config', config.name)}
                icon={<StatusIcon look={syncLook(config)} />}
                title={config.name}
                note={[syncLook(config).label, config.ref, config.lastSync?.commit?.slice(0, 7)]
                  .filter(Boolean)
                  .join(' · ')}
              >
                {config.lastSync && <Time at={config.lastSync.at} />}
              </LinkRow>
            ))}
          </>
        )}
      </Loaded>
    </Card>
  );
}
