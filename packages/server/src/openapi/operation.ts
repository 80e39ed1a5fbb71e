import { STATUS_CODES } from 'node:http';
import type { z } from 'zod';
import { type JsonSchema, jsonSchemaOf } from './schemas.ts';

export type Paths = Record<string, Record<string, object>>;

export interface OperationParts {
  id: string;
  tag: string;
  summary: string;
  parameters?: object[];
  body?: JsonSchema;
  /** By status. Null: no content. */
  replies: Record<number, JsonSchema | null>;
  /** Of the body and the replies. Default: JSON. */
  mediaType?: string;
  isPublic?: boolean;
  /** Served at the root, and not below /api/v1. */
  isAtRoot?: boolean;
}

export const reference = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

export function parameter(
  place: 'path' | 'query' | 'header',
  name: string,
  description: string,
  schema: object = { type: 'string' },
) {
  return { in: place, name, description, schema, ...(place === 'path' && { required: true }) };
}

export function queryParameters(query: z.ZodType) {
  return Object.entries(jsonSchemaOf(query).properties ?? {}).map(([name, schema]) =>
    parameter('query', name, Object(schema).description ?? '', Object(schema)),
  );
}

export function pageOf(item: JsonSchema): JsonSchema {
  const next: JsonSchema = {
    anyOf: [{ type: 'string' }, { type: 'null' }],
    description: 'Pass it as `after` for the next page',
  };
  return { type: 'object', properties: { items: { type: 'array', items: item }, next }, required: ['items', 'next'] };
}

export function operation({
  id,
  tag,
  summary,
  parameters,
  body,
  replies,
  mediaType = 'application/json',
  isPublic,
  isAtRoot,
}: OperationParts): object {
  const successes = Object.entries(replies).map(([status, schema]) => [
    status,
    { description: STATUS_CODES[status], ...(schema && { content: { [mediaType]: { schema } } }) },
  ]);
  const problem = {
    description: 'An error',
    content: { 'application/problem+json': { schema: reference('problem') } },
  };
  return {
    operationId: id,
    tags: [tag],
    summary,
    parameters,
    requestBody: body && { content: { [mediaType]: { schema: body } } },
    responses: { ...Object.fromEntries(successes), default: problem },
    ...(isPublic && { security: [] }),
    ...(isAtRoot && { servers: [{ url: '/' }] }),
  };
}
