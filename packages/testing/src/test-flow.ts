import { posix } from 'node:path';
import { isPlainObject, suggestion, withoutSignatures } from '@stepwell/model';
import { startFlowFile } from './calls/children.ts';
import { shown } from './calls/records.ts';
import { cancelled } from './execution.ts';
import type { FlowResult } from './result.ts';
import { millisecondsOf, type Scenario, ScenarioError } from './scenario.ts';
import { simulate } from './simulate.ts';
import { Toolkit } from './toolkit.ts';
import { World } from './world.ts';

const ROOT_ID = '00000000-0000-4000-8000-000000000001';

const FIELDS: (keyof Scenario)[] = [
  'input',
  'now',
  'cancelAfter',
  'tasks',
  'plugins',
  'flows',
  'connectors',
  'deployments',
  'secrets',
  'settings',
  'files',
  'records',
  'actions',
  'messages',
  'events',
  'callbacks',
  'heldLocks',
];

/** Shared by the tests of a process, since compiling the WebAssembly takes longer than most of them. */
let toolkit: Toolkit | undefined;

/**
 * Runs a flow's file in the real sandbox, on virtual time and with no server. However the flow ends, that is the result.
 * It rejects if the flow does not compile, refuses its input, or needs something that the scenario lacks.
 */
export async function testFlow(file: string | URL, scenario: Scenario = {}): Promise<FlowResult> {
  const unknown = Object.keys(scenario).find((field) => !FIELDS.includes(field as keyof Scenario));
  if (unknown) throw new ScenarioError(`A scenario has no field "${unknown}"${suggestion(unknown, FIELDS)}`);
  toolkit ??= new Toolkit();
  const world = new World(scenario, toolkit);
  const { clock } = world;
  const name = posix.parse((await world.compile(file)).path).name;
  const input = await withConfigChecked(
    world,
    file,
    JSON.parse(JSON.stringify(scenario.input === undefined ? {} : scenario.input)),
  );
  const flow = await startFlowFile(world, file, { id: ROOT_ID, type: 'FLOW', name, input });

  for (const event of scenario.events ?? []) {
    clock.after(millisecondsOf(event.after, 'after'), () => world.mailboxes.send(flow, event.name, event.payload));
  }
  if (scenario.cancelAfter !== undefined) {
    clock.after(millisecondsOf(scenario.cancelAfter, 'cancelAfter'), () => flow.stop(cancelled('Cancelled')));
  }
  const { output = null, ...outcome } = withoutSignatures(await simulate(world, flow));
  return { ...outcome, output, ...tracesIn(world) };
}

/** A scheduler's `config` is held to its `configSchema`, which also fills in the defaults. */
async function withConfigChecked(world: World, file: string | URL, input: unknown): Promise<unknown> {
  const { configSchema } = (await world.compile(file)).schemas;
  if (!configSchema || !isPlainObject(input)) return input;
  return { ...input, config: await world.toolkit.schemas.check(configSchema, input.config, 'The config is not valid') };
}

function tracesIn({ calls, logs, response, ticks, clock, records }: World) {
  const byType: FlowResult['records'] = {};
  for (const record of records.all()) {
    byType[record.recordType] = { ...byType[record.recordType], [record.name]: shown(record) };
  }
  return {
    calls,
    logs,
    response,
    ticks,
    tasks: calls.filter(({ op }) => op === 'task'),
    elapsed: clock.elapsed,
    settings: Object.fromEntries(records.all('setting').map(({ name, value }) => [name, value])),
    files: Object.fromEntries(records.all('file').map((file) => [file.name, records.contentOf(file)])),
    records: byType,
  };
}
