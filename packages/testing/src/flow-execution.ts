import { createHash } from 'node:crypto';
import { type ErrorRecord, type Outcome, type StepResult, toErrorRecord, withoutSignatures } from '@stepwell/model';
import { ExecutionKey, type FlowBundle, FlowRun, Traceback } from '@stepwell/sandbox';
import { Execution, type Origin } from './execution.ts';
import type { World } from './world.ts';

/** A server's default. */
const GRACE_MS = 5 * 60_000;

/** A flow that runs in the sandbox. */
export class FlowExecution extends Execution {
  run!: FlowRun;
  readonly key: ExecutionKey;
  /** The calls whose answers are still to come, by position, each with what withdraws it. */
  readonly waits = new Map<number, () => void>();
  /** Tasks that were cancelled while they still queued. */
  readonly cancelledEarly = new Set<string>();
  waitsFor?: string | null;
  readonly #world: World;
  readonly #bundle: FlowBundle;

  private constructor(world: World, bundle: FlowBundle, origin: Origin) {
    super(origin, world.clock);
    this.#world = world;
    this.#bundle = bundle;
    this.key = new ExecutionKey(keyOf(origin));
  }

  /** Throws SchemaValidationError for input that a server would refuse. */
  static async start(world: World, bundle: FlowBundle, origin: Origin): Promise<FlowExecution> {
    const { inputSchema } = bundle.schemas;
    const label = `The input of ${origin.name} is not valid`;
    const given = origin.input === undefined ? {} : origin.input;
    const input = inputSchema ? await world.toolkit.schemas.check(inputSchema, given, label) : given;
    const flow = new FlowExecution(world, bundle, { ...origin, input });
    const environment = { ...world.toolkit.environment, now: () => world.clock.now };
    flow.run = await FlowRun.create({ id: origin.id, key: keyOf(origin), input, scripts: bundle.scripts }, environment);
    return flow;
  }

  /** Lets the flow act on what has happened. */
  async advance(): Promise<void> {
    this.#withinLimits(() => this.run.advance());
    const { lines = [], waitsFor = this.waitsFor } = this.run.takeProgress() ?? {};
    this.waitsFor = waitsFor;
    for (const { level, message, time } of withoutSignatures(lines)) {
      this.#world.logs.push({ level, message, at: time - this.#world.clock.start, by: this.origin.name });
    }
    if (this.run.outcome) this.end(await this.#finalOutcome(this.run.outcome));
  }

  override stop(outcome: Outcome): void {
    if (this.outcome) return;
    this.run.receive({ kind: 'stop', outcome });
    const message = `${outcome.message}. Its grace period ran out, so it was ended by force`;
    this.whenEnded(this.#world.clock.after(GRACE_MS, () => this.end({ ...outcome, message })));
  }

  /** Answers a call, unless the flow has given up on it. */
  answer(position: number, result: StepResult): void {
    if (this.waits.delete(position)) this.run.settle(position, result);
  }

  /** Gives whether the call was still unanswered. */
  withdraw(position: number): boolean {
    this.waits.get(position)?.();
    return this.waits.delete(position);
  }

  #withinLimits(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.end({ status: 'ENDED_ERROR', error: this.#mapped(toErrorRecord(error, { stack: true })) });
    }
  }

  async #finalOutcome(outcome: Outcome): Promise<Outcome> {
    const { outputSchema } = this.#bundle.schemas;
    if (outcome.error) return { ...outcome, error: this.#mapped(outcome.error) };
    if (outcome.status !== 'ENDED_SUCCESS' || !outputSchema) return outcome;
    const label = `The output of ${this.origin.name} is not valid`;
    return this.#world.toolkit.schemas.check(outputSchema, outcome.output, label).then(
      (output) => ({ ...outcome, output }),
      (error) => ({ status: 'ENDED_ERROR', output: outcome.output, error: toErrorRecord(error) }),
    );
  }

  #mapped(error: ErrorRecord): ErrorRecord {
    return new Traceback(this.#bundle.sourceMap).mapError(error);
  }
}

/** Fixed, so that a flow's random numbers are the same in each run of a test. */
function keyOf({ id }: Origin): string {
  return createHash('sha256').update(id).digest('hex');
}
