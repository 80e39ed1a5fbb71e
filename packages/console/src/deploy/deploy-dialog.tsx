import { Select, Text, Textarea, TextInput } from '@mantine/core';
import type { Deployment, Environment, Fields, PipelineRequest, Plan, PlannedNode } from '@stepwell/model';
import { useState } from 'react';
import { pathOf } from '../api/request.ts';
import { recordPath } from '../records/naming.ts';
import { Card } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogForm } from '../ui/dialogs.tsx';
import { useGo } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { useSources } from './differences.tsx';
import { nodeLook, summaryText } from './looks.ts';

const PASTED = 'pasted';

const COLUMNS: Column<PlannedNode>[] = [
  { title: 'Change', width: 110, cell: ({ action }) => nodeLook(action).label },
  { title: 'Resource', cell: ({ key }) => <span className="mono">{key}</span> },
  { title: 'Module', from: 'sm', cell: ({ module }) => module },
  { title: 'Why', from: 'md', cell: ({ reasons, why }) => [...reasons, why].filter(Boolean).join('; ') },
];

/** Asks what to deploy, and goes on to its plan. Going back from there finds the source as it was typed. */
export function SourceForm({ environment }: { environment: Environment }) {
  const [choice, setChoice] = useState(PASTED);
  const [text, setText] = useState('');
  const [plan, setPlan] = useState<Plan>();
  const { earlier, others } = useSources(environment);
  const source = choice === PASTED ? { files: { 'pasted.yaml': text } } : { from: choice };
  if (plan) return <PlanForm {...{ source, plan }} environment={environment.name} onBack={() => setPlan(undefined)} />;
  return (
    <DialogForm
      verb="Plan"
      staysOpen
      submit={(send) => send<Plan>('POST', pathOf('environment', environment.id, 'plan'), { body: source })}
      onDone={setPlan}
    >
      <Select
        label="Source"
        allowDeselect={false}
        value={choice}
        onChange={(chosen) => setChoice(chosen ?? PASTED)}
        data={[
          { value: PASTED, label: 'A manifest or a Score file' },
          { group: 'Promote from', items: others },
          { group: 'Roll back to', items: earlier },
        ]}
      />
      {choice === PASTED && (
        <Textarea
          {...{ label: 'YAML', required: true, autosize: true, minRows: 8, maxRows: 20, spellCheck: false }}
          classNames={{ input: 'mono' }}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      )}
    </DialogForm>
  );
}

interface PlanFormProps {
  environment: string;
  source: Fields;
  plan: Plan;
  onBack?(): void;
}

/** Shows a plan, and deploys its source if the user agrees. */
export function PlanForm({ environment, source, plan, onBack }: PlanFormProps) {
  const [comment, setComment] = useState('');
  const go = useGo();
  const changed = plan.nodes.filter(({ action }) => action !== 'none');
  // If another deployment comes in between, it must not destroy more than was agreed to here.
  const mayDestroy = changed.filter(({ action }) => action === 'destroy' || action === 'replace').map(({ key }) => key);
  const body = { ...source, comment, mayDestroy };
  return (
    <DialogForm
      verb="Deploy"
      onBack={onBack}
      destroys={mayDestroy.length > 0}
      submit={(send) =>
        send<Deployment | PipelineRequest>('POST', pathOf('environment', environment, 'deploy'), { body })
      }
      onDone={(started) =>
        go(
          'executionId' in started
            ? recordPath('execution', started.executionId)
            : recordPath('deployment', started.name),
        )
      }
    >
      <Text size="sm">{summaryText(plan.summary)}</Text>
      {plan.warnings.map(({ message }) => (
        <Notice key={message} tone="waiting">
          {message}
        </Notice>
      ))}
      {changed.length > 0 && (
        <Card>
          <DataTable rows={changed} columns={COLUMNS} keyOf={({ key }) => key} />
        </Card>
      )}
      <TextInput label="Comment" value={comment} onChange={({ target }) => setComment(target.value)} />
    </DialogForm>
  );
}
