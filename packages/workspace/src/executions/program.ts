import { assertAllowed } from '../access/actor.ts';
import type { RunOptions } from '../flows/run-options.ts';
import { type Compiled, compiledOf, compileScript, type ScriptFields } from '../record-types/flow.ts';
import { findRecord, notFound, requireRecord } from '../records/read.ts';
import type { OpenRecord } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';

/** What an execution runs. */
export interface Program extends Compiled, Partial<RunOptions> {
  type: 'FLOW' | 'SCHEDULER';
  /** Of its record, if it has one. */
  id: string | null;
  name: string;
  project: string;
  flow: string | null;
  flowVersion: number | null;
  commit?: string;
}

/** A stored flow by name or id, a script that is run without being saved, or a program that the caller has checked. */
export type ProgramSource = string | (ScriptFields & { project?: string }) | Program;

export async function programOf(scope: Scope, source: ProgramSource): Promise<Program> {
  if (typeof source === 'string') return programOfRecord(await requireRecord(scope, 'flow', source, 'read'));
  if ('bundleHash' in source) return source;

  const named = source.project ?? scope.actor.project;
  const project = await findRecord(scope.tables, 'project', named);
  if (!project) throw notFound('project', named);
  // To run a script of one's own is as much as to save a flow and run that.
  assertAllowed(scope.actor, 'create', { type: 'flow', project: project.name });
  const name = source.path?.replace(/^.*\/|\.[^.]*$/g, '') || 'script';
  const compiled = await compileScript(scope, name, source);
  return { ...compiled, type: 'FLOW', id: null, name, project: project.name, flow: null, flowVersion: null };
}

/** Of a flow's record, or a scheduler's. */
export function programOfRecord(record: OpenRecord): Program {
  const { id, name, project, version: flowVersion, source } = record;
  const { concurrency, timeout } = record.spec as Partial<RunOptions>;
  const isFlow = record.type === 'flow';
  return {
    ...compiledOf(record),
    id,
    name,
    project,
    flowVersion,
    concurrency,
    timeout,
    commit: source?.commit,
    ...(isFlow ? { type: 'FLOW', flow: name } : { type: 'SCHEDULER', flow: null }),
  };
}
