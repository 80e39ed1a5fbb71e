import type { AnyResource, RecordType } from '@stepwell/workspace';
import { z } from 'zod';
import { fieldTable } from './field-table.ts';
import { code, page, plain, table } from './markdown.ts';

const sentence = (text: string) => `${plain(text.replace(/\.$/, ''))}.`;

/** An index, and a page for each type. */
export function recordPages(resources: AnyResource[]): Record<string, string> {
  const sorted = resources.toSorted((a, b) => a.type.localeCompare(b.type));
  const rows = sorted.map(({ type, description }) => [`[${code(type)}](${type}.md)`, plain(description)]);
  const index = page('Record types', [
    'Each page lists the fields that a type has beside [those of every record](../../api.md#records), and its actions.',
    table(['Type', 'What it is'], rows),
  ]);
  return { 'README.md': index, ...Object.fromEntries(sorted.map((each) => [`${each.type}.md`, recordPage(each)])) };
}

function recordPage({ type, description, recordType, isWrittenByServer, filters, actions }: AnyResource): string {
  const actionRows = Object.entries(actions).map(([name, { input, operation, description }]) => {
    const fields = Object.keys(input.shape).map(code).join(', ');
    return [code(name), code(operation), fields, plain(description)];
  });
  return page(type, [
    [description, isWrittenByServer].flatMap((text) => (text ? sentence(text) : [])).join(' '),
    ...(recordType ? fieldSections(recordType) : []),
    '## Lists',
    `Filters: ${filters.map(code).join(', ')}.`,
    '## Actions',
    table(['Action', 'Takes the right to', 'Input', 'What it does'], actionRows),
  ]);
}

function fieldSections({ spec, computed, sealed }: RecordType): string[] {
  const encrypted = sealed?.length ? ` Stored encrypted: ${sealed.map(code).join(', ')}.` : '';
  return [
    '## Fields',
    `Fields in bold are required.${encrypted}`,
    fieldTable(spec, 'input'),
    ...(computed ? ['## Fields that the server adds', fieldTable(z.object(computed).partial(), 'output')] : []),
  ];
}
