import { structuredPatch } from 'diff';
import { toYaml } from '../output.ts';

export interface Change {
  field: string;
  from?: unknown;
  to?: unknown;
}

/** A change as a diff of its YAML: lines that start with -, + or a space. */
export function differenceLines({ field, from, to }: Change): string[] {
  const [before, after] = [yamlOf(field, from), yamlOf(field, to)];
  if (before === after) return [`~ ${field}: changes, but its value is not shown`];
  const patch = structuredPatch('', '', before, after, '', '', { context: 2, maxEditLength: 2000 });
  if (!patch) return [`~ ${field}: changes in too many lines to show`];
  return patch.hunks.flatMap(({ oldStart, lines }, index) => {
    const heading = index === 0 ? [`  ${field}:`] : [];
    const skipped = oldStart > 1 ? [...heading, '    ...'] : [];
    return [...skipped, ...lines.map((line) => `${line[0]} ${line.slice(1)}`.trimEnd())];
  });
}

function yamlOf(field: string, value: unknown): string {
  return value === undefined ? '' : `${toYaml({ [field]: value })}\n`;
}
