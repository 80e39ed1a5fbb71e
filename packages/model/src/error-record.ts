import type { Issue } from './errors.ts';
import * as errors from './errors.ts';
import { shorten } from './shorten.ts';

/** An error as it is stored and sent. */
export interface ErrorRecord {
  name: string;
  message: string;
  stack?: string;
  cause?: ErrorRecord;
  code?: string;
  issues?: Issue[];
  /** The execution that failed, on a DependencyFailedError. */
  executionId?: string;
}

const shortened = (text: string) => shorten(text, 16_000);
const LONGEST_CHAIN = 120;
const BUILT_IN_CLASSES = { TypeError, RangeError, SyntaxError, ReferenceError, URIError };

/** Describes anything that was thrown. Stacks are left out unless asked for, since a server's own are not for users. */
export function toErrorRecord(thrown: unknown, options: { stack?: boolean } = {}, depth = 0): ErrorRecord {
  if (!looksLikeError(thrown)) return { name: 'Error', message: shortened(describeValue(thrown)) };
  const { name, message, stack, cause, code, issues, executionId } = thrown;
  const record: ErrorRecord = {
    name: typeof name === 'string' ? shortened(name) : 'Error',
    message: shortened(message),
  };
  if (options.stack && typeof stack === 'string' && stack) record.stack = shortened(stack);
  if (typeof code === 'string') record.code = shortened(code);
  if (typeof executionId === 'string') record.executionId = shortened(executionId);
  if (thrown instanceof errors.StepwellError && Array.isArray(issues)) record.issues = issues.slice(0, 100);
  if (cause !== undefined && cause !== thrown && depth < LONGEST_CHAIN) {
    record.cause = toErrorRecord(cause, options, depth + 1);
  }
  return record;
}

/** Rebuilds an error with its class, so that `instanceof` works on the far side of a boundary. */
export function fromErrorRecord({ message, cause, ...fields }: ErrorRecord): Error {
  const classes: Record<string, unknown> = { ...BUILT_IN_CLASSES, ...errors };
  const found = Object.hasOwn(classes, fields.name) ? classes[fields.name] : undefined;
  const known = typeof found === 'function' ? found : Error;
  const error: Error = Reflect.construct(Error, [message], known as ErrorConstructor);
  return Object.assign(error, fields, cause && { cause: fromErrorRecord(cause) });
}

/** The error, its traceback and its chain of causes as text. */
export function formatErrorRecord(error: ErrorRecord): string {
  const lines = [`${error.name}: ${error.message}`];
  if (error.stack) lines.push(...error.stack.split('\n').filter((line) => /^\s+at /.test(line)));
  if (error.cause) lines.push(`Caused by ${formatErrorRecord(error.cause)}`);
  return lines.join('\n');
}

export function formatIssue({ path, message, file, line, column }: Issue): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return [place, path, message].filter(Boolean).join(': ');
}

export function formatIssues(issues: Issue[]): string {
  const shown = issues.slice(0, 20).map(formatIssue);
  if (issues.length > shown.length) shown.push(`and ${issues.length - shown.length} more`);
  return shown.join('; ');
}

function looksLikeError(value: unknown): value is Record<string, unknown> & { message: string } {
  return typeof value === 'object' && value !== null && 'message' in value && typeof value.message === 'string';
}

function describeValue(value: unknown): string {
  try {
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  } catch {
    return 'A value that is not an Error was thrown';
  }
}
