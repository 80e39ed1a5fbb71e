import { builtInTasks } from '@stepwell/connectors';
import { type Fields, ResourceNotFoundError, StepwellError, type TaskType, withoutSignatures } from '@stepwell/model';
import type { FlowBundle } from '@stepwell/sandbox';
import { Clock } from './clock.ts';
import { cancelled, type Execution } from './execution.ts';
import { Locks } from './locks.ts';
import { Mailboxes } from './mailboxes.ts';
import { Records } from './records.ts';
import type { FlowResult, LoggedLine, RecordedCall } from './result.ts';
import { millisecondsOf, type Scenario, ScenarioError, type StandIn, type Step } from './scenario.ts';
import type { Toolkit } from './toolkit.ts';

/** What a stand-in made of a step, and how long that takes. */
export type Played<Value> = { milliseconds: number } & ({ value: Value | undefined } | { error: StepwellError });

/** All that one test has in place of a server. */
export class World {
  readonly scenario: Scenario;
  readonly toolkit: Toolkit;
  readonly clock: Clock;
  readonly records: Records;
  readonly locks: Locks;
  readonly mailboxes = new Mailboxes();
  readonly taskTypes: Map<string, TaskType>;
  readonly executions = new Map<string, Execution>();
  readonly running = new Set<Execution>();
  /** What makes the references to secrets of each flow. */
  readonly signers: ((text: string) => string)[] = [];
  readonly calls: RecordedCall[] = [];
  readonly logs: LoggedLine[] = [];
  readonly ticks: FlowResult['ticks'] = [];
  response?: FlowResult['response'];
  callbacksMade = 0;
  readonly #bundles = new Map<string, Promise<FlowBundle>>();

  constructor(scenario: Scenario, toolkit: Toolkit) {
    const start = new Date(scenario.now ?? '2030-01-01T00:00:00Z').getTime();
    if (Number.isNaN(start))
      throw new ScenarioError(`now must be a time such as '2030-01-31T08:00:00Z', not ${scenario.now}`);
    this.scenario = scenario;
    this.toolkit = toolkit;
    this.clock = new Clock(start);
    this.records = new Records(scenario, this.clock);
    this.locks = new Locks(scenario.heldLocks ?? {}, this.clock);
    const tasks = [...builtInTasks({ allowHostCredentials: false }), ...(scenario.plugins ?? [])];
    this.taskTypes = new Map(tasks.map((task) => [task.type, task]));
  }

  compile(file: string | URL): Promise<FlowBundle> {
    const bundle = this.#bundles.get(String(file)) ?? this.toolkit.compile(file);
    this.#bundles.set(String(file), bundle);
    return bundle;
  }

  add(execution: Execution): void {
    this.executions.set(execution.origin.id, execution);
    this.running.add(execution);
    execution.whenEnded(() => {
      this.running.delete(execution);
      this.locks.releaseAllOf(execution);
      this.stopChildren(execution, Infinity);
    });
  }

  execution(id: string): Execution {
    const found = this.executions.get(id);
    if (!found) throw new ResourceNotFoundError(`There is no execution with the id ${id}`);
    return found;
  }

  stopChildren(parent: Execution, before: number): void {
    for (const child of this.running) {
      const { parent: its, detached, position = 0 } = child.origin;
      if (its === parent && !detached && position < before) child.stop(cancelled('Its parent ended'));
    }
  }

  /** Gives the entry of `calls`, so that more can be added to it. */
  note(by: Execution, op: string, details: Fields): RecordedCall {
    const call = { op, ...withoutSignatures(details), at: this.clock.elapsed, by: by.origin.name };
    this.calls.push(call);
    return call;
  }

  /** Asks the test. Its value goes through JSON, as all does that reaches a flow. */
  async play<Input, Value>(
    standIn: Value | StandIn<Input, Value>,
    input: Input,
    more: Partial<Step> = {},
  ): Promise<Played<Value>> {
    let milliseconds = 0;
    const takes = (duration: string) => {
      milliseconds = millisecondsOf(duration, 'takes');
    };
    const step = { attempt: 1, now: new Date(this.clock.now), takes, ...more };
    try {
      const value = typeof standIn === 'function' ? await (standIn as StandIn<Input, Value>)(input, step) : standIn;
      return { value: value === undefined ? undefined : JSON.parse(JSON.stringify(value)), milliseconds };
    } catch (error) {
      if (error instanceof StepwellError) return { error, milliseconds };
      throw error;
    }
  }
}
