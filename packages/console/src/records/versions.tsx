import { Button, Grid, Stack, Text } from '@mantine/core';
import type { AnyRecord, Fields } from '@stepwell/model';
import { GitCommitVertical, Undo2 } from 'lucide-react';
import { useApi, usePages } from '../api/queries.ts';
import type { TypeDeclaration } from '../api/record-types.ts';
import { pathOf } from '../api/request.ts';
import { Difference } from '../code/difference.tsx';
import { fieldsOf } from '../forms/schema.ts';
import { Card } from '../ui/card.tsx';
import { LoadMore } from '../ui/data-table.tsx';
import { useConfirm } from '../ui/dialogs.tsx';
import { useUrlState } from '../ui/link.tsx';
import { LinkRow } from '../ui/link-row.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Time } from '../ui/time.tsx';
import { writableFields } from './draft.ts';
import { recordPath } from './naming.ts';
import { type RecordProps, useMay } from './record-view.ts';

type VersionsProps = RecordProps & { declaration: TypeDeclaration };

export function Versions({ record, declaration }: VersionsProps) {
  const { recordType: type, id, name } = record;
  const versions = usePages<AnyRecord>(pathOf(type, id, 'versions'), { limit: 20 });
  const chosen = Number(useUrlState()[0].version) || record.version;
  return (
    <Grid>
      <Grid.Col span={{ base: 12, md: 3 }}>
        <Card>
          <Loaded query={versions}>
            {(items) =>
              items.map(({ version, updatedAt, updatedBy, source }) => (
                <LinkRow
                  key={version}
                  to={`${recordPath(type, name)}?tab=versions&version=${version}`}
                  icon={<GitCommitVertical color="var(--muted)" />}
                  title={`Version ${version}`}
                  note={[updatedBy.name, source?.commit?.slice(0, 7)].filter(Boolean).join(' · ')}
                  isCurrent={version === chosen}
                >
                  <Time at={updatedAt} />
                </LinkRow>
              ))
            }
          </Loaded>
          <LoadMore query={versions} />
        </Card>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 9 }}>
        <Changes record={record} declaration={declaration} version={chosen} />
      </Grid.Col>
    </Grid>
  );
}

function Changes({ record, declaration, version }: VersionsProps & { version: number }) {
  const pair = useApi<{ items: AnyRecord[] }>(pathOf(record.recordType, record.id, 'versions'), {
    after: version + 1,
    limit: 2,
  });
  const mayUpdate = useMay(record)('update');
  const confirm = useConfirm();
  const [after = {}, before = {}] = pair.data?.items.map((item) => writableFields(declaration, item)) ?? [];
  const [newer, older] = [textsOf(after), textsOf(before)];
  const changed = Object.keys({ ...newer, ...older }).filter((title) => newer[title] !== older[title]);
  const restore = () =>
    confirm(`Go back to version ${version}?`, {
      verb: 'Go back',
      destroys: false,
      children: 'Its content is saved as a new version. Running executions keep theirs.',
      submit: (send) =>
        send('PUT', pathOf(record.recordType, record.id), {
          body: { ...after, name: record.name, project: record.project },
          version: record.version,
        }),
      done: `Version ${version} is the current one again`,
    });
  const button = mayUpdate && version < record.version && pair.data && (
    <Button variant="default" h={28} leftSection={<Undo2 />} onClick={restore}>
      Go back to this version
    </Button>
  );
  return (
    <Card title={`What version ${version} changed`} aside={button} padded>
      <Loaded query={pair}>
        {() => (
          <Stack>
            {changed.length === 0 && <Text size="sm">Its content is the same as before.</Text>}
            {changed.map((title) => (
              <Difference key={title} title={title} before={older[title] ?? ''} after={newer[title] ?? ''} />
            ))}
          </Stack>
        )}
      </Loaded>
    </Card>
  );
}

/** A version as texts that can be compared line by line, by title. */
function textsOf({ script, modules, ...others }: Fields): Record<string, string> {
  const files = Object.entries(fieldsOf(modules)).map(([path, text]) => [path, String(text)]);
  const hasOthers = Object.keys(others).length > 0;
  return {
    Script: String(script ?? ''),
    ...Object.fromEntries(files),
    Fields: hasOthers ? JSON.stringify(others, null, 2) : '',
  };
}
