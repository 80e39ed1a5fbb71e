import { Stack, Text } from '@mantine/core';
import { API } from '../api/request.ts';
import type { Schema } from '../forms/schema.ts';
import { Card } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { shellQuoted } from '../webhooks/curl-line.ts';

type Content = { content?: Record<string, { schema?: Schema }> };

interface Operation {
  operationId: string;
  tags: string[];
  summary?: string;
  parameters?: { name: string; in: string; description?: string; schema?: Schema }[];
  requestBody?: Content;
  /** Set on a route that is served at the root. */
  servers?: { url: string }[];
  responses: Record<string, Content>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

export type Route = Operation & { method: string; path: string };

type Field = { name: string; type: string; description?: string };

const COLUMNS: Column<Field>[] = [
  { title: 'Name', width: '22%', cell: ({ name }) => <span className="mono">{name}</span> },
  {
    title: 'Type',
    width: '28%',
    cell: ({ type }) => (
      <Text fz="xs" className="mono" c="dimmed">
        {type}
      </Text>
    ),
  },
  { title: 'Description', cell: ({ description }) => description?.replaceAll('`', '') },
];

export function RouteDetails({ route, document }: { route: Route; document: OpenApi }) {
  const { method, path, parameters = [], requestBody, responses } = route;
  function fieldsIn(part: Content | undefined): Field[] {
    const given = Object.values(part?.content ?? {})[0]?.schema ?? {};
    const schema = { ...document.components.schemas[nameOf(given) ?? ''], ...given };
    return Object.entries(schema.properties ?? {}).map(([name, field]) => ({
      name,
      type: `${typeOf(field)}${part === requestBody && schema.required?.includes(name) ? ' (required)' : ''}`,
      description: field.description,
    }));
  }
  const [status = '', reply] = Object.entries(responses)[0] ?? [];
  const tables: Record<string, Field[]> = {
    Parameters: parameters.map(({ name, in: place, description, schema }) => ({
      name,
      type: `${typeOf(schema ?? {})}, in the ${place}`,
      description,
    })),
    Body: fieldsIn(requestBody),
    [`Reply ${status}`]: fieldsIn(reply),
  };
  const url = shellQuoted(
    `${location.origin}${route.servers ? '' : API}${path.replace(/\{(\w+)\}/g, (_, name) => name.toUpperCase())}`,
  );
  return (
    <Stack>
      <Copyable
        label="the curl command"
        text={`curl -X ${method.toUpperCase()} ${url} -H "Authorization: Bearer $STEPWELL_TOKEN"${requestBody ? " --json '{}'" : ''}`}
      />
      {Object.entries(tables).map(
        ([title, rows]) =>
          rows.length > 0 && (
            <Card key={title} title={title}>
              <DataTable rows={rows} columns={COLUMNS} keyOf={({ name }) => name} />
            </Card>
          ),
      )}
    </Stack>
  );
}

const nameOf = ({ $ref }: Schema) => $ref?.split('/').at(-1);

function typeOf(schema: Schema): string {
  const options = schema.anyOf ?? schema.oneOf;
  if (options) return [...new Set(options.map(typeOf))].join(' | ');
  if (schema.enum) return schema.enum.map(String).join(' | ');
  if (schema.items) return `list of ${typeOf(schema.items)}`;
  if (schema.properties) return `{ ${Object.keys(schema.properties).join(', ')} }`;
  return nameOf(schema) ?? [schema.type ?? 'any'].flat().join(' | ');
}
