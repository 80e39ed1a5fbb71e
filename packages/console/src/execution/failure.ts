import type { ErrorRecord, Execution } from '@stepwell/model';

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

export interface Frame extends SourcePlace {
  text: string;
  /** The execution in whose source it lies. */
  owner: string;
}

type Failed = Pick<Execution, 'id' | 'error'>;

/** A step's error and each cause, with their frames. The first also has those of the flows that it came up through. */
export function sectionsOf(step: Failed, top: Failed): { error: ErrorRecord; frames: Frame[] }[] {
  const above = ownedChainOf(top);
  const passedOn = above.slice(0, above.findIndex(({ error }) => error.executionId === step.id) + 1);
  const callers = passedOn.toReversed().flatMap(({ frames }) => frames);
  return ownedChainOf(step).map(({ error, frames }, depth) => ({
    error,
    frames: depth === 0 ? [...frames, ...callers] : frames,
  }));
}

/** A cause that came from a child has the frames of that child's source. */
function ownedChainOf({ id, error: outermost }: Failed) {
  const chain = chainOf(outermost);
  return chain.map((error, depth) => {
    const owner = chain.slice(0, depth).findLast(({ executionId }) => executionId)?.executionId ?? id;
    return { error, frames: framesOf(error).map((frame) => ({ ...frame, owner })) };
  });
}
