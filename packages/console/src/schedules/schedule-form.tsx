import { Box, Divider, Select, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { AnyRecord, Page } from '@stepwell/model';
import { useQuery } from '@tanstack/react-query';
import { Fragment, useState } from 'react';
import { useChange, useSend } from '../api/changes.ts';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { textOf } from '../forms/plain-fields.tsx';
import { fieldsOf, type Schema, splitAt, withField, withoutProperties } from '../forms/schema.ts';
import { SchemaForm } from '../forms/schema-form.tsx';
import { useDraft } from '../records/draft.ts';
import { FormFrame } from '../records/form-frame.tsx';
import { type FormProps, useMay } from '../records/record-view.ts';
import { REFERENCE_CONTROLS } from '../records/reference-fields.tsx';
import { NextTimes } from './next-times.tsx';
import { type EditedRule, saveSchedule } from './save-schedule.ts';
import type { Preview, Schedule } from './schedule.ts';

type Scheduler = AnyRecord & { configSchema: Schema | null };

/** A schedule and the setting that holds its rule, as one form. */
export function ScheduleForm({ declaration, view, record }: FormProps<Schedule>) {
  const draft = useDraft(declaration, record, view.initial);
  const mayReadSetting = useCan()('read', 'setting');
  const setting = useApi<AnyRecord>(
    record?.setting && mayReadSetting ? pathOf('setting', record.setting) : undefined,
  ).data;
  const readable = useApi<Page<Scheduler>>('/scheduler', { limit: 1000 }).data;
  const schedulers = readable?.items ?? [];
  const scheduler = schedulers.find(({ name }) => name === draft.fields.scheduler);
  const [edited, setEdited] = useState<EditedRule>();
  const editRule = (config: unknown) => setEdited({ config, version: edited?.version ?? setting?.version });
  const config = edited ? edited.config : setting ? setting.value : firstConfig(scheduler, {});
  const isRuleKnown = !record?.setting || setting !== undefined;

  const saving = useChange(
    async (send) => ({
      sent: draft.fields,
      saved: await saveSchedule(send, { draft, record, setting, rule: record ? edited : { config } }),
    }),
    {
      done: 'Saved',
      showsError: true,
      async onDone({ saved, sent }) {
        await draft.settle(saved, sent);
        setEdited(undefined);
      },
    },
  );
  function chooseScheduler(name: string | null) {
    draft.change(withField(draft.fields, 'scheduler', name));
    editRule(
      firstConfig(
        schedulers.find((other) => other.name === name),
        config,
      ),
    );
  }
  function discard() {
    draft.discard();
    setEdited(undefined);
  }
  const part = (schema: Schema) => (
    <SchemaForm
      schema={schema}
      label="Schedule"
      value={draft.fields}
      onChange={draft.change}
      error={saving.error}
      controls={REFERENCE_CONTROLS}
    />
  );
  const configPart = (schema: Schema) => (
    <SchemaForm schema={schema} label="Config" value={config} onChange={editRule} error={saving.error} />
  );
  const [what, rest] = splitAt(withoutProperties(declaration.schema, ['scheduler', 'setting']), 'enabled');
  const [rule, limits] = splitAt(scheduler?.configSchema ?? {}, 'since');

  return (
    <FormFrame
      isNew={!record}
      isEdited={draft.isEdited || Boolean(edited)}
      isReadOnly={!useMay(record)('update') && Boolean(record)}
      saving={saving}
      onDiscard={discard}
    >
      {part(what)}
      <Divider label="When" labelPosition="left" />
      <Select
        label="Scheduler"
        description={scheduler?.description}
        data={[...new Set([...schedulers.map(({ name }) => name), textOf(draft.fields.scheduler)])]}
        allowDeselect={false}
        value={textOf(draft.fields.scheduler)}
        onChange={chooseScheduler}
      />
      {/* A user may use a shipped scheduler that they cannot read, and so cannot get a form for. */}
      {readable && !scheduler && isRuleKnown && configPart({})}
      {scheduler && isRuleKnown && (
        <Fragment key={scheduler.id}>
          {configPart(scheduler.configSchema?.properties ? rule : {})}
          <RulePreview scheduler={scheduler} config={config} />
          {scheduler.configSchema?.properties?.since && configPart(limits)}
        </Fragment>
      )}
      <Divider />
      {part(rest)}
    </FormFrame>
  );
}

/** The viewer's zone, and what this scheduler also knows of the config so far. */
function firstConfig(scheduler: Scheduler | undefined, before: unknown): unknown {
  const known = scheduler?.configSchema?.properties ?? {};
  const all = { timezone: Intl.DateTimeFormat().resolvedOptions().timeZone, ...fieldsOf(before) };
  return Object.fromEntries(Object.entries(all).filter(([field]) => Object.hasOwn(known, field)));
}

function RulePreview({ scheduler, config }: { scheduler: Scheduler; config: unknown }) {
  const send = useSend();
  const asked = JSON.stringify({ config });
  const [settled] = useDebouncedValue(asked, 400);
  const isFilled = (scheduler.configSchema?.required ?? []).every(
    (field) =>
      fieldsOf(config)[field] !== undefined || scheduler.configSchema?.properties?.[field]?.default !== undefined,
  );
  const { data, error } = useQuery({
    queryKey: ['rule', scheduler.id, asked],
    queryFn: () => send<Preview>('POST', pathOf('scheduler', scheduler.id, 'preview'), { body: { config } }),
    placeholderData: (previous) => previous,
    enabled: isFilled && settled === asked,
  });
  return (
    <Box className="card" bg="var(--canvas)" p="md" role="status" aria-label="The rule">
      {isFilled && data && !error ? (
        <NextTimes preview={data} />
      ) : (
        <Text size="sm" c={error ? 'var(--failure)' : 'dimmed'}>
          {error?.message ?? 'Fill in the rule to see it in words, with its next times.'}
        </Text>
      )}
    </Box>
  );
}
