import { Box, Group, Select, Stack, Text } from '@mantine/core';
import { useDebouncedValue, useHotkeys } from '@mantine/hooks';
import { formatIssue, type Issue } from '@stepwell/model';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { lazy, Suspense, useMemo, useRef, useState } from 'react';
import { useChange, useSend } from '../api/changes.ts';
import { CodeBlock } from '../code/code-block.tsx';
import { NameField, textOf } from '../forms/plain-fields.tsx';
import { withField } from '../forms/schema.ts';
import { useDraft } from '../records/draft.ts';
import { SaveButtons, SaveError } from '../records/form-frame.tsx';
import { useRecordNames } from '../records/record-names.ts';
import { type FormProps, useMay } from '../records/record-view.ts';
import { Loading } from '../ui/loaded.tsx';
import { bad, good, Status } from '../ui/status.tsx';
import type { Flow } from './flow.ts';

const ScriptEditor = lazy(() => import('../code/script-editor.tsx'));

type Modules = Record<string, string> | undefined;

/** The source of a flow or a scheduler: in the editor for those who may change it, and else to read. */
export function ScriptForm({ declaration, view, record }: FormProps<Flow>) {
  const draft = useDraft(declaration, record, view.initial);
  const mayEdit = useMay(record)('update') || !record;
  const { fields } = draft;
  const modules = fields.modules as Modules;
  const ownPath = textOf(fields.path) || `${record?.name ?? declaration.type}.ts`;
  const [chosenPath, choosePath] = useState<string | null>(null);
  const module = chosenPath !== null && chosenPath !== ownPath ? chosenPath : undefined;
  const text = textOf(module ? modules?.[module] : fields.script);
  const check = useCompileCheck(mayEdit, {
    name: record?.name ?? declaration.type,
    script: fields.script,
    path: fields.path,
    modules,
  });
  const issues = useMemo(
    () => check?.issues.filter(({ file }) => file === (module ?? check.path)) ?? [],
    [check, module],
  );

  const projects = useRecordNames('project', textOf(fields.project));
  const form = useRef<HTMLFormElement>(null);
  const saving = useChange(async (send) => ({ sent: fields, saved: await draft.save(send) }), {
    done: 'Saved',
    showsError: true,
    onDone: ({ saved, sent }) => draft.settle(saved, sent, 'source'),
  });
  useHotkeys([['mod+S', () => mayEdit && !saving.isPending && form.current?.requestSubmit()]], [], true);
  const set = (field: string, value: unknown) => draft.change(withField(fields, field, value));

  return (
    <form
      ref={form}
      onSubmit={(event) => {
        event.preventDefault();
        saving.mutate();
      }}
    >
      <Stack gap="sm">
        {!record && (
          <Group gap="sm">
            <Box w={320}>
              <NameField
                {...{ schema: {}, path: 'name', label: 'Name', isRequired: true, autoFocus: true }}
                value={fields.name}
                onChange={(name) => set('name', name)}
              />
            </Box>
            {projects.length > 1 && (
              <Select
                label="Project"
                data={projects}
                allowDeselect={false}
                value={textOf(fields.project) || 'default'}
                onChange={(project) => set('project', project)}
              />
            )}
          </Group>
        )}
        <SaveError error={saving.error} />
        <div className="card">
          <div className="card-head" style={{ flexWrap: 'wrap' }}>
            {modules && Object.keys(modules).length > 0 ? (
              <Select
                aria-label="File"
                size="xs"
                w={300}
                data={[ownPath, ...Object.keys(modules)]}
                allowDeselect={false}
                value={module ?? ownPath}
                onChange={choosePath}
              />
            ) : (
              record && <span className="mono">{ownPath}</span>
            )}
            <Box mr="auto">
              {check && <Status look={check.issues.length === 0 ? good('Compiles') : bad('Does not compile')} />}
            </Box>
            {mayEdit && (
              <SaveButtons isNew={!record} isEdited={draft.isEdited} saving={saving} onDiscard={draft.discard} />
            )}
          </div>
          {mayEdit ? (
            <Box h="max(340px, 100dvh - 260px)">
              <Suspense fallback={<Loading />}>
                <ScriptEditor
                  {...{ text, modules, issues }}
                  path={module ?? ownPath}
                  onChange={(changed) =>
                    module ? set('modules', { ...modules, [module]: changed }) : set('script', changed)
                  }
                />
              </Suspense>
            </Box>
          ) : (
            <Box p="sm">
              <CodeBlock text={text} label="Script" language="typescript" />
            </Box>
          )}
          {check?.issues.map((issue) => (
            <Text
              key={formatIssue(issue)}
              role="alert"
              className="mono"
              fz="xs"
              c="var(--failure)"
              px="md"
              py={8}
              style={{ borderTop: '1px solid var(--line)' }}
            >
              {formatIssue(issue)}
            </Text>
          ))}
        </div>
      </Stack>
    </form>
  );
}

/** What the server's compiler says, soon after the typing pauses. */
function useCompileCheck(enabled: boolean, source: object) {
  const send = useSend();
  const [body] = useDebouncedValue(JSON.stringify(source), 600);
  return useQuery({
    queryKey: ['compile', body],
    queryFn: () => send<{ path: string; issues: Issue[] }>('POST', '/compile', { body: JSON.parse(body) }),
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 0,
    enabled,
  }).data;
}
