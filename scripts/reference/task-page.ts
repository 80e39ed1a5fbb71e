import { inspect } from 'node:util';
import type { TaskType } from '@stepwell/model';
import { fieldTable } from './field-table.ts';
import { code, page, plain, table } from './markdown.ts';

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
