import { setTimeout as sleep } from 'node:timers/promises';
import type { CallToolResult } from '@modelcontextprotocol/server';
import type { Fields, RecordHeader } from '@stepwell/model';
import { type Offer, pageOf } from '@stepwell/self-service';
import { runAction } from '@stepwell/workspace';
import { answer, bounded, describe, type Tool, type ToolCall, toolName } from './tool.ts';

type ShownObject = RecordHeader & Fields & { status: string; failure: { hook: string; message: string } | null };

const BUSY = ['PENDING', 'CREATING', 'UPDATING', 'REPAIRING'];
const RECHECK_MS = 250;

export function orderTool(template: Offer): Tool {
  const { name, id, inputSchema } = template;
  return {
    definition: {
      name: toolName('order', name),
      title: `Order ${name}`,
      description: describe(template, `Orders an object of the template "${name}", and gives its outputs.`),
      inputSchema: { ...inputSchema, type: 'object' },
      annotations: { destructiveHint: false },
    },
    async call(call, input) {
      const { workspace, actor } = call;
      const resource = workspace.resource('object_template');
      const ordered = await workspace.write(actor, (scope) => runAction(scope, resource, id, 'order', input));
      return followObject(call, (ordered as RecordHeader).id);
    },
  };
}

/** Waits until no hook is making or changing it, or the time is up, and says how it stands. */
export async function followObject(call: ToolCall, selector: string): Promise<CallToolResult> {
  const { workspace, actor, waiting, report } = call;
  const load = () => workspace.read(actor, (scope) => workspace.resource('object').get(scope, selector));
  let object = (await load()) as ShownObject;
  while (BUSY.includes(object.status) && !waiting.aborted) {
    await report(`The object "${object.name}" is ${object.status}`);
    await sleep(RECHECK_MS);
    object = (await load()) as ShownObject;
  }
  const { name, template, status, attributes, outputs, expiresAt, failure, drift, waitsFor } = object;
  const data = {
    name,
    template,
    status,
    attributes: bounded(attributes),
    outputs: bounded(outputs),
    expiresAt,
    failure,
    drift,
    waitsFor,
    url: `${workspace.publicUrl}${pageOf({ type: 'object', name })}`,
  };
  return answer(summaryOf(object), data, failure !== null);
}

function summaryOf({ name, status, failure }: ShownObject): string {
  const lead = `The object "${name}" is ${status}`;
  if (failure)
    return `${lead}. Its ${failure.hook} failed: ${failure.message}. It is kept, and can be retried at its url.`;
  return BUSY.includes(status) ? `${lead}. Do not order it again. Call get_object with its name to wait for it.` : lead;
}
