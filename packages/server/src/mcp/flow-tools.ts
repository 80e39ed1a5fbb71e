import type { CallToolResult } from '@modelcontextprotocol/server';
import { type Execution, formatErrorRecord, isEnded, shorten } from '@stepwell/model';
import type { Offer } from '@stepwell/self-service';
import type { ExecutionHead } from '@stepwell/store';
import { loadExecution, readLogs, type Scope, startFlow, watchExecution } from '@stepwell/workspace';
import { answer, bounded, describe, type Tool, type ToolCall, toolName, wrapped } from './tool.ts';

const LOG = { shown: 20, page: 1000, mostPages: 20 };

export function flowTool(flow: Offer): Tool {
  const { name, inputSchema = { type: 'object' } } = flow;
  // A tool's arguments are always an object.
  const isObject = inputSchema.type === 'object';
  return {
    definition: {
      name: toolName('run', name),
      title: `Run ${name}`,
      description: describe(flow, `Runs the flow "${name}", and gives its output.`),
      inputSchema: isObject ? { ...inputSchema, type: 'object' } : wrapped(inputSchema),
    },
    async call(call, given) {
      const request = { flow: flow.id, input: isObject ? given : given.input };
      const { execution } = await call.workspace.write(call.actor, (scope) => startFlow(scope, request));
      return followExecution(call, execution);
    },
  };
}

/** Waits until it ends, asks a person, or the time is up, and says how it stands. The caller may see it. */
export async function followExecution(call: ToolCall, head: ExecutionHead): Promise<CallToolResult> {
  const { workspace, actor, waiting, report } = call;
  const { records } = workspace.store.read;
  const open = { type: 'message', sourceId: head.rootId, limit: 1 };
  const asksPerson = async () => (await records.list({ ...open, fields: [['status', ['OPEN']]] })).length > 0;
  await watchExecution(workspace.store, head.id, waiting, async ({ status, statusMessage }) => {
    await report([`Execution ${head.id} is ${status}`, statusMessage].filter(Boolean).join(': '));
    return status === 'WAITING' && asksPerson();
  });

  return workspace.read(actor, async (scope) => {
    const execution = await loadExecution(scope, head.id);
    const { id, status, statusMessage, output, error } = execution;
    // Whoever starts a flow gets its result, as over HTTP. Its log takes the right to read it.
    const mayRead = actor.rights.allows('read', { type: 'execution', project: head.project });
    const hasSucceeded = status === 'ENDED_SUCCESS';
    const data = {
      executionId: id,
      status,
      statusMessage,
      url: `${workspace.publicUrl}/executions/${id}`,
      ...((hasSucceeded || output != null) && { output: bounded(output ?? null) }),
      ...(error && { error: shorten(formatErrorRecord(error), 8000) }),
      ...(mayRead && !hasSucceeded && { log: await lastLines(scope, head) }),
    };
    const advice = adviceOn(mayRead, !isEnded(status) && (await asksPerson()));
    return answer(summaryOf(execution, advice), data, isEnded(status) && !hasSucceeded);
  });
}

function summaryOf({ name, status, statusMessage }: Execution, advice: string): string {
  const reason = statusMessage ? `: ${statusMessage}` : '';
  if (status === 'ENDED_SUCCESS') return `${name} succeeded${reason}`;
  if (status === 'ENDED_ERROR') return `${name} failed${reason}`;
  if (status === 'ENDED_CANCELLED') return `${name} was cancelled${reason}`;
  return `${name} has not ended yet, and goes on. Do not start it again. ${advice}`;
}

function adviceOn(mayRead: boolean, asksPerson: boolean): string {
  const question = asksPerson ? "It waits for a person to answer in Stepwell's inbox. " : '';
  if (mayRead) return `${question}Call get_execution with its executionId to wait for it.`;
  return `${question}You cannot follow it, since you lack the permission to read executions.`;
}

/** The log can only be read from its start. Of one that is too long for that, none is better than the wrong lines. */
async function lastLines(scope: Scope, execution: ExecutionHead): Promise<string[] | undefined> {
  let lines: string[] = [];
  for (let [count, after] = [0, 0]; count < LOG.mostPages; count++) {
    const page = await readLogs(scope, execution, { after, limit: LOG.page, children: true });
    lines = [...lines, ...page.items.map(({ level, message }) => `${level}: ${shorten(message, 500)}`)].slice(
      -LOG.shown,
    );
    if (page.next === null) return lines;
    after = page.last;
  }
  return undefined;
}
