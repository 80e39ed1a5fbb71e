import { createHash } from 'node:crypto';
import type { CallToolResult, Tool as Definition } from '@modelcontextprotocol/server';
import { type Fields, shorten } from '@stepwell/model';
import type { Offer } from '@stepwell/self-service';
import type { Actor, Workspace } from '@stepwell/workspace';

export interface ToolCall {
  workspace: Workspace;
  actor: Actor;
  /** The catalog's filters in the endpoint's URL. */
  filters: Fields;
  /** Aborts when it is time to answer with how things stand. */
  waiting: AbortSignal;
  /** Tells the client how far it is, if the client asked for that. */
  report(message: string): Promise<void>;
}

export interface Tool {
  definition: Definition;
  call(call: ToolCall, input: Fields): Promise<CallToolResult>;
}

/** A model reads all of an answer, and has little room. */
const LONGEST_VALUE = 40_000;
const LONGEST_NAME = 64;

/** Says it in words, and gives the data both as JSON text and as such, since clients read one or the other. */
export function answer(summary: string, data?: Fields, isError = false): CallToolResult {
  const text = data ? `${summary}\n\n${JSON.stringify(data)}` : summary;
  return { content: [{ type: 'text', text }], structuredContent: data && { summary, ...data }, isError };
}

/** The value, or the start of its JSON if that is too long. */
export function bounded(value: unknown): unknown {
  const json = JSON.stringify(value) ?? '';
  if (json.length <= LONGEST_VALUE) return value;
  return {
    cut: `It has ${json.length} characters, and is whole at the url`,
    start: json.slice(0, LONGEST_VALUE).toWellFormed(),
  };
}

/** Models' APIs take only such names. One that has to change gets a hash, which does not depend on what else exists. */
export function toolName(verb: string, name: string): string {
  const plain = `${verb}_${name}`;
  if (/^[\w-]+$/.test(plain) && plain.length <= LONGEST_NAME) return plain;
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 8);
  return `${plain.replace(/[^\w-]+/g, '_').slice(0, LONGEST_NAME - hash.length - 1)}_${hash}`;
}

export function describe({ description, tags, owners }: Offer, lead: string): string {
  const lists = Object.entries({ Tags: tags, Owners: owners }).filter(([, values]) => values.length > 0);
  const lines = [shorten(description, 2000), lead, ...lists.map(([label, values]) => `${label}: ${values.join(', ')}`)];
  return lines.filter(Boolean).join('\n');
}

/** A schema as the one property `input` of an object, with its references to itself still right. */
export function wrapped({ $schema: _, ...schema }: Fields): Definition['inputSchema'] {
  const moved = JSON.stringify(schema, (key, value) =>
    key === '$ref' && typeof value === 'string' ? value.replace(/^#(?=\/|$)/, '#/properties/input') : value,
  );
  return { type: 'object', properties: { input: JSON.parse(moved) }, required: 'default' in schema ? [] : ['input'] };
}
