import { Button } from '@mantine/core';
import { Play } from 'lucide-react';
import { useRecordTypes } from '../api/record-types.ts';
import { useCan } from '../api/session.ts';
import { ExecutionList } from '../executions/execution-list.tsx';
import { defineView, type RecordProps } from '../records/record-view.ts';
import { Time } from '../ui/time.tsx';
import { FLOW_TEMPLATE, type Flow, SCHEDULER_TEMPLATE } from './flow.ts';
import { FlowTriggers, TriggerBadges } from './flow-triggers.tsx';
import { RecentOutcomes } from './recent-outcomes.tsx';
import { useRunDialog } from './run-dialog.tsx';
import { ScriptForm } from './script-form.tsx';

const BATCH = 50;
const SCRIPT_FIELDS = ['script', 'modules'];

export const flowView = defineView<Flow>({
  firstStep: 'Write the first one in the editor, or connect a Git repository that has some.',
  initial: { script: FLOW_TEMPLATE },
  hidden: SCRIPT_FIELDS,
  NewForm: ScriptForm,
  Actions: RunButton,
  tabs: [
    { label: 'Runs', needs: 'execution', Content: ({ record }) => <ExecutionList query={{ flow: record.name }} /> },
    { label: 'Source', Content: SourceTab },
    { label: 'Triggers', Content: FlowTriggers },
  ],
  columns(rows) {
    /** The rows of one batch ask the same question, which is sent once. */
    function batchOf(flow: Flow): string[] {
      const first = Math.floor(rows.indexOf(flow) / BATCH) * BATCH;
      return rows.slice(first, first + BATCH).map(({ name }) => name);
    }
    return [
      { title: 'Triggers', from: 'md', cell: (flow) => <TriggerBadges flow={flow.name} batch={batchOf(flow)} /> },
      {
        title: 'Recent runs',
        from: 'sm',
        width: 230,
        cell: (flow) => <RecentOutcomes flow={flow.name} batch={batchOf(flow)} />,
      },
      { title: 'Run', header: null, width: 100, cell: (flow) => <RunButton record={flow} isSmall /> },
    ];
  },
});

export const schedulerView = defineView<Flow>({
  initial: { script: SCHEDULER_TEMPLATE },
  hidden: SCRIPT_FIELDS,
  ownActions: ['preview'],
  NewForm: ScriptForm,
  tabs: [{ label: 'Source', Content: SourceTab }],
  columns: () => [{ title: 'Changed', width: 110, cell: ({ updatedAt }) => <Time at={updatedAt} /> }],
});

function SourceTab({ record }: RecordProps<Flow>) {
  const declaration = useRecordTypes().items.find(({ type }) => type === record.recordType);
  return declaration && <ScriptForm declaration={declaration} view={{}} record={record} />;
}

function RunButton({ record, isSmall }: RecordProps<Flow> & { isSmall?: boolean }) {
  const openRun = useRunDialog();
  if (!useCan()('create', 'execution', record)) return null;
  const look = isSmall ? { variant: 'default', h: 28, 'aria-label': `Run ${record.name}` } : {};
  return (
    <Button {...look} leftSection={<Play />} onClick={() => openRun(record.name)}>
      Run
    </Button>
  );
}
