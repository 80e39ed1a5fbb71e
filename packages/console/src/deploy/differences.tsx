import { Group, Select, Stack } from '@mantine/core';
import type { Difference as Change, Deployment, Environment, Page } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { Difference } from '../code/difference.tsx';
import { Card, Remark } from '../ui/card.tsx';
import { useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';

const textOf = (value: unknown) =>
  value === undefined ? '' : `${typeof value === 'string' ? value : JSON.stringify(value, null, 2)}\n`;
const OPERATIONS = { add: 'Added', remove: 'Removed', replace: 'Changed' };

/** What differs between two references, such as `deployment://3` and `environment://staging`. */
export function Differences({ environment, from, to }: { environment: string; from: string; to: string }) {
  const changes = useApi<{ items: Change[] }>(
    pathOf('environment', environment, 'diff'),
    { from, to },
    { follows: 'deployment' },
  );
  const titleOf = ({ op, path }: Change) => {
    const keys = path.split('/').slice(1);
    return `${OPERATIONS[op]}: ${keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')).join(' › ')}`;
  };
  return (
    <Card title="Differences">
      <Loaded query={changes}>
        {({ items }) =>
          items.length === 0 ? (
            <Remark>They are the same.</Remark>
          ) : (
            <Stack p="md">
              {items.map((change) => (
                <Difference
                  key={change.path}
                  title={titleOf(change)}
                  before={textOf(change.before)}
                  after={textOf(change.value)}
                />
              ))}
            </Stack>
          )
        }
      </Loaded>
    </Card>
  );
}

/** The environment's deployments that have a set, newest first, and what the project's other environments have. */
export function useSources({ name, project }: Environment) {
  const query = { environment: name, mode: 'deploy', sort: '-createdAt', limit: 100 };
  const deployments = useApi<Page<Deployment>>('/deployment', query).data?.items ?? [];
  const environments = useApi<Page<Environment>>('/environment', { project, limit: 200 }).data?.items ?? [];
  return {
    earlier: deployments
      .filter(({ set }) => set)
      .map(({ number, comment }) => ({ value: `deployment://${number}`, label: `#${number} ${comment}`.trim() })),
    others: environments
      .filter((other) => other.name !== name)
      .map((other) => other.name.slice(project.length + 1))
      .map((short) => ({ value: `environment://${short}`, label: short })),
  };
}

export function Compare({ record }: { record: Environment }) {
  const [url, setUrl] = useUrlState();
  const { earlier, others } = useSources(record);
  const data = [
    { group: 'Deployments', items: earlier },
    { group: 'Environments', items: others },
  ];
  const from = url.from ?? earlier[1]?.value;
  const to = url.to ?? earlier[0]?.value;
  const picker = (label: string, field: string, value: string | undefined) => (
    <Select
      {...{ label, data }}
      w={280}
      allowDeselect={false}
      value={value ?? null}
      onChange={(chosen) => setUrl({ [field]: chosen ?? undefined })}
    />
  );
  return (
    <Stack>
      <Group gap="sm">
        {picker('From', 'from', from)}
        {picker('To', 'to', to)}
      </Group>
      {from && to ? <Differences {...{ from, to }} environment={record.id} /> : <Remark>Choose two to compare.</Remark>}
    </Stack>
  );
}
