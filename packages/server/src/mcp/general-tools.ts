import type { CallToolResult, Tool as Definition } from '@modelcontextprotocol/server';
import { parseInput, shorten } from '@stepwell/model';
import { searchCatalog } from '@stepwell/self-service';
import { requireExecution, runAction } from '@stepwell/workspace';
import { z } from 'zod';
import { followExecution } from './flow-tools.ts';
import { followObject } from './object-tools.ts';
import { answer, type Tool, type ToolCall, toolName } from './tool.ts';

const READS = { readOnlyHint: true, openWorldHint: false };
const VERBS: Record<string, string> = { flow: 'run', object_template: 'order' };

const byExecution = z.strictObject({ executionId: z.string().describe('As a run_ tool gave it') });

function defineTool<Input extends z.ZodObject>(
  definition: Omit<Definition, 'inputSchema'>,
  input: Input,
  run: (call: ToolCall, input: z.output<Input>) => Promise<CallToolResult>,
): Tool {
  const inputSchema = z.toJSONSchema(input, { io: 'input' }) as Definition['inputSchema'];
  return {
    definition: { ...definition, inputSchema },
    call: async (call, given) => run(call, parseInput(input, given, `The input of ${definition.name} is not valid`)),
  };
}

/** The tools that every caller has. */
export const GENERAL_TOOLS: Tool[] = [
  defineTool(
    {
      name: 'search_catalog',
      description: 'Finds flows to run, templates to order, objects, and entries from other systems, with their owners',
      annotations: READS,
    },
    z.strictObject({
      search: z.string().optional().describe('Words that must all occur in the name, tags, owners or description'),
      type: z.enum(['flow', 'object_template', 'object', 'catalog_entry']).optional(),
      mine: z.boolean().optional().describe('Only what you or your teams own'),
      after: z.string().optional().describe('The `next` of the page before'),
    }),
    async ({ workspace, actor, filters }, query) => {
      const asked = { ...query, limit: 25, ...filters };
      const { items, total, next } = await workspace.read(actor, (scope) => searchCatalog(scope, asked));
      const shown = items.map(({ id: _, description, ...item }) => {
        const verb = VERBS[item.type];
        return { ...item, description: shorten(description, 500), ...(verb && { tool: toolName(verb, item.name) }) };
      });
      return answer(`Found ${total}`, { items: shown, next });
    },
  ),
  defineTool(
    {
      name: 'get_execution',
      description: 'Waits a while for a run to end, and gives its output, its error, or how far it is',
      annotations: READS,
    },
    byExecution,
    async (call, { executionId }) =>
      followExecution(
        call,
        await call.workspace.read(call.actor, (scope) => requireExecution(scope, executionId, 'read')),
      ),
  ),
  defineTool(
    {
      name: 'cancel_execution',
      description: 'Stops a run, which may still clean up',
      annotations: { idempotentHint: true },
    },
    byExecution,
    async ({ workspace, actor }, { executionId }) => {
      const resource = workspace.resource('execution');
      const result = await workspace.write(actor, (scope) => runAction(scope, resource, executionId, 'cancel', {}));
      const { status } = result as { status: string };
      return answer(`The execution is ${status}`, { executionId, status });
    },
  ),
  defineTool(
    {
      name: 'get_object',
      description: 'Waits a while for an ordered object to be made, and gives its status and outputs',
      annotations: READS,
    },
    z.strictObject({ name: z.string().describe("The object's name or id") }),
    (call, { name }) => followObject(call, name),
  ),
];
