import { Badge, Button, Select, Text } from '@mantine/core';
import type { Page, RecordHeader } from '@stepwell/model';
import { PlugZap } from 'lucide-react';
import { useChange } from '../api/changes.ts';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { type FieldProps, useForm, useInputProps } from '../forms/field.ts';
import { Nested, Properties } from '../forms/object-fields.tsx';
import { textOf } from '../forms/plain-fields.tsx';
import { fieldsOf, type Schema } from '../forms/schema.ts';
import { defineView, type RecordProps, useMay } from '../records/record-view.ts';
import { useDialogs } from '../ui/dialogs.tsx';
import { Notice } from '../ui/notice.tsx';

type Connector = RecordHeader & { type: string; input: Record<string, unknown> };
type TaskType = { type: string; description: string; input: Schema; secretFields?: string[] };

export const connectorView = defineView<Connector>({
  firstStep: 'Store the address and credentials of a system once, and name the connector in any task.',
  controls: { type: TaskTypeField, input: TaskInputField },
  ownActions: ['check'],
  Actions: CheckButton,
  columns: () => [
    { title: 'Type', cell: ({ type }) => <Badge>{type}</Badge> },
    {
      title: 'Address',
      from: 'sm',
      cell: ({ input }) => (
        <Text fz="xs" className="mono" lineClamp={1}>
          {textOf(input.url ?? input.host ?? input.endpoint ?? input.region)}
        </Text>
      ),
    },
  ],
});

function useTaskTypes(): TaskType[] {
  return useApi<Page<TaskType>>('/task_type', {}, { staleTime: 'static' }).data?.items ?? [];
}

function TaskTypeField(props: FieldProps) {
  const types = useTaskTypes();
  const description = types.find(({ type }) => type === props.value)?.description;
  return (
    <Select
      {...useInputProps(props)}
      description={description}
      data={types.map(({ type }) => type)}
      allowDeselect={false}
      value={textOf(props.value) || null}
      onChange={props.onChange}
    />
  );
}

function TaskInputField(props: FieldProps) {
  const { type } = fieldsOf(useForm().root);
  const task = useTaskTypes().find((candidate) => candidate.type === type);
  if (!task) return null;
  // A connector holds a part of the input, so nothing is required. How to get in comes first.
  const { properties = {} } = task.input;
  const first = ['url', 'host', 'port', 'username', ...(task.secretFields ?? [])].filter((name) =>
    Object.hasOwn(properties, name),
  );
  const ordered = { ...Object.fromEntries(first.map((name) => [name, {}])), ...properties };
  const field = { ...props, isRequired: true, schema: { ...props.schema, properties: ordered } };
  return (
    <Nested {...field}>
      <Properties key={task.type} {...field} />
    </Nested>
  );
}

function CheckButton({ record }: RecordProps<Connector>) {
  const { open } = useDialogs();
  const check = useChange(
    (send) => send<{ ok: boolean; message: string }>('POST', pathOf('connector', record.id, 'check')),
    {
      onDone: ({ ok, message }) =>
        open({
          title: ok ? 'The connection works' : 'The connection failed',
          content: <Notice tone={ok ? 'success' : 'failure'}>{message}</Notice>,
        }),
    },
  );
  if (!useMay(record)('use')) return null;
  return (
    <Button variant="default" leftSection={<PlugZap />} loading={check.isPending} onClick={() => check.mutate()}>
      Check connection
    </Button>
  );
}
