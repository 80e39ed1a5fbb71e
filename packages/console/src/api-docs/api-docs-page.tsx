import { Accordion, Button, Group, Select, Text } from '@mantine/core';
import { Download } from 'lucide-react';
import { useApi } from '../api/queries.ts';
import { API } from '../api/request.ts';
import { labelOf } from '../records/naming.ts';
import { Card, Remark } from '../ui/card.tsx';
import { useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { type OpenApi, type Route, RouteDetails } from './route-details.tsx';

const TONES: Record<string, string> = { get: 'running', post: 'success', delete: 'failure' };

export function ApiDocsPage() {
  return (
    <>
      <PageHeader
        title="API"
        description={`Below ${location.origin}${API}, with the header Authorization: Bearer TOKEN. The console uses nothing else`}
      >
        <Button variant="default" component="a" href="/openapi.json" download leftSection={<Download />}>
          OpenAPI document
        </Button>
      </PageHeader>
      <Loaded query={useApi<OpenApi>('/openapi.json')}>{(document) => <Routes document={document} />}</Loaded>
    </>
  );
}

function Routes({ document }: { document: OpenApi }) {
  const [{ search = '', tag = search ? undefined : 'execution', route: opened }, setUrl] = useUrlState();
  const all: Route[] = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) =>
      operation.operationId ? [{ ...operation, method, path }] : [],
    ),
  );
  const tags = [...new Set(all.flatMap((route) => route.tags))].sort();
  const shown = all.filter(
    ({ tags: own, method, path, summary }) =>
      (!tag || own.includes(tag)) && `${method} ${path} ${summary}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <>
      <Group gap="xs">
        <SearchBox
          label="Search all routes"
          value={search}
          onChange={(text) => setUrl({ search: text, tag: undefined })}
        />
        <Select
          aria-label="Subject"
          placeholder="Any subject"
          allowDeselect={false}
          data={tags.map((value) => ({ value, label: labelOf(value) }))}
          value={tag ?? null}
          onChange={(chosen) => setUrl({ tag: chosen ?? undefined })}
        />
      </Group>
      <Card>
        {shown.length === 0 && <Remark>No route matches.</Remark>}
        <Accordion
          value={opened ?? null}
          onChange={(route) => setUrl({ route: route ?? undefined })}
          mb={-1}
          transitionDuration={0}
        >
          {shown.map((route) => (
            <Accordion.Item key={route.operationId} value={route.operationId} style={{ borderColor: 'var(--line)' }}>
              <Accordion.Control>
                <Group gap="2px 12px" component="span">
                  <Text
                    span
                    className="mono"
                    fz="xs"
                    fw={700}
                    w={52}
                    tt="uppercase"
                    c={`var(--${TONES[route.method] ?? 'waiting'})`}
                  >
                    {route.method}
                  </Text>
                  <span className="mono">{route.path}</span>
                  <Text span size="sm" c="dimmed">
                    {route.summary?.replaceAll('`', '')}
                  </Text>
                </Group>
              </Accordion.Control>
              <Accordion.Panel>
                {opened === route.operationId && <RouteDetails route={route} document={document} />}
              </Accordion.Panel>
            </Accordion.Item>
          ))}
        </Accordion>
      </Card>
    </>
  );
}
