import type { Json } from '@stepwell/model';
import { z } from 'zod';
import { endingSchema } from '../../output/ending.ts';

const id = z.string().regex(/^[\da-f]{24}$/);

/**
 * Each phase is saved before the step that it allows, so that a cut at any moment leaves no doubt:
 * - `named`: the scratch folder may be made. The script has not started.
 * - `prepared`: the folder exists and the script may be launched. Whether it was, the folder tells.
 * - `ended`: the result is safe here, and the folder may be removed.
 */
const stateSchema = z.discriminatedUnion('phase', [
  z.object({ phase: z.literal('named'), id }),
  z.object({
    phase: z.literal('prepared'),
    id,
    folder: z.string(),
    logged: z.object({ stdout: z.int(), stderr: z.int() }),
  }),
  z.object({ phase: z.literal('ended'), id, folder: z.string(), ending: endingSchema }),
]);

export type ScriptState = z.output<typeof stateSchema>;
export type Prepared = Extract<ScriptState, { phase: 'prepared' }>;
export type Ended = Extract<ScriptState, { phase: 'ended' }>;

/** Undefined if nothing was saved, or nothing that can be read. */
export function readScriptState(state: Json): ScriptState | undefined {
  return stateSchema.safeParse(state).data;
}
