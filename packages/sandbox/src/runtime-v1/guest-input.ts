import {
  type Command,
  ENDED_STATUSES,
  type ErrorRecord,
  InvalidInputError,
  isPlainObject,
  LOG_LEVELS,
  type LogLevel,
  type Outcome,
  STOP_CHILDREN,
} from '@stepwell/model';

/*
 * The guest may send anything. These check as much as the host itself relies on; the activity that serves a command
 * checks the rest against its schema.
 */

const LATEST_TIME = 8.64e15;

export function readCommand(value: unknown): Command {
  const { kind, ...fields } = isPlainObject(value) ? value : { kind: undefined };
  const { due, type, input, options, op, args, reads, child, waitsFor } = fields as Record<string, unknown>;
  const provenance = 'inFinally' in fields && ({ inFinally: fields.inFinally === 'own' ? 'own' : 'another' } as const);
  if (kind === 'timer' && typeof due === 'number' && Math.abs(due) <= LATEST_TIME) {
    return { kind, due: Math.ceil(due), waitsFor: readText(waitsFor, 500) };
  }
  if (
    kind === 'task' &&
    (type === null || typeof type === 'string') &&
    isPlainObject(input) &&
    isPlainObject(options)
  ) {
    return { kind, type, input, options, ...provenance, reads: reads === true };
  }
  if (kind === 'call' && typeof op === 'string' && op !== STOP_CHILDREN && isPlainObject(args)) {
    return {
      kind,
      op,
      args,
      ...provenance,
      reads: reads === true,
      child: child === true,
      waitsFor: readText(waitsFor, 500),
    };
  }
  throw new InvalidInputError('The flow sent a command that the sandbox does not know');
}

export function readOutcome(value: unknown): Outcome {
  const { status: given, message, output, error } = isPlainObject(value) ? value : ({} as Record<string, unknown>);
  const status = ENDED_STATUSES.find((known) => known === given);
  if (!status) throw new InvalidInputError('The flow ended with a status that the sandbox does not know');
  return { status, output, message: readText(message), error: status === 'ENDED_ERROR' ? readError(error) : undefined };
}

export function readLogLine(value: unknown): { level: LogLevel; message: string } {
  const { level, message } = isPlainObject(value) ? value : ({} as Record<string, unknown>);
  return { level: LOG_LEVELS.find((known) => known === level) ?? 'info', message: readText(message, 70_000) ?? '' };
}

function readError(value: unknown): ErrorRecord {
  const fields = isPlainObject(value) ? value : {};
  const issues = Array.isArray(fields.issues) ? fields.issues.filter(isPlainObject) : undefined;
  return {
    name: readText(fields.name) ?? 'Error',
    message: readText(fields.message) ?? '',
    stack: readText(fields.stack),
    code: readText(fields.code),
    executionId: readText(fields.executionId),
    issues: issues?.map((issue) => ({ path: readText(issue.path), message: readText(issue.message) ?? '' })),
    cause: fields.cause === undefined ? undefined : readError(fields.cause),
  };
}

function readText(value: unknown, longest = 20_000): string | undefined {
  return typeof value === 'string' ? value.slice(0, longest) : undefined;
}
