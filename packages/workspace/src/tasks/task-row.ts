import type { Json, TaskRequest } from '@stepwell/model';
import { type Lineage, type NewExecution, newExecution } from '../executions/new-execution.ts';
import { isStorable } from '../records/names.ts';
import type { StepIdentity } from '../retry/trace.ts';
import type { Scope } from '../scope.ts';
import type { AdmittedTask } from './prepare-task.ts';

/** The row of a task that has not been tried. Without `admitted` nothing is known to be safe to show of its input. */
export async function newTaskRow(
  scope: Scope,
  lineage: Lineage,
  request: TaskRequest,
  admitted?: AdmittedTask,
): Promise<NewExecution> {
  const base = await newExecution(scope, lineage);
  const label = (text: unknown) =>
    typeof text === 'string' && text && isStorable(text) ? text.slice(0, 255) : undefined;
  const taskType = admitted?.task.type ?? label(request.type) ?? null;
  return {
    ...base,
    type: 'TASK',
    taskType,
    name: label(request.options.name) ?? taskType ?? label(request.input.connector) ?? 'task',
    grants: admitted?.grants ?? [],
    input: (admitted?.shownInput ?? null) as Json,
    details: { ...base.details, key: label(base.details.key), group: admitted?.group },
  };
}

export function taskIdentity({ type, input, options }: TaskRequest): StepIdentity {
  const { name, key, stack } = options;
  return {
    label: `task ${name ?? type ?? input.connector}`,
    what: ['task', type],
    input: [name, input],
    key,
    child: { stack },
  };
}
