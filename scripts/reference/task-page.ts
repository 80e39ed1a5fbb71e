import { inspect } from 'node:util';
import type { TaskType } from '@stepwell/model';
import { z } from 'zod';
import { code, page, plain, table } from './markdown.ts';

type Schema = z.core.JSONSchema.JSONSchema;

const choicesOf = (schema: Schema): Schema[] => (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];
const schemaOrNone = (part: unknown) => (typeof part === 'object' && !Array.isArray(part) ? (part as Schema) : {});

function typeOf(schema: Schema): string {
  const names = choicesOf(schema).flatMap((choice) => {
    const values = choice.enum ?? (choice.const === undefined ? undefined : [choice.const]);
    if (values) return values.map((value) => inspect(value));
    if (choice.type !== 'array') return [choice.type ?? 'any'].flat();
    const item = typeOf(schemaOrNone(choice.items));
    return item.includes(' | ') ? `(${item})[]` : `${item}[]`;
  });
  return [...new Set(names)].join(' | ');
}

/** A row for each field, followed by those of the objects and lists below it. */
function fieldRows(schema: Schema, prefix = ''): string[][] {
  const rows = choicesOf(schema).flatMap((choice) => {
    if (choice.type === 'array') return fieldRows(schemaOrNone(choice.items), `${prefix}[]`);
    return Object.entries(choice.properties ?? {}).flatMap(([name, value]) => {
      const field = schemaOrNone(value);
      const path = prefix ? `${prefix}.${name}` : name;
      const fallback = field.default === undefined ? '' : `Default: ${code(inspect(field.default))}`;
      const notes = [plain(field.description ?? ''), fallback].filter(Boolean).join('. ');
      const label = choice.required?.includes(name) ? `**${code(path)}**` : code(path);
      return [[label, code(typeOf(field)), notes], ...fieldRows(field, path)];
    });
  });
  return [...new Map(rows.map((row) => [row.join(), row])).values()];
}

function fieldTable(schema: z.ZodType, io: 'input' | 'output'): string {
  return table(['Field', 'Type', 'Meaning'], fieldRows(z.toJSONSchema(schema, { io, unrepresentable: 'any' })));
}

export function taskPage(task: TaskType): string {
  const list = (fields: string[] = []) => fields.map(code).join(', ') || 'None';
  const examples = task.examples.map(({ title, input }) => {
    const written = inspect(input, { depth: null, breakLength: 110, maxStringLength: null });
    return `// ${title}\nawait self.task('${task.type}', ${written});`;
  });
  return page(`${task.type} fields`, [
    `${plain(task.description.replace(/\.$/, ''))}. [The guide](../tasks/${task.type.toLowerCase()}.md) has its limits and errors.`,
    '## Input',
    'Fields in bold are required, unless a connector holds them.',
    fieldTable(task.input, 'input'),
    table(
      ['Rule', 'Value'],
      [
        ['Masked, and encrypted in a connector', list(task.secretFields)],
        ['A call cannot change these on a connector', list(task.pinnedFields)],
        ['Default time-out', code(task.defaultTimeout)],
      ],
    ),
    '## Output',
    'Fields in bold are always there.',
    fieldTable(task.output, 'output'),
    '## Examples',
    `\`\`\`ts\n${examples.join('\n\n')}\n\`\`\``,
  ]);
}
