import type { Execution } from '@stepwell/model';
import { lazy, Suspense, useState } from 'react';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { initialValue } from '../forms/schema.ts';
import { recordPath } from '../records/naming.ts';
import { DialogForm, useDialogs } from '../ui/dialogs.tsx';
import { useGo } from '../ui/link.tsx';
import { Loaded, Loading } from '../ui/loaded.tsx';
import type { Flow } from './flow.ts';

const SchemaForm = lazy(async () => ({ default: (await import('../forms/schema-form.tsx')).SchemaForm }));

/** Gives a function that opens a flow's run form, filled with `input` if that is given. */
export function useRunDialog() {
  const { open } = useDialogs();
  return (name: string, input?: unknown) =>
    open({ title: `Run ${name}`, size: 'lg', content: <RunDialog name={name} input={input} /> });
}

function RunDialog({ name, input }: { name: string; input: unknown }) {
  return (
    <Loaded query={useApi<Flow>(pathOf('flow', name))}>
      {(flow) => (
        <Suspense fallback={<Loading />}>
          <RunForm flow={flow} given={input} />
        </Suspense>
      )}
    </Loaded>
  );
}

function RunForm({ flow, given }: { flow: Flow; given: unknown }) {
  const schema = flow.inputSchema ?? {};
  const [input, setInput] = useState<unknown>(
    () => given ?? initialValue(schema) ?? (flow.inputSchema ? undefined : {}),
  );
  const go = useGo();
  return (
    <DialogForm
      verb="Run"
      submit={(send) => send<Execution>('POST', '/execution', { body: { flow: flow.id, input } })}
      onDone={({ id }) => go(recordPath('execution', id))}
    >
      {(error) => (
        <SchemaForm schema={schema} label="Input" value={input} onChange={setInput} error={error} offersJson />
      )}
    </DialogForm>
  );
}
