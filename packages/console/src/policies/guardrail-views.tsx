import type { RecordHeader } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { ENABLED_COLUMN, EnabledSwitch } from '../records/enabled-switch.tsx';
import { labelOf } from '../records/naming.ts';
import { defineView, type RecordProps } from '../records/record-view.ts';
import { Card, Remark } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Loaded } from '../ui/loaded.tsx';

interface Policy extends RecordHeader {
  types: string[];
  rule: string;
  approval: object | null;
  enabled: boolean;
}

interface Quota extends RecordHeader {
  type: string;
  per: string;
  limit: number;
  enabled: boolean;
}

interface Share {
  name: string;
  used: number;
  limit: number;
}

export const policyView = defineView<Policy>({
  firstStep: 'Make one to refuse the changes and runs that break its rule, or to have them approved.',
  Actions: EnabledSwitch,
  columns: () => [
    { title: 'Types', from: 'sm', cell: ({ types }) => types.join(', ') },
    { title: 'Rule', from: 'md', cell: ({ rule }) => <span className="mono">{rule.slice(0, 120)}</span> },
    { title: 'Otherwise', from: 'sm', cell: ({ approval }) => (approval ? 'Asks for approval' : 'Refuses') },
    ENABLED_COLUMN,
  ],
});

export const quotaView = defineView<Quota>({
  firstStep: 'Limit how many records of a type a user or a project may have, or a sum over them.',
  ownActions: ['usage'],
  Actions: EnabledSwitch,
  tabs: [{ label: 'Usage', Content: Usage }],
  columns: () => [
    { title: 'Type', from: 'sm', cell: ({ type }) => type },
    { title: 'Limit', cell: ({ limit, per }) => `${limit} per ${per}` },
    ENABLED_COLUMN,
  ],
});

function Usage({ record: { id, type, per } }: RecordProps<Quota>) {
  const usage = useApi<{ items: Share[] }>(pathOf('quota', id, 'usage'), {}, { follows: type });
  const columns: Column<Share>[] = [
    { title: labelOf(per), cell: ({ name }) => name },
    { title: 'Used', cell: ({ used, limit }) => `${used} of ${limit}` },
  ];
  return (
    <Card>
      <Loaded query={usage}>
        {({ items }) =>
          items.length === 0 ? (
            <Remark>Nothing counts against it yet.</Remark>
          ) : (
            <DataTable rows={items} columns={columns} keyOf={({ name }) => name} />
          )
        }
      </Loaded>
    </Card>
  );
}
