import type { ErrorRecord } from '@stepwell/model';

export interface SourcePlace {
  file: string;
  line: number;
}

/** The error and its causes, outermost first. */
export function chainOf(error: ErrorRecord | null | undefined): ErrorRecord[] {
  return error ? [error, ...chainOf(error.cause)] : [];
}

/** The executions through which a failure came up, the one where it began last. */
export function failedSteps(error: ErrorRecord | null | undefined): string[] {
  return chainOf(error).flatMap(({ executionId }) => executionId ?? []);
}

/** Reads `file:line:column`. */
export function placeOf(text: string | null | undefined): SourcePlace | undefined {
  const [, file, line] = /^(.+):(\d+):\d+$/.exec(text ?? '') ?? [];
  return file ? { file, line: Number(line) } : undefined;
}

/** The frames of a traceback, innermost first. The message is skipped, since it may quote another traceback. */
export function framesOf({ name, message, stack = '' }: ErrorRecord): (SourcePlace & { text: string })[] {
  const heading = `${name}: ${message}`;
  return (stack.startsWith(heading) ? stack.slice(heading.length) : stack).split('\n').flatMap((line) => {
    const text = /^\s+at (.+)$/.exec(line)?.[1];
    const place = placeOf(text?.endsWith(')') ? text.slice(text.indexOf(' (') + 2, -1) : text);
    return text && place ? [{ ...place, text }] : [];
  });
}
