import { type Fields, isPlainObject, StepwellError, suggestion } from '@stepwell/model';
import { scheduleDocuments, webhookDocuments } from '@stepwell/triggers';
import {
  descriptionOf,
  fileError,
  type ResourceDocument,
  readYamlDocuments,
  splitDocComment,
  toResource,
} from '@stepwell/workspace';
import type { MappedFile } from './path-mapping.ts';
import type { TreeDocument } from './reading.ts';

/** The entries of a flow's metadata block that stand for other records. */
const TRIGGERS: Record<string, (flow: string, entry: unknown) => ResourceDocument[]> = {
  schedule: scheduleDocuments,
  webhook: webhookDocuments,
};

const FROM_THE_FILE = ['name', 'script', 'path', 'modules'];

/** The record of a flow or scheduler, followed by those that its metadata block makes. */
export function readScript({ kind, name, path: file }: MappedFile, script: string): TreeDocument[] {
  if (!/\.[a-z]+$/.test(file)) throw fileError({ file, message: 'Write the ending of its name in lower case' });
  const { fields, lineOf } = metadataOf(script, file);
  const refuse = (field: string, message: string) => fileError({ file, line: lineOf([field]), path: field, message });
  const fixed = FROM_THE_FILE.find((field) => field in fields);
  if (fixed) throw refuse(fixed, 'comes from the file itself, and cannot be set here');

  const { description = descriptionOf(script), project, resources = [], ...others } = fields;
  const isTrigger = ([field]: [string, unknown]) => kind === 'flow' && Object.hasOwn(TRIGGERS, field);
  const spec = Object.fromEntries(Object.entries(others).filter((entry) => !isTrigger(entry)));
  for (const field of kind === 'flow' ? Object.keys(spec) : []) {
    // The flow's own schema, which refuses other unknown fields, knows nothing of these.
    const hint = suggestion(field, Object.keys(TRIGGERS));
    if (hint) throw refuse(field, `is not a known field${hint}`);
  }
  const own = toResource({ kind, name, description, project, spec }, file, (path) =>
    lineOf(path[0] === 'spec' ? path.slice(1) : path),
  );

  const triggers = Object.entries(others)
    .filter(isTrigger)
    .flatMap(([field, entry]) => {
      try {
        return (TRIGGERS[field]?.(name, entry) ?? []).map((made) => ({ ...made, file, line: lineOf([field]) }));
      } catch (error) {
        throw error instanceof StepwellError
          ? fileError({ file, line: lineOf([field]), message: error.message })
          : error;
      }
    });
  if (!Array.isArray(resources)) throw refuse('resources', 'must be a list of records, each with kind, name and spec');
  const listed = resources.map((item, index) =>
    toResource(item, file, (path) => lineOf(['resources', String(index), ...path])),
  );
  return [
    { ...own, line: 1, spec: { ...spec, script, path: file }, lacks: 'modules' },
    ...[...triggers, ...listed].map((made) => ({ ...made, madeFor: name })),
  ];
}

export function hasDefaultExport(script: string): boolean {
  return /^[^\S\r\n]*export\s+default\b|\bas\s+default\b/m.test(script);
}

function metadataOf(script: string, file: string): { fields: Fields; lineOf(path: string[]): number } {
  const { yaml } = splitDocComment(script);
  const [block] = yaml ? readBlock(yaml, script, file) : [];
  if (!block) return { fields: {}, lineOf: () => 1 };
  if (isPlainObject(block.value)) return { fields: block.value, lineOf: block.lineOf };
  throw fileError({
    file,
    line: block.lineOf([]),
    message: 'What follows --- in the doc comment must be YAML fields, such as "timeout: 5m"',
  });
}

/** A cron expression gets in the way of both the comment and YAML, whose own messages would not say so. */
function readBlock({ text, line }: { text: string; line: number }, script: string, file: string) {
  const lines = script.split('\n').slice(line - 1);
  const last = lines.findIndex((one) => one.includes('*/'));
  if (/^\d/.test(lines[last]?.split('*/')[1] ?? '')) {
    const message = "*/ ends the comment. Write a cron step with a backslash, as in '*\\/5 * * * *'";
    throw fileError({ file, line: line + last, message });
  }
  try {
    return readYamlDocuments(text.replaceAll('*\\/', '*/'), file, line);
  } catch (error) {
    const bare = text.split('\n').findIndex((one) => /\b(schedule|cron): +(\*[ \\]|@)/.test(one));
    if (bare === -1) throw error;
    throw fileError({ file, line: line + bare, message: 'Put a cron expression that starts with * or @ in quotes' });
  }
}
