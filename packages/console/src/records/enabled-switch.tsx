import { Switch } from '@mantine/core';
import type { RecordHeader } from '@stepwell/model';
import { useChange } from '../api/changes.ts';
import { pathOf } from '../api/request.ts';
import type { Column } from '../ui/data-table.tsx';
import { good, idle, Status } from '../ui/status.tsx';
import { type RecordProps, useMay } from './record-view.ts';

type Switchable = RecordHeader & { enabled: boolean };

export function EnabledStatus({ enabled }: { enabled: boolean }) {
  return <Status look={enabled ? good('Enabled') : idle('Disabled')} />;
}

export function EnabledSwitch({ record, isLabelled = true }: RecordProps<Switchable> & { isLabelled?: boolean }) {
  const { id, name, recordType: type, enabled } = record;
  const toggle = useChange((send) => send('PATCH', pathOf(type, id), { body: { enabled: !enabled } }));
  if (!useMay(record)('update')) return <EnabledStatus enabled={enabled} />;
  const named = isLabelled ? { label: 'Enabled', mr: 'xs' } : { 'aria-label': `Enable ${name}` };
  return <Switch {...named} checked={enabled} onChange={() => toggle.mutate()} />;
}

export const ENABLED_COLUMN: Column<Switchable> = {
  title: 'Enabled',
  width: 90,
  cell: (record) => <EnabledSwitch record={record} isLabelled={false} />,
};
