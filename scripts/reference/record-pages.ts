import { type Action, type AnyResource, COMMON_FILTERS, executionSchema, type RecordType } from '@stepwell/workspace';
import { z } from 'zod';
import { fieldTable } from './field-table.ts';
import { code, page, plain, table } from './markdown.ts';

/** The index describes these once. */
const COMMON_ACTIONS = ['access', 'clone', 'restore'];

const sentence = (text: string) => `${plain(text.replace(/\.$/, ''))}.`;
const list = (names: readonly string[]) => names.map(code).join(', ');

/** An index, and a page for each type. */
export function recordPages(resources: AnyResource[]): Record<string, string> {
  const sorted = resources.toSorted((a, b) => a.type.localeCompare(b.type));
  const pages = sorted.map((resource) => [`${resource.type}.md`, recordPage(resource)]);
  return { 'README.md': indexPage(sorted), ...Object.fromEntries(pages) };
}

function indexPage(resources: AnyResource[]): string {
  const rows = resources.map(({ type, description }) => [`[${code(type)}](${type}.md)`, plain(description)]);
  const filters = Object.entries(COMMON_FILTERS).map(([name, meaning]) => [code(name), plain(meaning)]);
  const actions = Object.entries(resources.find(({ type }) => type === 'setting')?.actions ?? {});
  return page('Record types', [
    "Each page has a type's own fields, filters and actions. [The API guide](../../api.md#records) has the fields of\n" +
      'every record.',
    table(['Type', 'What it is'], rows),
    '## Filters of every list',
    'Executions have [their own](execution.md#lists).',
    table(['Filter', 'Finds'], filters),
    '## Actions of every record',
    'A type that only the server writes has `access`, and neither `clone` nor `restore`.',
    ...actions.filter(([name]) => COMMON_ACTIONS.includes(name)).flatMap(actionSection),
  ]);
}

function recordPage({ type, description, recordType, isWrittenByServer, filters, actions }: AnyResource): string {
  const ownFilters = recordType ? (recordType.filters ?? []) : filters;
  const common = recordType ? ', and [those of every list](README.md#filters-of-every-list)' : '';
  const ownActions = Object.entries(actions).filter(([name]) => !COMMON_ACTIONS.includes(name));
  return page(type, [
    [description, isWrittenByServer].flatMap((text) => (text ? sentence(text) : [])).join(' '),
    '## Fields',
    ...(recordType ? fieldSections(recordType) : [shownFields(executionSchema.shape)]),
    ...(ownFilters.length > 0 ? ['## Lists', `Filters: ${list(ownFilters)}${common}.`] : []),
    ...(ownActions.length > 0 ? ['## Actions', 'Beside [the common ones](README.md#actions-of-every-record):'] : []),
    ...ownActions.flatMap(actionSection),
  ]);
}

function fieldSections({ spec, computed = {}, sealed = [], isWrittenByServer }: RecordType): string[] {
  const encrypted = sealed.filter((field) => field in spec.shape && !z.globalRegistry.get(spec.shape[field])?.internal);
  const notes = [
    ...(isWrittenByServer ? [] : ['Fields in bold are required.']),
    ...(encrypted.length > 0 ? [`Stored encrypted: ${list(encrypted)}.`] : []),
  ];
  const lead = notes.length > 0 ? [notes.join(' ')] : [];
  if (isWrittenByServer) return [...lead, shownFields({ ...spec.shape, ...computed })];
  const added = Object.keys(computed).length > 0 ? ['## Fields that the server adds', shownFields(computed)] : [];
  return [...lead, fieldTable(spec, 'input'), ...added];
}

/** Nobody gives these, so none is marked as required. */
function shownFields(shape: z.ZodRawShape): string {
  return fieldTable(z.object(shape), 'output').replace(/^\| \*\*(`.*?`)\*\*/gm, '| $1');
}

function actionSection([name, { description, operation, input }]: [string, Action<unknown>]): string[] {
  return [
    `### ${name}`,
    `${sentence(description)}\nPermission on the record: ${code(operation)}.`,
    ...(Object.keys(input.shape).length > 0 ? [fieldTable(input, 'input')] : []),
  ];
}
