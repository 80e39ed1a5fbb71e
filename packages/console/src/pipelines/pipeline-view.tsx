import { Button, Stack, Text, Textarea } from '@mantine/core';
import type { Execution, Page, Pipeline } from '@stepwell/model';
import { Play } from 'lucide-react';
import { useState } from 'react';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { CodeBlock } from '../code/code-block.tsx';
import { TriggeredRuns } from '../executions/execution-list.tsx';
import { type FieldProps, useInputProps } from '../forms/field.ts';
import { textOf } from '../forms/plain-fields.tsx';
import { initialValue } from '../forms/schema.ts';
import { SchemaForm } from '../forms/schema-form.tsx';
import { ENABLED_COLUMN } from '../records/enabled-switch.tsx';
import { recordPath, wordsOf } from '../records/naming.ts';
import { defineView, type RecordProps } from '../records/record-view.ts';
import { Card, Facts, Remark } from '../ui/card.tsx';
import { DialogForm, useDialogs } from '../ui/dialogs.tsx';
import { Graph } from '../ui/graph/graph.tsx';
import { useGo } from '../ui/link.tsx';
import { lookOf, Status } from '../ui/status.tsx';

const TEMPLATE = `name: Deploy after an approval
on:
  deployment_request:
jobs:
  deploy:
    steps:
      - uses: actions/stepwell/approve@v1
        with:
          message: Deploy to \${{ inputs.env_id }}?
      - uses: actions/stepwell/deploy@v1
        with:
          env_id: \${{ inputs.env_id }}
          set_id: \${{ inputs.set_id }}
          delta_id: \${{ inputs.delta_id }}
          message: \${{ inputs.comment }}
`;

export const pipelineView = defineView<Pipeline>({
  initial: { definition: TEMPLATE },
  controls: { definition: DefinitionField },
  ownActions: ['run'],
  Actions: RunButton,
  tabs: [
    { label: 'Runs', needs: 'execution', Content: Runs },
    { label: 'Jobs', Content: Jobs },
  ],
  columns: () => [
    { title: 'Runs on', from: 'sm', cell: ({ triggers }) => triggers.map(wordsOf).join(', ') },
    { title: 'Criteria', from: 'md', cell: criteriaText },
    { title: 'Last run', width: 130, cell: (record) => <LastRun record={record} /> },
    ENABLED_COLUMN,
  ],
});

function criteriaText({ criteria }: Pipeline): string {
  const textFor = (one: Record<string, string>) =>
    Object.entries(one).map(([field, value]) => `${wordsOf(field)} ${value}`);
  return criteria.map((one) => textFor(one).join(' and ') || 'any deployment').join('; ');
}

function Runs({ record }: RecordProps<Pipeline>) {
  if (record.name !== 'default') return <TriggeredRuns record={record} />;
  return <Remark>Its only step is to deploy, so its runs are the deployments themselves.</Remark>;
}

function LastRun({ record }: RecordProps<Pipeline>) {
  const path = useCan()('read', 'execution', record) ? '/execution' : undefined;
  const last = useApi<Page<Execution>>(path, { triggerId: record.id, runs: true, limit: 1 }).data?.items[0];
  return last ? <Status look={lookOf(last)} /> : '–';
}

function Jobs({ record }: RecordProps<Pipeline>) {
  const { jobs, triggers, definition } = record;
  return (
    <Stack>
      <Facts of={{ 'Runs on': triggers.map(wordsOf).join(', '), Criteria: criteriaText(record) }} />
      <Card padded>
        <Graph
          label="Jobs"
          nodes={jobs.map(({ id, steps }) => ({ id, label: id, sublabel: steps.join(', ') }))}
          edges={jobs.flatMap(({ id, needs }) => needs.map((from) => ({ from, to: id })))}
        />
      </Card>
      <CodeBlock text={definition} label="Definition" language="yaml" />
    </Stack>
  );
}

function DefinitionField(props: FieldProps) {
  return (
    <Textarea
      {...useInputProps(props)}
      {...{ autosize: true, minRows: 12, spellCheck: false, wrap: 'off' }}
      classNames={{ input: 'mono' }}
      value={textOf(props.value)}
      onChange={({ target }) => props.onChange(target.value)}
    />
  );
}

function RunButton({ record }: RecordProps<Pipeline>) {
  const { open } = useDialogs();
  if (!useCan()('use', 'pipeline', record) || !record.inputSchema || !record.enabled) return null;
  return (
    <Button
      leftSection={<Play />}
      onClick={() => open({ title: `Run ${record.name}`, size: 'lg', content: <RunForm record={record} /> })}
    >
      Run
    </Button>
  );
}

function RunForm({ record }: RecordProps<Pipeline>) {
  const schema = record.inputSchema ?? {};
  const [inputs, setInputs] = useState<unknown>(() => initialValue(schema));
  const go = useGo();
  return (
    <DialogForm
      verb="Run"
      submit={(send) => send<Execution>('POST', pathOf('pipeline', record.id, 'run'), { body: { inputs } })}
      onDone={({ id }) => go(recordPath('execution', id))}
    >
      {(error) => (
        <>
          <Text size="sm">{record.description}</Text>
          <SchemaForm schema={schema} label="Inputs" value={inputs} onChange={setInputs} error={error} />
        </>
      )}
    </DialogForm>
  );
}
