import type { Pipelines } from '@stepwell/deploy';
import { DependencyFailedError, type System, secret } from 'stepwell/flow';
import type { Values } from './evaluate.ts';

/** What every expression can name. */
export function contextOf({ pipeline, trigger, inputs }: Pipelines.RunContext, runId: string): Values {
  return { inputs, pipeline: { ...pipeline, trigger, run: { id: runId } } };
}

/** What `app` stands for. A secret's value stays a reference, which only a task resolves. */
export async function appOf(
  system: System,
  { pipeline, values }: Pipelines.RunContext,
): Promise<{ id: string; values: Values }> {
  const entries = Object.entries(values).map(async ([name, record]) => [
    name,
    'secret' in record ? secret(record.secret) : await system.setting(record.setting).load('value'),
  ]);
  return { id: pipeline.app.id, values: Object.fromEntries(await Promise.all(entries)) };
}

/** With the first cause, since the chain above it only says which child failed. */
export function failure(error: unknown): Pipelines.Result {
  let cause = error;
  while (cause instanceof DependencyFailedError && cause.cause) cause = cause.cause;
  return { status: 'failed', outputs: {}, message: cause instanceof Error ? cause.message : String(cause) };
}

export function minutes(count: number): string {
  return `${Math.ceil(count * 60_000)}ms`;
}
